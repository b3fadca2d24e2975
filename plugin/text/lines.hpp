// A text file to edit by whole lines. Those that are not edited keep their bytes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wlfit {

struct LineRange {
    int first = 0;
    int last = 0;
};

// Lines count from 1, and keep their numbers through any edits.
class TextLines {
public:
    // Takes what decode_text() takes without a problem. The bytes must outlive this.
    explicit TextLines(std::string_view bytes);

    // As decode_text() gives them, before any edits.
    std::string text() const;
    std::string text_of(int line) const;

    // A line of UTF-8 in the file's encoding, and with its kind of line end.
    std::string encoded(std::string_view line) const;

    // These take encoded lines. Returns what was there.
    std::string replace(LineRange range, const std::string &lines);
    void add_after(int line, const std::string &lines);
    // At the end, after a blank line.
    void add_paragraph(const std::string &lines);

    std::string bytes() const;

private:
    bool is_ended(std::string_view line) const;

    std::string_view original_;
    std::string line_feed_;
    std::string carriage_return_;
    std::string line_end_;
    std::vector<std::string> lines_; // after the byte-order mark, or nothing, as line 0
};

} // namespace wlfit
