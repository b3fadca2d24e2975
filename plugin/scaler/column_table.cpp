#include "scaler/column_table.hpp"

#include <algorithm>

namespace wlfit::scaler {

ColumnTable::ColumnTable(const Axis &axis, Span columns, const Kernels &kernels)
    : offsets_(columns.count()), columns_{.count = columns.count(), .offsets = offsets_.data()} {
    const Span line = axis.footprint(columns);
    const bool mixes = axis.taps() == Axis::Taps::two && line.length > 1;
    if (mixes) {
        shares_ = Scratch<Share>(2 * columns.count());
        columns_.shares = shares_.data();
    }
    Share *shares = shares_.data();
    int32_t *offsets = offsets_.data();
    std::array<Pair, 64> pairs;
    for (int64_t x = columns.start; x < columns.end(); x += std::ssize(pairs)) {
        const Span part{x, std::min<int64_t>(std::ssize(pairs), columns.end() - x)};
        axis.pairs(part, pairs.data());
        for (Pair pair : std::span(pairs).first(part.count())) {
            if (mixes) {
                // No pixel follows the last one, so that is all of the second of the pair before.
                if (pair.first == line.end() - 1) {
                    pair = {pair.first - 1, 1};
                }
                shares = std::fill_n(shares, 2, to_share(pair.share));
            }
            *offsets++ = static_cast<int32_t>(pair.first - line.start);
        }
    }
    split_into_windows(std::max(line.count(), min_line_pixels), kernels);
}

void ColumnTable::split_into_windows(size_t line_pixels, const Kernels &kernels) {
    const size_t lanes = kernels.lanes;
    const auto vector_at = [&](size_t x) {
        return std::span(offsets_.data() + x, std::min(lanes, columns_.count - x));
    };

    size_t widest = 0;
    for (size_t x = 0; x < columns_.count; x += lanes) {
        const std::span offsets = vector_at(x);
        widest = std::max<size_t>(widest, std::abs(offsets.back() - offsets.front()) + 1);
    }
    // Only nearest gets past this: two taps are for shrinking by two at most.
    if (widest > 2 * lanes) {
        return;
    }

    columns_.window_vectors = widest > lanes ? 2 : 1;
    const size_t loaded = columns_.window_vectors * lanes + (columns_.shares != nullptr ? 1 : 0);
    const auto last_start = static_cast<int32_t>(line_pixels - loaded);
    windows_.reserve(columns_.count / lanes + 1);
    for (size_t x = 0; x < columns_.count; x += lanes) {
        const std::span offsets = vector_at(x);
        const int32_t start = std::min({offsets.front(), offsets.back(), last_start});
        windows_.push_back(static_cast<uint32_t>(start));
        for (int32_t &offset : offsets) {
            offset -= start;
        }
    }
    columns_.windows = windows_.data();
    kernels.offsets_to_shuffles(offsets_.data(), columns_.count);
}

} // namespace wlfit::scaler
