// An axis of the CPU scaler as a table for filter.glsl. A shader works out no position and no
// weight, so it draws what the CPU does, whatever the size and the clip.
#pragma once

#include "scaler/axes.hpp"

namespace wlfit::shaders {

// A table has at most this many rows, which is enough to shrink by 1000.
inline constexpr size_t max_table_rows = 1024;

struct TapTable {
    // The axis must fit.
    TapTable(const scaler::Axis &axis, scaler::Span pixels);

    static bool fits(const scaler::Axis &axis) { return axis.most_taps() < 2 * max_table_rows; }

    bool detail;
    // The source pixels that are used. Taps count from its start, and are clamped to it.
    scaler::Span footprint;
    size_t columns;
    size_t rows = 0;
    // Row after row, with four bytes for each destination pixel. Read down a column, they are
    // 16-bit numbers, low byte first: the first tap plus 3, and then the weights. A weight of
    // detail is one byte, in 64ths plus 128, and any other is in 65535ths.
    std::vector<uint8_t> bytes;
};

} // namespace wlfit::shaders
