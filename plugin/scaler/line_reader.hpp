// Serves the source as lines of words that run the way the destination's rows do: its rows, or
// for a quarter turn its columns.
#pragma once

#include "scaler/pages.hpp"
#include "scaler/plan.hpp"

namespace wlfit::scaler {

class LineReader {
public:
    // Reads only the footprint of this rectangle of the destination. Any `together` lines in a row,
    // up to max_averaged, are valid at once.
    LineReader(const Plan &plan, Span columns, Span rows, size_t together = 2);

    // The source pixels that each line has.
    Span pixels() const { return pixels_; }
    // Readable for at least min_line_pixels.
    const uint8_t *line(int64_t index);
    // For prefetching: how far on in memory the second line is, or 0 unless lines are in place.
    ptrdiff_t bytes_between(int64_t first, int64_t second) const;
    // For prefetching: a line that is needed soon after this one, if lines are in place.
    const uint8_t *upcoming_line(int64_t index);

private:
    void read_strip(Span columns, uint8_t *out);

    const Plan &plan_;
    Span pixels_;
    Span lines_;
    bool in_place_;
    std::optional<PageLookahead> pages_;
    int64_t strip_lines_;
    size_t stride_;
    // Strip n is in slot n % slots_.
    size_t slots_;
    Scratch<uint8_t> strips_;
    std::array<int64_t, max_averaged> held_{};
};

} // namespace wlfit::scaler
