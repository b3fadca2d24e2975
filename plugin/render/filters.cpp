#include "render/filters.hpp"

#include "render/gles2_pass.hpp"
#include "render/vulkan_pass.hpp"
#include "shaders/tap_table.hpp"
#include "wlr/convert.hpp"
#include "wlr/scan_out.hpp"

#include <drm_fourcc.h>

namespace wlfit {
namespace {

using Taps = scaler::Axis::Taps;

bool is_deep(uint32_t format) {
    constexpr uint32_t deep[] = {
        DRM_FORMAT_XRGB2101010,   DRM_FORMAT_ARGB2101010,   DRM_FORMAT_XBGR2101010,
        DRM_FORMAT_ABGR2101010,   DRM_FORMAT_XBGR16161616,  DRM_FORMAT_ABGR16161616,
        DRM_FORMAT_XBGR16161616F, DRM_FORMAT_ABGR16161616F, DRM_FORMAT_P010,
        DRM_FORMAT_P012,          DRM_FORMAT_P016,
    };
    return std::ranges::find(deep, format) != std::end(deep);
}

uint32_t format_of(wlr_buffer *buffer) {
    wlr_dmabuf_attributes dmabuf{};
    wlr_shm_attributes shm{};
    if (buffer != nullptr && wlr_buffer_get_dmabuf(buffer, &dmabuf)) {
        return dmabuf.format;
    }
    return buffer != nullptr && wlr_buffer_get_shm(buffer, &shm) ? shm.format : DRM_FORMAT_INVALID;
}

// On any renderer.
const char *why_no_detail(const Blit &blit, Taps taps, uint32_t output_format) {
    if (blit.filter != Filter::detail || taps == Taps::one) {
        return nullptr;
    }
    if (taps != Taps::six) {
        return taps == Taps::many ? "it is shrunk by more than two" : "it is not enlarged";
    }
    return is_deep(output_format) && is_deep(format_of(blit.pixels))
               ? "it and the output have more than 8 bits a channel"
               : nullptr;
}

std::unique_ptr<ShaderPass> create_shader_pass([[maybe_unused]] const wlr_output &output,
                                               [[maybe_unused]] BufferPool &pool) {
#if WLFIT_HAS_GLES2_FILTER
    if (auto pass = create_gles2_pass(output.renderer)) {
        return pass;
    }
#endif
#if WLFIT_HAS_VULKAN_FILTER
    if (auto pass = create_vulkan_pass(output.renderer, output.allocator, pool)) {
        return pass;
    }
#endif
    return nullptr;
}

} // namespace

void Filters::prepare(const Frame &frame, const wlr_output &output, uint32_t format) {
    shaded_.clear();
    fallbacks_.clear();
    frame.for_each([&](const PaintNode &paint) {
        const wlr_client_buffer *client = wlr_client_buffer_get(paint.node->buffer);
        if (paint.hint.filter == Filter::nearest || paint.hint.solid || paint.on_plane ||
            (paint.image != nullptr && paint.image_box.contains(paint.hint.visible)) ||
            client == nullptr || client->texture == nullptr ||
            client->texture->renderer != output.renderer ||
            is_covered(paint.node->node, frame.grid().box())) {
            return;
        }
        if (paint.is_sampled) {
            fall_back(paint, "it is too large to read whole, so pixels are skipped");
            return;
        }
        const Blit blit = frame.blit_of(paint, client->texture);
        const BufferRect source = readable_of(blit);
        // One pixel looks the same with any filter.
        if (!blit.visible.empty() && !blit.from.empty() && source.width * source.height > 1) {
            fall_back(paint, prepare_node(paint, blit, output, format));
        }
    });
}

const char *Filters::prepare_node(const PaintNode &paint, const Blit &blit,
                                  const wlr_output &output, uint32_t format) {
    const scaler::Axes axes = axes_of(blit);
    const char *no_detail = why_no_detail(blit, axes.taps(), format);
    if (wlr_renderer_is_pixman(output.renderer)) {
        return no_detail;
    }
    if (axes.taps() < Taps::six || (axes.taps() == Taps::six && no_detail != nullptr)) {
        if (blit.filter != Filter::sharp) {
            return no_detail;
        }
        // With no shader pass to ask, what every Vulkan device has.
        const ShaderPass *pass = shader_pass_for(output);
        return sharpener_.prepare(paint, blit, output,
                                  pass != nullptr ? pass->gpu().longest_side : 4096);
    }
    if (!shaders::TapTable::fits(axes.across) || !shaders::TapTable::fits(axes.down)) {
        return "it is shrunk by more than 1000";
    }
    ShaderPass *pass = shader_pass_for(output);
    if (pass == nullptr) {
        return "wlfit was built with no shader for this renderer";
    }
    if (const char *failure = pass->prepare(*paint.node, blit)) {
        return failure;
    }
    shaded_.insert(paint.node);
    return no_detail;
}

ShaderPass *Filters::shader_pass_for(const wlr_output &output) {
    if (renderer_ != output.renderer) {
        shader_pass_ = create_shader_pass(output, pool_);
        renderer_ = output.renderer;
        // After a GPU reset the host replaces its renderer.
        renderer_destroy_.connect(renderer_->events.destroy, [this] {
            renderer_destroy_.disconnect();
            renderer_ = nullptr;
            shaded_.clear();
            shader_pass_.reset();
        });
    }
    return shader_pass_.get();
}

void Filters::draw(BufferPass &pass, const PaintNode &paint, const Blit &blit,
                   const PixelRegion &clip) {
    if (shaded_.contains(paint.node)) {
        const char *failure = shader_pass_->draw(pass, *paint.node, blit, clip);
        if (failure == nullptr) {
            return;
        }
        fall_back(paint, failure);
        shaded_.clear();
    }
    pass.draw(sharpener_.sharpened(*paint.node, blit), clip);
}

void Filters::finish() {
    sharpener_.finish();
    if (shader_pass_) {
        shader_pass_->finish();
    }
}

void Filters::free_buffers() {
    fallbacks_.clear();
    finish();
}

void Filters::fall_back(const PaintNode &paint, const char *reason) {
    if (reason != nullptr) {
        fallbacks_[surface_of(paint.node->node)] = reason;
    }
}

const char *Filters::fallback_of(const wlr_surface *surface) const {
    const auto found = fallbacks_.find(surface);
    return surface != nullptr && found != fallbacks_.end() ? found->second : nullptr;
}

} // namespace wlfit
