#include "render/vulkan_pass.hpp"

#include "render/surface_copy.hpp"
#include "shaders/vulkan_filter.hpp"
#include "wlr/convert.hpp"
#include "wlr/renderers.hpp"
#include "wlr/scan_out.hpp"

#include <drm_fourcc.h>

namespace wlfit {
namespace {

using shaders::VulkanError;
using SharedTexture = std::shared_ptr<wlr_texture>;

SharedTexture shared(wlr_texture *texture) {
    if (texture == nullptr) {
        throw VulkanError("the renderer cannot make a texture for the shader");
    }
    return {texture, wlr_texture_destroy};
}

wlr_vk_image_attribs image_of(const SharedTexture &texture) {
    wlr_vk_image_attribs image{};
    wlr_vk_texture_get_image_attribs(texture.get(), &image);
    return image;
}

// In steps, so that a window that is being resized seldom needs a new texture.
PixelSize room_for(PixelSize size) {
    constexpr int64_t step = 128;
    return {(size.width + step - 1) / step * step, (size.height + step - 1) / step * step};
}

// A blit from the copy into the texture, which is the same wherever the window lies.
struct Stretch {
    Stretch(const Blit &blit, const BufferRect &copied)
        : copy(copied.size()), from(blit.from.moved(fractional(-copied.origin()))),
          transform(blit.transform), to(blit.to.moved(-blit.visible.origin())),
          visible(PixelRect::at({}, blit.visible.size())), filter(blit.filter),
          sharpness(blit.sharpness) {}

    bool operator==(const Stretch &) const = default;

    scaler::Axes axes() const {
        return scaler::split_into_axes(from, BufferRect::at({}, copy), transform, to, filter,
                                       sharpness);
    }

    // The pixels that a change in the copy alters.
    PixelRect altered_by(const PixelRect &change) const {
        const BufferArea upright = turned(from, transform, fractional(copy));
        const auto pixels = fractional(to);
        const double reach =
            std::max({3.0, upright.width / pixels.width, upright.height / pixels.height});
        const BufferRect part = turned(same_in<BufferSpace>(change), transform, copy);
        const BufferArea near = fractional(part).grown(reach);
        return rounded_out(stretched(near, upright, pixels).cut_to(fractional(visible)));
    }

    BufferSize copy;
    BufferArea from;
    Transform transform;
    PixelRect to;
    PixelRect visible;
    Filter filter;
    float sharpness;
};

struct Scaled {
    // The texture is uploaded by the renderer's next pass, which is the copy's first.
    Scaled(wlr_renderer *renderer, wlr_surface *shown, PixelSize size)
        : surface(shown), room(size), copy(shown) {
        const std::vector<uint32_t> clear(static_cast<size_t>(size.width * size.height));
        texture = shared(wlr_texture_from_pixels(renderer, DRM_FORMAT_ABGR8888, 4 * size.width,
                                                 size.width, size.height, clear.data()));
    }

    const wlr_surface *surface;
    PixelSize room;
    SurfaceCopy copy;
    SharedTexture texture;
    std::optional<Stretch> drawn;
    bool is_used = false;
};

class VulkanPass : public ShaderPass {
public:
    VulkanPass(wlr_renderer *renderer, wlr_allocator *allocator)
        : renderer_(renderer), allocator_(allocator),
          modifiers_(modifiers_to_draw_and_sample(*renderer, DRM_FORMAT_ARGB8888)) {
        try {
            filter_ = std::make_unique<shaders::VulkanFilter>(shaders::VulkanDevice{
                wlr_vk_renderer_get_physical_device(renderer), wlr_vk_renderer_get_device(renderer),
                wlr_vk_renderer_get_queue_family(renderer)});
        } catch (const VulkanError &error) {
            failure_ = error.what();
        }
    }

    const char *prepare(wlr_scene_buffer &node, const Blit &blit) override {
        if (!filter_) {
            return failure_;
        }
        if (!has_plain_color(node)) {
            return "its colours are not plain sRGB";
        }
        try {
            filter_->collect();
            update(scaled_for(node, blit), node, blit);
            return nullptr;
        } catch (const VulkanError &error) {
            return error.what();
        }
    }

    const char *draw(BufferPass &pass, wlr_scene_buffer &node, const Blit &blit,
                     const PixelRegion &clip) override {
        Blit ready = blit;
        ready.texture = scaled_.at(&node)->texture.get();
        ready.from = BufferArea::at({}, same_in<BufferSpace>(fractional(blit.visible.size())));
        ready.transform = Transform::normal;
        ready.to = blit.visible;
        ready.filter = Filter::nearest;
        pass.draw(ready, clip);
        return nullptr;
    }

    void finish() override {
        std::erase_if(scaled_, [](const auto &entry) {
            return !entry.second || !std::exchange(entry.second->is_used, false);
        });
        if (filter_ && scaled_.empty()) {
            filter_->collect();
            filter_->free_buffer();
        }
    }

private:
    Scaled &scaled_for(wlr_scene_buffer &node, const Blit &blit) {
        wlr_surface *surface = surface_of(node.node);
        const PixelSize room = room_for(blit.visible.size());
        std::unique_ptr<Scaled> &scaled = scaled_[&node];
        if (!scaled || scaled->surface != surface || scaled->room != room) {
            scaled = std::make_unique<Scaled>(renderer_, surface, room);
        }
        scaled->is_used = true;
        return *scaled;
    }

    void update(Scaled &scaled, wlr_scene_buffer &node, const Blit &blit) {
        const SurfaceCopy::Recipe recipe{
            .renderer = renderer_,
            .allocator = allocator_,
            .fourcc = DRM_FORMAT_ARGB8888,
            .modifiers = modifiers_,
            .source = {blit.texture->width, blit.texture->height},
            .from = readable_of(blit),
        };
        // If anything below fails, the next frame starts afresh.
        const std::optional<Stretch> before = std::exchange(scaled.drawn, std::nullopt);
        wlr_buffer *copy = scaled.copy.update(recipe, node);
        if (copy == nullptr) {
            throw VulkanError("there is no buffer to copy the picture into");
        }
        const Stretch stretch(blit, recipe.from);
        const PixelRegion changes = scaled.copy.take_changes();
        if (before != stretch || !changes.empty()) {
            const SharedTexture source = shared(wlr_texture_from_buffer(renderer_, copy));
            filter_->submit({
                .source = image_of(source).image,
                .source_format = image_of(source).format,
                .axes = stretch.axes(),
                .destination = image_of(scaled.texture).image,
                .part = before == stretch ? stretch.altered_by(changes.extents()) : stretch.visible,
                .images = std::make_shared<std::array<SharedTexture, 2>>(
                    std::array{source, scaled.texture}),
            });
        }
        scaled.drawn = stretch;
    }

    wlr_renderer *renderer_;
    wlr_allocator *allocator_;
    std::vector<uint64_t> modifiers_;
    std::unordered_map<const wlr_scene_buffer *, std::unique_ptr<Scaled>> scaled_;
    std::unique_ptr<shaders::VulkanFilter> filter_;
    const char *failure_ = nullptr;
};

} // namespace

std::unique_ptr<ShaderPass> create_vulkan_pass(wlr_renderer *renderer, wlr_allocator *allocator) {
    return wlr_renderer_is_vk(renderer) ? std::make_unique<VulkanPass>(renderer, allocator)
                                        : nullptr;
}

} // namespace wlfit
