#include "scaler/draw.hpp"

#include "scaler/line_reader.hpp"
#include "scaler/row_writer.hpp"

#include <cstring>

namespace wlfit::scaler {
namespace {

bool has_area(const BufferArea &area) {
    return std::isfinite(area.right()) && std::isfinite(area.bottom()) && !area.empty();
}

PixelRect writable_in(const Job &job) {
    return job.to.cut_to({0, 0, job.destination.width, job.destination.height});
}

bool streams(const Job &job) {
    return std::ranges::any_of(job.clip, [&](const PixelRect &clip) {
        const PixelRect part = clip.cut_to(writable_in(job));
        return part.width * part.height >= job.pixels_to_stream;
    });
}

Plan make_plan(const Job &job, const BufferRect &readable, Picture source,
               const Format &destination_format, const Kernels &kernels) {
    // Detail works in 8 bits, which would put bands into a picture that has more at both ends.
    const bool stays_deep = source.format.is_deep() && destination_format.is_deep();
    const Filter filter = job.filter == Filter::detail && stays_deep ? Filter::linear : job.filter;
    const Axes axes =
        split_into_axes(job.from, readable, job.transform, job.to, filter, job.sharpness);
    if (axes.taps() == Axis::Taps::six && source.format.is_deep()) {
        source.format.packing = Packing::narrowed;
    }
    const float opacity = job.opacity > 0 ? std::min(job.opacity, 1.0F) : 0;
    return {
        axes,
        kernels,
        source,
        job.destination,
        destination_format,
        job.blend && (source.format.has_alpha || opacity < 1),
        opacity,
        streams(job),
    };
}

bool stream_rows(const Plan &plan, Span columns, Span rows) {
    RowWriter writer(plan, columns, rows);
    if (!writer.streams()) {
        return false;
    }
    LineReader reader(plan, columns, rows, 1);
    for (int64_t y = rows.start; y < rows.end(); ++y) {
        const int64_t index = plan.down.pair(y).first;
        const uint8_t *upcoming = reader.upcoming_line(index);
        plan.kernels.stream_row(reader.line(index), writer.place_for(y), columns.count(), upcoming);
    }
    return true;
}

void copy_rows(const Plan &plan, Span columns, Span rows) {
    const int64_t left = plan.across.pair(columns.start).first;
    if (plan.streams && plan.source.has_words() && stream_rows(plan, columns, rows)) {
        return;
    }
    for (int64_t y = rows.start; y < rows.end(); ++y) {
        std::memcpy(plan.destination_pixel(columns.start, y),
                    plan.source.pixel(left, plan.down.pair(y).first),
                    columns.count() * plan.source.format.pixel_bytes());
    }
}

void draw_part(const Plan &plan, Span columns, Span rows) {
    if (plan.copies_bytes() && !plan.swapped && plan.across.copies(columns) &&
        plan.down.taps() == Axis::Taps::one) {
        copy_rows(plan, columns, rows);
        return;
    }
    const Axis::Taps taps = plan.taps();
    const bool deep = plan.source.format.is_deep() || plan.destination_format.is_deep();
    // Words that are only moved may have fields of any depth.
    const bool moves_words = taps == Axis::Taps::one && plan.copies_bytes();
    if ((deep && !moves_words && taps != Axis::Taps::six) ||
        std::max(plan.across.most_taps(), plan.down.most_taps()) > max_averaged) {
        draw_weighted(plan, columns, rows);
    } else if (taps == Axis::Taps::many) {
        draw_averaged(plan, columns, rows);
    } else if (plan.across.halves() && plan.down.halves()) {
        draw_halved(plan, columns, rows);
    } else {
        draw_interpolated(plan, columns, rows);
    }
}

} // namespace

void draw(const Job &job, const Picture &source, const Format &destination_format,
          const Kernels &kernels) {
    const BufferRect readable =
        rounded_out(job.from).cut_to({0, 0, job.source.width, job.source.height});
    const PixelRect writable = writable_in(job);
    if (!has_area(job.from) || readable.empty() || writable.empty()) {
        return;
    }
    const Plan plan = make_plan(job, readable, source, destination_format, kernels);
    for (const PixelRect &clip : job.clip) {
        if (const PixelRect part = clip.cut_to(writable); !part.empty()) {
            draw_part(plan, {part.x, part.width}, {part.y, part.height});
        }
    }
}

bool stretch(const Job &job, const Kernels &kernels) {
    const std::optional<Format> source = find_format(job.source.format);
    const std::optional<Format> destination = find_format(job.destination.format);
    if (!source || source->is_yuv() || !destination || destination->is_yuv()) {
        return false;
    }
    const Plane pixels{static_cast<const uint8_t *>(job.source.data), job.source.stride};
    draw(job, {*source, {pixels}}, *destination, kernels);
    return true;
}

} // namespace wlfit::scaler
