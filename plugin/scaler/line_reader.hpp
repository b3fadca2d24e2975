// Serves the source as lines of words that run the way the destination's rows do: its rows, or
// for a quarter turn its columns.
#pragma once

#include "scaler/plan.hpp"

namespace wlfit::scaler {

class LineReader {
public:
    // Reads only the footprint of this rectangle of the destination.
    LineReader(const Plan &plan, Span columns, Span rows);

    // The source pixels that each line has.
    Span pixels() const { return pixels_; }
    // Readable for at least min_line_pixels. Asking for a line next to it leaves it valid.
    const uint8_t *line(int64_t index);
    // For prefetching: the line that follows this one in the source's memory, else this one.
    const uint8_t *line_after(int64_t index);

private:
    void read_strip(Span columns, uint8_t *out);

    const Plan &plan_;
    Span pixels_;
    Span lines_;
    bool in_place_;
    int64_t strip_lines_;
    size_t stride_;
    // Two strips, an even-numbered and an odd-numbered one.
    Scratch<uint8_t> strips_;
    std::array<int64_t, 2> held_{-1, -1};
};

} // namespace wlfit::scaler
