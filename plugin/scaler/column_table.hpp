// Works out once, for all rows, which pixels of a line make each column.
#pragma once

#include "scaler/axis.hpp"
#include "scaler/kernels.hpp"

namespace wlfit::scaler {

class ColumnTable {
public:
    // For an axis with at most two taps, and lines that hold the footprint of `columns`.
    ColumnTable(const Axis &axis, Span columns, const Kernels &kernels);
    ColumnTable(const ColumnTable &) = delete;
    ColumnTable &operator=(const ColumnTable &) = delete;

    const Columns &columns() const { return columns_; }

private:
    void split_into_windows(size_t line_pixels, const Kernels &kernels);

    std::vector<uint32_t> windows_;
    Scratch<int32_t> offsets_;
    Scratch<Share> shares_;
    Columns columns_;
};

} // namespace wlfit::scaler
