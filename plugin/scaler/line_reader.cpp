#include "scaler/line_reader.hpp"

namespace wlfit::scaler {
namespace {

// A cache line of pixels, so that reading down the source wastes none of what it fetches.
constexpr int64_t strip_columns = 16;
static_assert(max_averaged <= strip_columns);

// An odd number of cache lines, so that the lines of a strip fall into different cache sets.
size_t stride_for(size_t pixels) {
    const size_t bytes = std::max(pixels, min_line_pixels) * word_bytes;
    return ((bytes + max_vector_bytes - 1) / max_vector_bytes | 1) * max_vector_bytes;
}

} // namespace

LineReader::LineReader(const Plan &plan, Span columns, Span rows, size_t together)
    : plan_(plan), pixels_(plan.across.footprint(columns)), lines_(plan.down.footprint(rows)),
      in_place_(!plan.swapped && plan.source.has_words() && pixels_.count() >= min_line_pixels),
      strip_lines_(plan.swapped ? std::min(strip_columns, lines_.length) : 1),
      stride_(stride_for(pixels_.count())), slots_(plan.swapped ? 2 : together),
      strips_(in_place_ ? 0 : slots_ * static_cast<size_t>(strip_lines_) * stride_) {
    held_.fill(-1);
    const bool skips_lines = plan.down.taps() == Axis::Taps::one && lines_.length > rows.length;
    if (in_place_ && !skips_lines) {
        pages_.emplace(Plane{plan.source.pixel(pixels_.start, 0), plan.source.planes[0].stride},
                       pixels_.count() * word_bytes, lines_, plan.down.is_reversed());
    }
}

const uint8_t *LineReader::line(int64_t index) {
    if (pages_) {
        pages_->reach(index);
    }
    if (in_place_) {
        return plan_.source.pixel(pixels_.start, index);
    }
    const int64_t number = (index - lines_.start) / strip_lines_;
    const int64_t first = lines_.start + number * strip_lines_;
    const auto slot = static_cast<size_t>(number) % slots_;
    uint8_t *strip = strips_.data() + slot * static_cast<size_t>(strip_lines_) * stride_;
    if (held_[slot] != number) {
        held_[slot] = number;
        if (plan_.swapped) {
            read_strip({first, std::min(strip_lines_, lines_.end() - first)}, strip);
        } else {
            plan_.source.read_words(plan_.kernels, pixels_, index, strip);
        }
    }
    return strip + static_cast<size_t>(index - first) * stride_;
}

ptrdiff_t LineReader::bytes_between(int64_t first, int64_t second) const {
    return in_place_ ? plan_.source.pixel(0, second) - plan_.source.pixel(0, first) : 0;
}

const uint8_t *LineReader::upcoming_line(int64_t index) {
    // Memory that is busy with writes answers later than the next line is needed.
    constexpr int64_t lines_ahead = 4;
    const int64_t ahead = index + (plan_.down.is_reversed() ? -lines_ahead : lines_ahead);
    return line(in_place_ ? std::clamp(ahead, lines_.start, lines_.end() - 1) : index);
}

void LineReader::read_strip(Span columns, uint8_t *out) {
    const Picture &source = plan_.source;
    if (source.has_words()) {
        plan_.kernels.transpose(source.pixel(columns.start, pixels_.start), source.planes[0].stride,
                                columns.count(), pixels_.count(), out, stride_);
        return;
    }
    constexpr size_t tile_rows = 16;
    uint8_t tile[tile_rows][strip_columns * word_bytes];
    for (size_t done = 0; done < pixels_.count(); done += tile_rows) {
        const size_t rows = std::min(tile_rows, pixels_.count() - done);
        for (size_t row = 0; row < rows; ++row) {
            source.read_words(plan_.kernels, columns,
                              pixels_.start + static_cast<int64_t>(done + row), tile[row]);
        }
        plan_.kernels.transpose(reinterpret_cast<const uint8_t *>(tile), sizeof tile[0],
                                columns.count(), rows, out + done * word_bytes, stride_);
    }
}

} // namespace wlfit::scaler
