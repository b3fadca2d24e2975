// Works out once, for all rows, which six pixels of a line make each column, and by what weights.
#pragma once

#include "scaler/axis.hpp"
#include "scaler/kernels.hpp"

namespace wlfit::scaler {

class DetailTable {
public:
    // For an axis with six taps, and lines that hold the footprint of `columns`.
    DetailTable(const Axis &axis, Span columns, const Kernels &kernels);
    DetailTable(const DetailTable &) = delete;
    DetailTable &operator=(const DetailTable &) = delete;

    const DetailColumns &columns() const { return columns_; }
    // A copy of a line as the columns expect it, with its edge pixels repeated. Valid until the
    // next call.
    const uint8_t *padded(const uint8_t *line);

private:
    Span footprint_;
    Span padded_;
    Scratch<uint8_t> line_;
    std::vector<uint32_t> windows_;
    Scratch<int32_t> offsets_;
    Scratch<uint8_t> weights_;
    DetailColumns columns_;
};

} // namespace wlfit::scaler
