#include "text/lines.hpp"

#include "text/encoding.hpp"

#include <algorithm>
#include <utility>

namespace wlfit {
namespace {

std::string decoded(std::string_view bytes) {
    Problems none;
    return decode_text(bytes, none);
}

} // namespace

TextLines::TextLines(std::string_view bytes)
    : original_(bytes), line_feed_(encoded_like(bytes, "\n")),
      carriage_return_(encoded_like(bytes, "\r")), line_end_(line_feed_) {
    const std::string mark = encoded_like(bytes, "\ufeff");
    lines_.push_back(bytes.starts_with(mark) ? mark : "");
    bytes.remove_prefix(lines_[0].size());

    const std::string ends[] = {carriage_return_ + line_feed_, carriage_return_, line_feed_};
    for (size_t length = 0; length < bytes.size();) {
        const auto *end = std::ranges::find_if(
            ends, [&](const std::string &each) { return bytes.substr(length).starts_with(each); });
        if (end == std::end(ends)) {
            length += line_feed_.size();
        } else {
            line_end_ = *end;
            lines_.emplace_back(bytes.substr(0, std::exchange(length, 0) + end->size()));
            bytes.remove_prefix(lines_.back().size());
        }
    }
    if (!bytes.empty()) {
        lines_.emplace_back(bytes);
    }
}

std::string TextLines::text() const {
    return decoded(original_);
}

std::string TextLines::text_of(int line) const {
    return decoded(encoded_like(original_, "\ufeff") + lines_.at(static_cast<size_t>(line)));
}

std::string TextLines::encoded(std::string_view line) const {
    return encoded_like(original_, line) + line_end_;
}

bool TextLines::is_ended(std::string_view line) const {
    return line.empty() || line.ends_with(line_feed_) || line.ends_with(carriage_return_);
}

std::string TextLines::replace(LineRange range, const std::string &lines) {
    std::string old;
    for (int line = range.first; line <= range.last; ++line) {
        old +=
            std::exchange(lines_.at(static_cast<size_t>(line)), line == range.first ? lines : "");
    }
    return old;
}

void TextLines::add_after(int line, const std::string &lines) {
    std::string &before = lines_.at(static_cast<size_t>(line));
    before += lines.empty() || is_ended(before) ? lines : line_end_ + lines;
}

void TextLines::add_paragraph(const std::string &lines) {
    const std::string before = decoded(bytes());
    std::string gap;
    if (!before.empty() && !before.ends_with("\n\n")) {
        gap = before.ends_with('\n') ? line_end_ : line_end_ + line_end_;
    }
    lines_.push_back(gap + lines);
}

std::string TextLines::bytes() const {
    std::string all;
    for (const std::string &line : lines_) {
        all += line;
    }
    return all;
}

} // namespace wlfit
