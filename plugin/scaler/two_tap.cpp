// The fast path. Each source line is scaled across once, into one of two rows that stay in the
// cache; each destination row is one of them, or a mix of both.
#include "scaler/column_table.hpp"
#include "scaler/line_reader.hpp"
#include "scaler/row_writer.hpp"

namespace wlfit::scaler {
namespace {

class ScaledLines {
public:
    ScaledLines(const Plan &plan, Span columns, Span rows)
        : kernels_(plan.kernels), reader_(plan, columns, rows) {
        if (!plan.across.copies(columns)) {
            table_.emplace(plan.across, columns, kernels_);
            rows_.fill(Scratch<uint8_t>(columns.count() * word_bytes));
        }
    }

    // Asking for a line next to it leaves it valid. `row` is what the line will be drawn into.
    const uint8_t *line(int64_t index, const uint8_t *row) {
        if (!table_) {
            return reader_.line(index);
        }
        const auto slot = static_cast<size_t>(index % 2);
        if (held_[slot] != index) {
            held_[slot] = index;
            const uint8_t *source = reader_.line(index);
            kernels_.pick_columns(table_->columns(), source, rows_[slot].data(),
                                  {reader_.line_after(index), row});
        }
        return rows_[slot].data();
    }

private:
    const Kernels &kernels_;
    LineReader reader_;
    std::optional<ColumnTable> table_;
    std::array<Scratch<uint8_t>, 2> rows_;
    std::array<int64_t, 2> held_{-1, -1};
};

} // namespace

void draw_two_tap(const Plan &plan, Span columns, Span rows) {
    ScaledLines lines(plan, columns, rows);
    RowWriter writer(plan, columns);
    for (int64_t y = rows.start; y < rows.end(); ++y) {
        const Pair pair = plan.down.pair(y);
        const Share share = to_share(pair.share);
        uint8_t *row = writer.place_for(y);
        const uint8_t *first = lines.line(pair.first, row);
        if (share == 0) {
            writer.write_words(y, first);
            continue;
        }
        plan.kernels.mix_rows(first, lines.line(pair.first + 1, row), share, row, columns.count());
        writer.write_words(y, row);
    }
}

} // namespace wlfit::scaler
