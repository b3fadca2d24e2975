#include "render/sampling.hpp"

#include "scaler/axes.hpp"
#include "scaler/format.hpp"
#include "scaler/stretch.hpp"

namespace wlfit {

bool stretch_by_sampling(const scaler::Job &job) {
    const std::optional<scaler::Format> format = scaler::find_format(job.source.format);
    const BufferRect readable =
        rounded_out(job.from).cut_to({0, 0, job.source.width, job.source.height});
    if (!format || format->is_yuv() || readable.empty()) {
        return false;
    }
    const scaler::Axes axes =
        scaler::split_into_axes(job.from, readable, job.transform, job.to, Filter::nearest, 0);
    const size_t pixel_bytes = format->pixel_bytes();
    const auto offset_of = [&](const scaler::Axis &axis, int64_t pixel, bool is_along_y) {
        return static_cast<size_t>(axis.pair(pixel).first) *
               (is_along_y ? job.source.stride : pixel_bytes);
    };
    // The samples keep the source's format, and the scaler converts and blends them.
    return std::ranges::all_of(job.clip, [&](const PixelRect &clip) {
        const PixelRect part = clip.cut_to(job.to);
        std::vector<size_t> columns;
        for (int64_t x = part.x; x < part.right(); x++) {
            columns.push_back(offset_of(axes.across, x, axes.swapped));
        }
        const size_t stride = columns.size() * pixel_bytes;
        std::vector<uint8_t> samples(stride * static_cast<size_t>(part.height));
        uint8_t *out = samples.data();
        for (int64_t y = part.y; y < part.bottom(); y++) {
            const uint8_t *line = static_cast<const uint8_t *>(job.source.data) +
                                  offset_of(axes.down, y, !axes.swapped);
            for (const size_t column : columns) {
                out = std::copy_n(line + column, pixel_bytes, out);
            }
        }
        scaler::Job copy = job;
        copy.source = {samples.data(), clamp_to_int32(part.width), clamp_to_int32(part.height),
                       stride, job.source.format};
        copy.from = BufferArea::at({}, same_in<BufferSpace>(fractional(part.size())));
        copy.transform = Transform::normal;
        copy.to = part;
        copy.clip = {&part, 1};
        copy.filter = Filter::nearest;
        return scaler::stretch(copy);
    });
}

} // namespace wlfit
