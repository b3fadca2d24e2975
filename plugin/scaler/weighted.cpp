// The general path, for shrinking by more than two and for 10-bit pixels. Lines are summed first,
// because that takes whole vectors and leaves the slower pass across only one line for each row.
#include "scaler/line_reader.hpp"
#include "scaler/row_writer.hpp"

namespace wlfit::scaler {
namespace {

void add_deep_line(const uint8_t *line, float weight, float *sums, size_t count) {
    for (size_t x = 0; x < count; ++x) {
        for (const float field : unpack_2101010(line + x * word_bytes)) {
            *sums++ += field * weight;
        }
    }
}

} // namespace

void draw_weighted(const Plan &plan, Span columns, Span rows) {
    LineReader reader(plan, columns, rows);
    RowWriter writer(plan, columns);
    const Span pixels = reader.pixels();

    std::vector<Run> runs;
    std::vector<float> column_weights;
    runs.reserve(columns.count());
    for (int64_t x = columns.start; x < columns.end(); ++x) {
        const Span used = plan.across.append_weights(x, column_weights);
        runs.push_back(
            {static_cast<uint32_t>(used.start - pixels.start), static_cast<uint32_t>(used.length)});
    }

    const auto add_line = plan.source.format.is_deep() ? add_deep_line : plan.kernels.add_line;
    std::vector<float> line_weights;
    line_weights.reserve(plan.down.footprint(rows).count());
    Scratch<float> sums(pixels.count() * 4);
    Scratch<float> fields(columns.count() * 4);
    for (int64_t y = rows.start; y < rows.end(); ++y) {
        line_weights.clear();
        int64_t line = plan.down.append_weights(y, line_weights).start;
        std::fill_n(sums.data(), pixels.count() * 4, 0.0F);
        for (const float weight : line_weights) {
            add_line(reader.line(line++), weight, sums.data(), pixels.count());
        }
        plan.kernels.weigh_columns(sums.data(), runs, column_weights.data(), fields.data());
        writer.write_fields(y, fields.data());
    }
}

} // namespace wlfit::scaler
