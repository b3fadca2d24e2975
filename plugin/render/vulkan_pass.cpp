#include "render/vulkan_pass.hpp"

#include "planes/backoff.hpp"
#include "render/surface_copy.hpp"
#include "shaders/known_picture.hpp"
#include "shaders/vulkan_image.hpp"
#include "shaders/vulkan_trial.hpp"
#include "wlr/convert.hpp"
#include "wlr/renderers.hpp"
#include "wlr/scan_out.hpp"

#include <drm_fourcc.h>

namespace wlfit {
namespace {

using shaders::VulkanDevice;
using shaders::VulkanError;
using shaders::VulkanFilter;
using shaders::VulkanImage;
using SharedTexture = std::shared_ptr<wlr_texture>;

SharedTexture texture_of(wlr_renderer *renderer, wlr_buffer *buffer) {
    if (buffer == nullptr) {
        throw VulkanError(no_buffer_for_copy);
    }
    wlr_texture *texture = wlr_texture_from_buffer(renderer, buffer);
    if (texture == nullptr) {
        throw VulkanError("the renderer cannot make a texture for the shader");
    }
    return {texture, wlr_texture_destroy};
}

// A texture keeps its dmabuf alive, so one with nothing behind it was uploaded.
VulkanFilter::Source source_of(wlr_texture *texture, wlr_buffer *behind) {
    wlr_vk_image_attribs image{};
    wlr_vk_texture_get_image_attribs(texture, &image);
    wlr_dmabuf_attributes dmabuf{};
    return {image.image, image.format, wlr_vk_texture_has_alpha(texture),
            behind != nullptr && wlr_buffer_get_dmabuf(behind, &dmabuf)};
}

bool is_plain_rgb(VkFormat format) {
    return format == VK_FORMAT_B8G8R8A8_UNORM || format == VK_FORMAT_R8G8B8A8_UNORM ||
           format == VK_FORMAT_A8B8G8R8_UNORM_PACK32 ||
           format == VK_FORMAT_A2R10G10B10_UNORM_PACK32 ||
           format == VK_FORMAT_A2B10G10R10_UNORM_PACK32;
}

VulkanImage::Dmabuf dmabuf_of(wlr_buffer *buffer) {
    wlr_dmabuf_attributes attributes{};
    if (!wlr_buffer_get_dmabuf(buffer, &attributes)) {
        throw VulkanError(no_buffer_for_copy);
    }
    VulkanImage::Dmabuf dmabuf{attributes.fd[0], attributes.modifier};
    for (int i = 0; i < attributes.n_planes; i++) {
        dmabuf.planes.push_back({.offset = attributes.offset[i], .rowPitch = attributes.stride[i]});
    }
    return dmabuf;
}

// A blit into the corner of the target, which is the same wherever the window lies.
struct Stretch {
    explicit Stretch(const Blit &blit)
        : readable(readable_of(blit)), from(blit.from), transform(blit.transform),
          to(blit.to.moved(-blit.visible.origin())),
          visible(PixelRect::at({}, blit.visible.size())), filter(blit.filter),
          sharpness(blit.sharpness) {}

    bool operator==(const Stretch &) const = default;

    // From an image that has the texture's pixels from `corner` on.
    scaler::Axes axes(Point<BufferSpace, int64_t> corner) const {
        return scaler::split_into_axes(from.moved(fractional(-corner)), readable.moved(-corner),
                                       transform, to, filter, sharpness);
    }

    // The pixels that a change in the texture alters.
    PixelRect altered_by(const BufferRect &change) const {
        const BufferSize whole{readable.right(), readable.bottom()};
        const BufferArea upright = turned(from, transform, fractional(whole));
        const auto pixels = fractional(to);
        const double reach =
            std::max({3.0, upright.width / pixels.width, upright.height / pixels.height});
        const BufferArea near = fractional(turned(change, transform, whole)).grown(reach);
        return rounded_out(stretched(near, upright, pixels).cut_to(fractional(visible)));
    }

    BufferRect readable;
    BufferArea from;
    Transform transform;
    PixelRect to;
    PixelRect visible;
    Filter filter;
    float sharpness;
};

// One dmabuf, as wlroots samples it and as the shader writes it.
struct ShaderTarget {
    ShaderTarget(const VulkanDevice &gpu, wlr_renderer *renderer, BufferPool::Loan loan)
        : buffer(std::move(loan)), texture(texture_of(renderer, buffer.get())),
          image(gpu, {buffer->width, buffer->height}, dmabuf_of(buffer.get())) {}

    BufferPool::Loan buffer;
    SharedTexture texture;
    VulkanImage image;
};

struct Scaled {
    explicit Scaled(wlr_surface *shown) : surface(shown), damage(shown) {}

    wlr_surface *surface;
    SurfaceDamage damage;
    std::optional<SurfaceCopy> copy;
    std::shared_ptr<ShaderTarget> target;
    std::optional<Stretch> drawn;
    planes::Backoff backoff;
    const char *failure = nullptr;
    bool is_used = false;
};

class VulkanPass : public ShaderPass {
public:
    VulkanPass(wlr_renderer *renderer, wlr_allocator *allocator, BufferPool &pool)
        : renderer_(renderer), pool_(pool),
          device_{wlr_vk_renderer_get_physical_device(renderer),
                  wlr_vk_renderer_get_device(renderer), wlr_vk_renderer_get_queue_family(renderer)},
          copies_{allocator, DRM_FORMAT_ARGB8888,
                  modifiers_to_draw_and_sample(*renderer, DRM_FORMAT_ARGB8888), true},
          targets_{allocator, DRM_FORMAT_ABGR8888,
                   modifiers_to_sample(*renderer, DRM_FORMAT_ABGR8888), true} {
        VkPhysicalDeviceProperties properties;
        vkGetPhysicalDeviceProperties(device_.physical, &properties);
        const VkPhysicalDeviceLimits &limits = properties.limits;
        gpu_ = {properties.deviceName,
                "Vulkan " + std::to_string(VK_API_VERSION_MAJOR(properties.apiVersion)) + '.' +
                    std::to_string(VK_API_VERSION_MINOR(properties.apiVersion)) + '.' +
                    std::to_string(VK_API_VERSION_PATCH(properties.apiVersion)),
                std::min({limits.maxImageDimension2D, limits.maxFramebufferWidth,
                          limits.maxFramebufferHeight})};
    }

    const char *failure() const override { return failure_; }

    const char *prepare(wlr_scene_buffer &node, const Blit &blit) override {
        if (!has_plain_color(node)) {
            return "its colours are not plain sRGB";
        }
        if (!is_ready()) {
            return failure_;
        }
        wlr_surface *surface = surface_of(node.node);
        std::unique_ptr<Scaled> &scaled = scaled_[&node];
        if (!scaled || scaled->surface != surface) {
            scaled = std::make_unique<Scaled>(surface);
        }
        scaled->is_used = true;
        if (scaled->backoff.is_resting(planes::time_now())) {
            return scaled->failure;
        }
        try {
            filter_->collect();
            update(*scaled, node, blit);
            return nullptr;
        } catch (const VulkanError &error) {
            scaled->backoff.fail(planes::time_now());
            return scaled->failure = error.what();
        }
    }

    const char *draw(BufferPass &pass, wlr_scene_buffer &node, const Blit &blit,
                     const PixelRegion &clip) override {
        Blit ready = blit;
        ready.texture = scaled_.at(&node)->target->texture.get();
        ready.from = BufferArea::at({}, same_in<BufferSpace>(fractional(blit.visible.size())));
        ready.transform = Transform::normal;
        ready.to = blit.visible;
        ready.filter = Filter::nearest;
        ready.rest = options_for_copy(blit.rest);
        pass.draw(ready, clip);
        return nullptr;
    }

    void finish() override {
        if (!borrowed_.empty() && !draw_nothing_of(std::exchange(borrowed_, {}))) {
            filter_->wait();
        }
        std::erase_if(scaled_, [](const auto &entry) {
            return !entry.second || !std::exchange(entry.second->is_used, false);
        });
        if (filter_ && scaled_.empty()) {
            filter_->collect();
            filter_->free_buffer();
        }
    }

private:
    bool is_ready() {
        try {
            if (!filter_ && failure_ == nullptr) {
                start();
            } else {
                judge(0);
            }
        } catch (const VulkanError &error) {
            failure_ = error.what();
            fprintf(stderr, "wlfit: %s\n", failure_);
        }
        return failure_ == nullptr;
    }

    void start() {
        std::erase_if(targets_.modifiers, [&](uint64_t modifier) {
            return !VulkanImage::can_import(device_, modifier);
        });
        if (targets_.modifiers.empty()) {
            throw VulkanError("the GPU's shaders cannot write to a dmabuf");
        }
        filter_ = std::make_unique<VulkanFilter>(device_);
        trial_.emplace(device_, *filter_);
        constexpr uint64_t patience_nanoseconds = 250'000'000;
        judge(patience_nanoseconds);
    }

    // Until the trial's result is in, the shader is taken on trust.
    void judge(uint64_t nanoseconds) {
        if (const std::optional<bool> is_right =
                trial_ ? trial_->result(nanoseconds) : std::nullopt) {
            trial_.reset();
            if (!*is_right) {
                throw VulkanError(shaders::drew_wrongly);
            }
        }
    }

    void update(Scaled &scaled, wlr_scene_buffer &node, const Blit &blit) {
        // If anything below fails, the next try starts afresh.
        std::optional<Stretch> before = std::exchange(scaled.drawn, std::nullopt);
        const Stretch stretch(blit);
        if (!scaled.target || !suits(*scaled.target->buffer, stretch.visible.size())) {
            before.reset();
            scaled.target.reset();
            scaled.target = std::make_shared<ShaderTarget>(
                device_, renderer_, pool_.take(targets_, stretch.visible.size()));
        }
        const BufferRegion damage = scaled.damage.take(stretch.readable);
        if (before != stretch || !damage.empty()) {
            shade(scaled, node, blit, stretch,
                  before == stretch ? stretch.altered_by(damage.extents()) : stretch.visible);
        }
        scaled.drawn = stretch;
    }

    void shade(Scaled &scaled, wlr_scene_buffer &node, const Blit &blit, const Stretch &stretch,
               const PixelRect &part) {
        VulkanFilter::Source source = source_of(blit.texture, blit.pixels);
        SharedTexture copy;
        if (is_plain_rgb(source.format)) {
            scaled.copy.reset();
            wlr_render_texture_options options = options_to_copy(node);
            options.texture = blit.texture;
            if (!draw_nothing_of({options})) {
                throw VulkanError(no_buffer_for_copy);
            }
            borrowed_.push_back({.texture = blit.texture});
        } else {
            wlr_buffer *buffer =
                (scaled.copy ? *scaled.copy : scaled.copy.emplace(pool_, scaled.surface))
                    .update({.renderer = renderer_,
                             .kind = copies_,
                             .source = {blit.texture->width, blit.texture->height},
                             .from = stretch.readable},
                            node);
            copy = texture_of(renderer_, buffer);
            source = source_of(copy.get(), buffer);
        }
        filter_->submit({
            .source = source,
            .axes = stretch.axes(copy ? stretch.readable.origin() : BufferRect{}.origin()),
            .destination = scaled.target->image.get(),
            .part = part,
            .images = std::make_shared<std::pair<SharedTexture, std::shared_ptr<ShaderTarget>>>(
                copy, scaled.target),
        });
    }

    bool draw_nothing_of(const std::vector<wlr_render_texture_options> &textures) {
        if (!scratch_) {
            scratch_ = pool_.take(copies_, {1, 1});
        }
        if (!scratch_) {
            return false;
        }
        BufferPass pass(renderer_, scratch_.get(), nullptr);
        for (size_t i = 0; pass && i < textures.size(); i++) {
            pass.draw_nothing_of(textures[i]);
        }
        return pass.submit();
    }

    wlr_renderer *renderer_;
    BufferPool &pool_;
    VulkanDevice device_;
    BufferPool::Kind copies_;
    BufferPool::Kind targets_;
    BufferPool::Loan scratch_;
    std::unordered_map<const wlr_scene_buffer *, std::unique_ptr<Scaled>> scaled_;
    std::vector<wlr_render_texture_options> borrowed_; // the clients' that this frame has read
    std::unique_ptr<VulkanFilter> filter_;
    std::optional<shaders::VulkanTrial> trial_;
    const char *failure_ = nullptr;
};

} // namespace

std::unique_ptr<ShaderPass> create_vulkan_pass(wlr_renderer *renderer, wlr_allocator *allocator,
                                               BufferPool &pool) {
    return wlr_renderer_is_vk(renderer) ? std::make_unique<VulkanPass>(renderer, allocator, pool)
                                        : nullptr;
}

} // namespace wlfit
