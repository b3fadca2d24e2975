// The paths for shrinking 8-bit pixels. Lines are averaged first, because that takes whole vectors
// and leaves the slower pass across only one line for each row.
#include "scaler/line_reader.hpp"
#include "scaler/row_writer.hpp"

namespace wlfit::scaler {
namespace {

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
        taps_ = *std::ranges::lower_bound(averaged_tap_counts, std::ranges::max(counts));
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
    Scratch<uint8_t> line((pixels.count() + max_averaged) * word_bytes);
    std::vector<float> weights;
    weights.reserve(max_averaged);

    std::array<SharedLine, max_averaged> taps;
    std::array<const uint8_t *, max_averaged> upcoming{};
    for (int64_t y = rows.start; y < rows.end(); ++y) {
        weights.clear();
        const Span lines = plan.down.append_weights(y, weights);
        for (size_t tap = 0; tap < lines.count(); ++tap) {
            taps[tap] = {reader.line(lines.start + static_cast<int64_t>(tap)),
                         to_share(weights[tap])};
        }
        size_t ahead = 0;
        if (reader.is_in_place() && y + 1 < rows.end()) {
            const int64_t end = plan.down.footprint({y + 1, 1}).end();
            for (int64_t index = lines.end(); index < end && ahead < upcoming.size(); ++index) {
                upcoming[ahead++] = reader.line(index);
            }
        }
        plan.kernels.average_lines({taps.data(), lines.count()}, line.data(), pixels.count());
        const RowOut row = writer.out_for(y);
        plan.kernels.average_columns(table.columns(), line.data(), row, {upcoming.data(), ahead});
        writer.write_words(y, row.words);
    }
}

} // namespace wlfit::scaler
