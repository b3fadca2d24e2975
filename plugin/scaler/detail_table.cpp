#include "scaler/detail_table.hpp"

#include <cstring>

namespace wlfit::scaler {
namespace {

Span taps_of(const Axis &axis, Span columns) {
    const int64_t left = axis.six(columns.start).first;
    const int64_t right = axis.six(columns.end() - 1).first;
    return {std::min(left, right), std::abs(right - left) + int64_t{detail_taps}};
}

} // namespace

DetailTable::DetailTable(const Axis &axis, Span columns, const Kernels &kernels)
    : footprint_(axis.footprint(columns)), padded_(taps_of(axis, columns)),
      line_((padded_.count() + kernels.lanes) * word_bytes), offsets_(columns.count()) {
    const size_t lanes = kernels.lanes;
    windows_.resize((columns.count() + lanes - 1) / lanes);
    std::vector<SixWeights> weights(windows_.size() * lanes);
    for (size_t x = 0; x < columns.count(); ++x) {
        const Six six = axis.six(columns.start + static_cast<int64_t>(x));
        offsets_.data()[x] = static_cast<int32_t>(six.first - padded_.start);
        weights[x] = six.weights;
    }
    for (size_t x = 0; x < columns.count(); x += lanes) {
        const std::span offsets(offsets_.data() + x, std::min(lanes, columns.count() - x));
        const int32_t start = std::min(offsets.front(), offsets.back());
        windows_[x / lanes] = static_cast<uint32_t>(start);
        for (int32_t &offset : offsets) {
            offset -= start;
        }
    }
    kernels.offsets_to_shuffles(offsets_.data(), columns.count());
    weights_ = Scratch<uint8_t>(weights.size() * detail_taps * word_bytes);
    kernels.spread_weights(weights, weights_.data());
    columns_ = {columns.count(), windows_.data(), offsets_.data(), weights_.data()};
}

const uint8_t *DetailTable::padded(const uint8_t *line) {
    const auto at = [&](int64_t pixel) {
        return line_.data() + static_cast<size_t>(pixel - padded_.start) * word_bytes;
    };
    std::memcpy(at(footprint_.start), line, footprint_.count() * word_bytes);
    for (int64_t pixel = padded_.start; pixel < footprint_.start; ++pixel) {
        std::memcpy(at(pixel), at(footprint_.start), word_bytes);
    }
    for (int64_t pixel = footprint_.end(); pixel < padded_.end(); ++pixel) {
        std::memcpy(at(pixel), at(footprint_.end() - 1), word_bytes);
    }
    return line_.data();
}

} // namespace wlfit::scaler
