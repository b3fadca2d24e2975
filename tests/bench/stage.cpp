#include "bench/stage.hpp"

#include <drm_fourcc.h>
#include <libyuv/convert_argb.h>
#include <libyuv/scale_argb.h>
#include <pixman.h>

#include <cstring>
#include <memory>
#include <random>

namespace wlfit::scaler {
namespace {

void draw_whole(Stage &on, Frame &source, const Picture &picture, Job job) {
    const PixelRect to{0, 0, on.out.width, on.out.height};
    job.source = source.image(0);
    job.from = fractional(BufferRect{0, 0, source.width, source.height});
    job.destination = on.out.image(DRM_FORMAT_XRGB8888);
    job.to = to;
    job.clip = {&to, 1};
    draw(job, picture, find_format(DRM_FORMAT_XRGB8888).value_or(Format{}), on.kernels);
}

void wlfit(Stage &on, Filter filter, Transform transform = Transform::normal, bool blend = false) {
    Frame &source = swaps_axes(transform) ? on.sideways : on.upright;
    const Picture picture{
        find_format(blend ? DRM_FORMAT_ARGB8888 : DRM_FORMAT_XRGB8888).value_or(Format{}),
        {Plane{source.bytes(), static_cast<size_t>(source.stride)}}};
    draw_whole(on, source, picture, {.transform = transform, .filter = filter, .blend = blend});
}

void wlfit_nv12(Stage &on, Filter filter) {
    const auto width = static_cast<size_t>(on.upright.width);
    const Picture picture{find_format(DRM_FORMAT_NV12).value_or(Format{}),
                          {Plane{on.upright.plane(0), width}, Plane{on.upright.plane(1), width}},
                          yuv_formula(YuvMatrix::bt601, YuvRange::limited)};
    draw_whole(on, on.upright, picture, {.filter = filter});
}

auto pixman_image(Frame &frame, pixman_format_code_t format) {
    return std::unique_ptr<pixman_image_t, decltype(&pixman_image_unref)>{
        pixman_image_create_bits(format, frame.width, frame.height, frame.words(), frame.stride),
        pixman_image_unref};
}

// As wlroots 0.18 calls it: an affine transform, no repeat and one composite.
void pixman(Stage &on, pixman_filter_t filter, bool turn = false, bool blend = false) {
    const auto source =
        pixman_image(turn ? on.sideways : on.upright, blend ? PIXMAN_a8r8g8b8 : PIXMAN_x8r8g8b8);
    const auto destination = pixman_image(on.out, PIXMAN_x8r8g8b8);
    const auto across = pixman_double_to_fixed(1.0 * on.upright.width / on.out.width);
    const auto down = pixman_double_to_fixed(1.0 * on.upright.height / on.out.height);
    const auto bottom = pixman_int_to_fixed(on.sideways.height);
    const pixman_transform scaled{{{across, 0, 0}, {0, down, 0}, {0, 0, pixman_fixed_1}}};
    const pixman_transform turned{{{0, down, 0}, {-across, 0, bottom}, {0, 0, pixman_fixed_1}}};
    pixman_image_set_transform(source.get(), turn ? &turned : &scaled);
    pixman_image_set_filter(source.get(), filter, nullptr, 0);
    pixman_image_composite32(blend ? PIXMAN_OP_OVER : PIXMAN_OP_SRC, source.get(), nullptr,
                             destination.get(), 0, 0, 0, 0, 0, 0, on.out.width, on.out.height);
}

void yuv(Stage &on, const uint8_t *pixels, libyuv::FilterMode filter) {
    libyuv::ARGBScale(pixels, on.upright.stride, on.upright.width, on.upright.height,
                      on.out.bytes(), on.out.stride, on.out.width, on.out.height, filter);
}

// It has no one call for this, so the frame passes through a spare one of the source's size.
void yuv_nv12(Stage &on) {
    Frame &in = on.upright;
    libyuv::NV12ToARGB(in.plane(0), in.width, in.plane(1), in.width, on.sideways.bytes(), in.stride,
                       in.width, in.height);
    yuv(on, on.sideways.bytes(), libyuv::kFilterBilinear);
}

Contender each_frame(const char *name, void (*draw_frame)(Stage &)) {
    return {name, [draw_frame](Stage &on) { return [draw_frame, &on] { draw_frame(on); }; }};
}

} // namespace

std::string Case::name() const {
    const auto text = [](auto size) {
        return std::to_string(size.width) + 'x' + std::to_string(size.height);
    };
    return text(from) + " to " + text(to);
}

Frame::Frame(int64_t columns, int64_t rows)
    : width(static_cast<int>(columns)), height(static_cast<int>(rows)), stride(width * 4),
      pixels_(count()) {}

Stage::Stage(const Case &sizes, const Kernels &chosen)
    : kernels(chosen), upright(sizes.from.width, sizes.from.height),
      sideways(sizes.from.height, sizes.from.width), out(sizes.to.width, sizes.to.height),
      copied(sizes.to.width, sizes.to.height) {}

void Stage::fill_with_noise() {
    for (Frame *frame : {&upright, &sideways, &out, &copied}) {
        std::generate_n(frame->words(), frame->count(), std::mt19937(frame->width));
    }
}

void Stage::redraw_source() {
    for (uint32_t &word : std::span(upright.words(), upright.count())) {
        word = ~word;
    }
}

std::vector<Contender> packed_contenders() {
    using libyuv::kFilterBilinear;
    using libyuv::kFilterNone;
    constexpr pixman_filter_t bilinear = PIXMAN_FILTER_BILINEAR;
    return {
        each_frame("wlfit linear", [](Stage &on) { wlfit(on, Filter::linear); }),
        each_frame("wlfit nearest", [](Stage &on) { wlfit(on, Filter::nearest); }),
        each_frame("wlfit sharp", [](Stage &on) { wlfit(on, Filter::sharp); }),
        each_frame("wlfit detail", [](Stage &on) { wlfit(on, Filter::detail); }),
        each_frame("wlfit turned",
                   [](Stage &on) { wlfit(on, Filter::linear, Transform::turn_90); }),
        each_frame("wlfit blend",
                   [](Stage &on) { wlfit(on, Filter::linear, Transform::normal, true); }),
        each_frame("wlfit NV12", [](Stage &on) { wlfit_nv12(on, Filter::linear); }),
        each_frame("wlfit NV12 detail", [](Stage &on) { wlfit_nv12(on, Filter::detail); }),
        each_frame("pixman linear", [](Stage &on) { pixman(on, bilinear); }),
        each_frame("pixman nearest", [](Stage &on) { pixman(on, PIXMAN_FILTER_NEAREST); }),
        each_frame("pixman turned", [](Stage &on) { pixman(on, bilinear, true); }),
        each_frame("pixman blend", [](Stage &on) { pixman(on, bilinear, false, true); }),
        each_frame("libyuv linear",
                   [](Stage &on) { yuv(on, on.upright.bytes(), kFilterBilinear); }),
        each_frame("libyuv nearest", [](Stage &on) { yuv(on, on.upright.bytes(), kFilterNone); }),
        each_frame("libyuv NV12", yuv_nv12),
        each_frame(
            "memcpy",
            [](Stage &on) { std::memcpy(on.out.words(), on.copied.words(), on.out.count() * 4); }),
    };
}

} // namespace wlfit::scaler
