// The paths for shrinking 8-bit pixels. Lines are averaged first, because that takes whole vectors
// and leaves the slower pass across only one line for each row.
#include "scaler/line_reader.hpp"
#include "scaler/row_writer.hpp"

namespace wlfit::scaler {
namespace {

size_t padded_taps(size_t taps) {
    return *std::ranges::lower_bound(averaged_tap_counts, taps);
}

class AverageTable {
public:
    AverageTable(const Axis &axis, Span columns, Span line, size_t lanes)
        : count_(columns.count()), firsts_((columns.count() + lanes - 1) / lanes * lanes) {
        std::vector<float> weights;
        std::vector<size_t> counts(columns.count());
        weights.reserve(columns.count() * axis.most_taps());
        for (size_t x = 0; x < columns.count(); ++x) {
            const Span used = axis.append_weights(columns.start + static_cast<int64_t>(x), weights);
            firsts_[x] = static_cast<uint32_t>((used.start - line.start) * word_bytes);
            counts[x] = used.count();
        }
        // Spare lanes repeat the last pixel's, so that the first and last lane bound every vector.
        std::fill(firsts_.begin() + static_cast<ptrdiff_t>(count_), firsts_.end(),
                  firsts_[count_ - 1]);
        taps_ = padded_taps(std::ranges::max(counts));
        shares_ = Scratch<Share>(2 * firsts_.size() * taps_);
        auto weight = weights.begin();
        for (size_t x = 0; x < columns.count(); ++x) {
            Share *shares = shares_.data() + 2 * (x / lanes * lanes * taps_ + x % lanes);
            for (size_t tap = 0; tap < counts[x]; ++tap) {
                std::fill_n(shares + 2 * tap * lanes, 2, to_share(*weight++));
            }
        }
    }

    AveragedColumns columns() const { return {count_, taps_, firsts_.data(), shares_.data()}; }

private:
    size_t count_;
    std::vector<uint32_t> firsts_;
    size_t taps_ = 0;
    Scratch<Share> shares_;
};

} // namespace

void draw_halved(const Plan &plan, Span columns, Span rows) {
    LineReader reader(plan, columns, rows);
    RowWriter writer(plan, columns, rows);
    for (int64_t y = rows.start; y < rows.end(); ++y) {
        const int64_t first = plan.down.pair(y).first;
        uint8_t *row = writer.place_for(y);
        plan.kernels.halve(reader.line(first), reader.line(first + 1), row, columns.count());
        writer.write_words(y, row);
    }
}

void draw_averaged(const Plan &plan, Span columns, Span rows) {
    LineReader reader(plan, columns, rows, plan.down.most_taps());
    RowWriter writer(plan, columns, rows);
    const Span pixels = reader.pixels();
    const AverageTable table(plan.across, columns, pixels, plan.kernels.lanes);
    Scratch<uint8_t> mean((pixels.count() + max_averaged) * word_bytes);
    std::vector<float> weights;
    weights.reserve(max_averaged);

    std::array<SharedLine, max_averaged> taps;
    Span used = plan.down.append_weights(rows.start, weights);
    for (int64_t y = rows.start; y < rows.end(); ++y) {
        const std::span<SharedLine> padded(taps.data(), padded_taps(used.count()));
        for (size_t tap = 0; tap < padded.size(); ++tap) {
            padded[tap] = tap < used.count()
                              ? SharedLine{reader.line(used.start + static_cast<int64_t>(tap)),
                                           to_share(weights[tap])}
                              : SharedLine{padded[0].words, 0};
        }
        // The next row's are wanted now, for prefetching.
        const int64_t first_line = used.start;
        if (y + 1 < rows.end()) {
            weights.clear();
            used = plan.down.append_weights(y + 1, weights);
        }
        const AveragedLines lines{padded, pixels.count(), mean.data(),
                                  reader.bytes_between(first_line, used.start)};
        const RowOut row = writer.out_for(y);
        plan.kernels.average_row(lines, table.columns(), row);
        writer.write_words(y, row.words);
    }
}

} // namespace wlfit::scaler
