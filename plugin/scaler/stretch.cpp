#include "scaler/stretch.hpp"

#include <drm_fourcc.h>
#include <pixman.h>

#include <memory>

namespace wlfit::scaler {
namespace {

struct Unref {
    void operator()(pixman_image_t *image) const { pixman_image_unref(image); }
};
using PixmanImage = std::unique_ptr<pixman_image_t, Unref>;

PixmanImage view_of(const Image &image, int64_t x, int64_t y, int64_t width, int64_t height) {
    if (image.format != DRM_FORMAT_XRGB8888 && image.format != DRM_FORMAT_ARGB8888) {
        return nullptr;
    }
    void *first = static_cast<char *>(image.data) + y * image.stride + x * 4;
    return PixmanImage{pixman_image_create_bits(
        image.format == DRM_FORMAT_XRGB8888 ? PIXMAN_x8r8g8b8 : PIXMAN_a8r8g8b8,
        static_cast<int>(width), static_cast<int>(height), static_cast<uint32_t *>(first),
        static_cast<int>(image.stride))};
}

} // namespace

bool stretch(const Job &job) {
    const BufferRect bounds = rounded_out(job.from);
    const PixmanImage source = view_of(job.source, bounds.x, bounds.y, bounds.width, bounds.height);
    const PixmanImage destination =
        view_of(job.destination, 0, 0, job.destination.width, job.destination.height);
    if (!source || !destination) {
        return false;
    }
    const auto source_of = [&](double x, double y) {
        const BufferArea upright{0, 0, turned(job.from.size(), job.transform).width,
                                 turned(job.from.size(), job.transform).height};
        const BufferArea point = stretched({x, y, 0, 0}, fractional(job.to), upright);
        return turned_back(point, job.transform, job.from.size()).origin() + job.from.origin() -
               fractional(bounds.origin());
    };
    const auto origin = source_of(0, 0);
    const auto across = source_of(1, 0) - origin;
    const auto down = source_of(0, 1) - origin;
    const pixman_f_transform exact{
        {{across.x, down.x, origin.x}, {across.y, down.y, origin.y}, {0, 0, 1}}};
    pixman_transform transform{};
    pixman_transform_from_pixman_f_transform(&transform, &exact);
    pixman_image_set_transform(source.get(), &transform);
    pixman_image_set_repeat(source.get(), PIXMAN_REPEAT_PAD);
    pixman_image_set_filter(
        source.get(),
        job.filter == Filter::nearest ? PIXMAN_FILTER_NEAREST : PIXMAN_FILTER_BILINEAR, nullptr, 0);
    const pixman_color_t alpha{.alpha = static_cast<uint16_t>(job.opacity * 0xffff)};
    const PixmanImage mask{job.opacity < 1 ? pixman_image_create_solid_fill(&alpha) : nullptr};
    for (const PixelRect &clip : job.clip) {
        const PixelRect part = clip.cut_to(job.to);
        const int32_t x = clamp_to_int32(part.x);
        const int32_t y = clamp_to_int32(part.y);
        pixman_image_composite32(job.blend ? PIXMAN_OP_OVER : PIXMAN_OP_SRC, source.get(),
                                 mask.get(), destination.get(), x, y, 0, 0, x, y,
                                 clamp_to_int32(part.width), clamp_to_int32(part.height));
    }
    return true;
}

} // namespace wlfit::scaler
