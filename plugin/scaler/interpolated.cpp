// The path for enlarging, and for shrinking by two at most. Each source line is scaled across once,
// into one of a few rows that stay in the cache; each destination row is one of them, or a mix.
#include "scaler/column_table.hpp"
#include "scaler/detail_table.hpp"
#include "scaler/line_reader.hpp"
#include "scaler/pages.hpp"
#include "scaler/row_writer.hpp"

namespace wlfit::scaler {
namespace {

class ScaledLines {
public:
    ScaledLines(const Plan &plan, Span columns, Span rows)
        : kernels_(plan.kernels), slots_(plan.down.most_taps()),
          reader_(plan, columns, rows, plan.across.copies(columns) ? slots_ : 1) {
        if (plan.across.copies(columns)) {
            return;
        }
        if (plan.across.taps() == Axis::Taps::six) {
            detail_.emplace(plan.across, columns, kernels_);
        } else {
            table_.emplace(plan.across, columns, kernels_);
        }
        std::fill_n(rows_.begin(), slots_, Scratch<uint8_t>(columns.count() * word_bytes));
        held_.fill(-1);
    }

    // All the lines of one row are valid at once. `row` is what the line will be drawn into.
    const uint8_t *line(int64_t index, RowOut row) {
        if (!table_ && !detail_) {
            return reader_.line(index);
        }
        const size_t slot = static_cast<size_t>(index) % slots_;
        uint8_t *scaled = rows_[slot].data();
        if (held_[slot] != index) {
            held_[slot] = index;
            const uint8_t *source = reader_.line(index);
            const Upcoming upcoming{reader_.upcoming_line(index), row.streams ? scaled : row.words};
            if (table_) {
                kernels_.pick_columns(table_->columns(), source, {scaled}, upcoming);
            } else {
                kernels_.detail_columns(detail_->columns(), detail_->padded(source), scaled,
                                        upcoming);
            }
        }
        return scaled;
    }

    // Makes a line that is not yet held, and streams its mix with `above`. Else returns false.
    bool stream_mix(const uint8_t *above, int64_t index, Share share, RowOut row) {
        const size_t slot = static_cast<size_t>(index) % slots_;
        if (!row.streams || !table_ || table_->columns().shares == nullptr ||
            held_[slot] == index) {
            return false;
        }
        held_[slot] = index;
        const uint8_t *source = reader_.line(index);
        kernels_.pick_and_stream(table_->columns(), source, {above, rows_[slot].data(), share},
                                 row.words, reader_.upcoming_line(index));
        return true;
    }

private:
    const Kernels &kernels_;
    size_t slots_;
    LineReader reader_;
    std::optional<ColumnTable> table_;
    std::optional<DetailTable> detail_;
    std::array<Scratch<uint8_t>, detail_taps> rows_;
    std::array<int64_t, detail_taps> held_{};
};

// These return the finished row, which is `row` unless it lies ready elsewhere.

const uint8_t *row_of_two(const Plan &plan, ScaledLines &lines, int64_t y, RowOut row,
                          size_t count) {
    const Pair pair = plan.down.pair(y);
    const Share share = to_share(pair.share);
    const uint8_t *first = lines.line(pair.first, row);
    if (share == 0 && !row.streams) {
        return first;
    }
    if (share != 0 && lines.stream_mix(first, pair.first + 1, share, row)) {
        return row.words;
    }
    const uint8_t *second = share == 0 ? first : lines.line(pair.first + 1, row);
    plan.kernels.mix_rows(first, second, share, row, count);
    return row.words;
}

const uint8_t *row_of_six(const Plan &plan, ScaledLines &lines, int64_t y, RowOut row,
                          size_t count) {
    const Six six = plan.down.six(y);
    SixLines taps{};
    for (int64_t index = six.first; const uint8_t *&tap : taps) {
        tap = lines.line(plan.down.kept_readable(index++), row);
    }
    plan.kernels.detail_rows(taps, six.weights, row, count);
    return row.words;
}

// With wide vectors or past the cache, picking a line again for each of its rows costs less than
// copying it.
void draw_picked(const Plan &plan, RowWriter &writer, Span columns, Span rows) {
    LineReader reader(plan, columns, rows, 1);
    const ColumnTable table(plan.across, columns, plan.kernels);
    for (int64_t y = rows.start; y < rows.end(); ++y) {
        const int64_t index = plan.down.pair(y).first;
        const RowOut row = writer.out_for(y);
        const uint8_t *line = reader.line(index);
        plan.kernels.pick_columns(table.columns(), line, row,
                                  {reader.upcoming_line(index), row.words + page_bytes});
        writer.write_words(y, row.words);
    }
}

} // namespace

void draw_interpolated(const Plan &plan, Span columns, Span rows) {
    RowWriter writer(plan, columns, rows);
    if (plan.taps() == Axis::Taps::one && !plan.across.copies(columns) &&
        (plan.kernels.lanes >= 8 || writer.streams())) {
        draw_picked(plan, writer, columns, rows);
        return;
    }
    ScaledLines lines(plan, columns, rows);
    const auto make_row = plan.down.taps() == Axis::Taps::six ? row_of_six : row_of_two;
    for (int64_t y = rows.start; y < rows.end(); ++y) {
        writer.write_words(y, make_row(plan, lines, y, writer.out_for(y), columns.count()));
    }
}

} // namespace wlfit::scaler
