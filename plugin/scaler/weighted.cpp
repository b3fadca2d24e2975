// The general path, for shrinking by more than two and for 10-bit pixels. Lines are summed first,
// because that takes whole vectors and leaves the slower pass across only one line for each row.
#include "scaler/line_reader.hpp"
#include "scaler/row_writer.hpp"

namespace wlfit::scaler {

void draw_weighted(const Plan &plan, Span columns, Span rows) {
    LineReader reader(plan, columns, rows);
    RowWriter writer(plan, columns, rows);
    const Span pixels = reader.pixels();

    std::vector<Run> runs;
    std::vector<float> column_weights;
    runs.reserve(columns.count());
    for (int64_t x = columns.start; x < columns.end(); ++x) {
        const Span used = plan.across.append_weights(x, column_weights);
        runs.push_back(
            {static_cast<uint32_t>(used.start - pixels.start), static_cast<uint32_t>(used.length)});
    }

    const auto add_lines =
        plan.source.format.is_deep() ? plan.kernels.add_deep_lines : plan.kernels.add_lines;
    std::vector<float> line_weights;
    line_weights.reserve(plan.down.footprint(rows).count());
    Scratch<float> sums = float_row(pixels.count());
    Scratch<float> fields = float_row(columns.count());
    for (int64_t y = rows.start; y < rows.end(); ++y) {
        line_weights.clear();
        const Span lines = plan.down.append_weights(y, line_weights);
        const auto tap = [&](size_t index) {
            return WeightedLine{reader.line(lines.start + static_cast<int64_t>(index)),
                                line_weights[index]};
        };
        std::fill_n(sums.data(), pixels.count() * 4, 0.0F);
        for (size_t index = 0; index < lines.count(); index += 2) {
            const WeightedLine first = tap(index);
            const WeightedLine second =
                index + 1 < lines.count() ? tap(index + 1) : WeightedLine{first.words, 0};
            add_lines(first, second, sums.data(), pixels.count());
        }
        plan.kernels.weigh_columns(sums.data(), runs, column_weights.data(), fields.data());
        writer.write_fields(y, fields.data());
    }
}

} // namespace wlfit::scaler
