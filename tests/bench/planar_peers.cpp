// zimg and swscale. Both work on planes, so they are given planes, and are spared the cost of
// taking a compositor's pixels apart and putting them together.
#include "bench/stage.hpp"

extern "C" {
#include <libswscale/swscale.h>
}
#include <zimg.h>

#include <memory>
#include <stdexcept>

namespace wlfit::scaler {
namespace {

zimg_image_format zimg_format(const Frame &frame) {
    zimg_image_format format;
    zimg_image_format_default(&format, ZIMG_API_VERSION);
    format.width = frame.width;
    format.height = frame.height;
    format.pixel_type = ZIMG_PIXEL_BYTE;
    format.color_family = ZIMG_COLOR_RGB;
    format.pixel_range = ZIMG_RANGE_FULL;
    return format;
}

template <class Buffer> Buffer zimg_buffer(Frame &frame) {
    Buffer buffer{ZIMG_API_VERSION};
    for (size_t index = 0; index < 3; ++index) {
        buffer.plane[index] = {frame.plane(index), frame.width, ZIMG_BUFFER_MAX};
    }
    return buffer;
}

Draw zimg_lanczos(Stage &on) {
    const zimg_image_format from = zimg_format(on.upright);
    const zimg_image_format to = zimg_format(on.out);
    zimg_graph_builder_params options;
    zimg_graph_builder_params_default(&options, ZIMG_API_VERSION);
    options.resample_filter = ZIMG_RESIZE_LANCZOS;
    options.resample_filter_uv = ZIMG_RESIZE_LANCZOS;
    options.cpu_type = ZIMG_CPU_AUTO_64B;
    const std::shared_ptr<zimg_filter_graph> graph(zimg_filter_graph_build(&from, &to, &options),
                                                   zimg_filter_graph_free);
    size_t bytes = 0;
    if (!graph || zimg_filter_graph_get_tmp_size(graph.get(), &bytes) != ZIMG_ERROR_SUCCESS) {
        throw std::runtime_error("zimg refuses these sizes");
    }
    return [&on, graph, scratch = Scratch<uint8_t>(bytes)]() mutable {
        const auto in = zimg_buffer<zimg_image_buffer_const>(on.upright);
        const auto out = zimg_buffer<zimg_image_buffer>(on.out);
        if (zimg_filter_graph_process(graph.get(), &in, &out, scratch.data(), nullptr, nullptr,
                                      nullptr, nullptr) != ZIMG_ERROR_SUCCESS) {
            throw std::runtime_error("zimg failed");
        }
    };
}

Draw swscale(Stage &on, AVPixelFormat from, AVPixelFormat to, int filter) {
    const std::shared_ptr<SwsContext> context(sws_getContext(on.upright.width, on.upright.height,
                                                             from, on.out.width, on.out.height, to,
                                                             filter, nullptr, nullptr, nullptr),
                                              sws_freeContext);
    if (!context) {
        throw std::runtime_error("swscale refuses these sizes");
    }
    return [&on, context, stride = to == AV_PIX_FMT_BGRA ? on.out.stride : on.out.width] {
        Frame &in = on.upright;
        const uint8_t *const in_planes[4]{in.plane(0), in.plane(1), in.plane(2)};
        const int in_strides[4]{in.width, in.width, in.width};
        uint8_t *const out_planes[4]{on.out.plane(0), on.out.plane(1), on.out.plane(2)};
        const int out_strides[4]{stride, stride, stride};
        if (sws_scale(context.get(), in_planes, in_strides, 0, in.height, out_planes,
                      out_strides) != on.out.height) {
            throw std::runtime_error("swscale failed");
        }
    };
}

} // namespace

std::vector<Contender> planar_contenders() {
    return {
        {"zimg Lanczos", zimg_lanczos},
        // As YUV, because it would take planar RGB to YUV and back.
        {"swscale Lanczos",
         [](Stage &on) {
             return swscale(on, AV_PIX_FMT_YUV444P, AV_PIX_FMT_YUV444P, SWS_LANCZOS);
         }},
        {"swscale NV12",
         [](Stage &on) { return swscale(on, AV_PIX_FMT_NV12, AV_PIX_FMT_BGRA, SWS_BILINEAR); }},
    };
}

} // namespace wlfit::scaler
