// What a scene node cannot say: exact pixels, a filter, a colour. The render pass reads it.
//
// A hint hangs on the buffer and not on the node, because sway shows copies of a window's nodes
// while it rearranges, and those must look the same.
#pragma once

#include "geometry/space.hpp"
#include "geometry/style.hpp"
#include "scene/shaded_images.hpp"
#include "wlr/wlroots.hpp"

#include <memory>
#include <unordered_map>

namespace wlfit {

struct DrawHint {
    // The node's size in pixels when the hint was made. Rectangles are relative to its corner.
    PixelSize node;
    PixelRect to;
    PixelRect visible;
    BufferArea from;
    Filter filter = Filter::nearest;
    float sharpness = default_sharpness;
    bool opaque = true;
    bool is_popup = false;      // or an X11 menu, or a subsurface of either
    std::optional<Color> solid; // drawn in place of the buffer
    std::optional<ShadedPart> shaded;

    bool operator==(const DrawHint &) const = default;
};

class DrawHints {
public:
    // For every node that shows this node's buffer, cropped and sized as this node is now.
    void set(const wlr_scene_buffer &node, const DrawHint &hint);
    // For this node alone, which must be forgotten before it goes.
    void set_own(const wlr_scene_node &node, const DrawHint &hint) { own_[&node] = hint; }
    void forget_own(const wlr_scene_node &node) { own_.erase(&node); }
    // Also matches a stock node that happens to look the same; the caller tells those apart.
    const DrawHint *find(const wlr_scene_buffer &node) const;
    bool any() const { return token_.use_count() > 1 || !own_.empty(); }

    ShadedImages &images() { return images_; }
    const ShadedImages &images() const { return images_; }

private:
    // Each buffer with hints holds a share, and may outlive this object.
    std::shared_ptr<char> token_ = std::make_shared<char>();
    std::unordered_map<const wlr_scene_node *, DrawHint> own_;
    ShadedImages images_;
};

} // namespace wlfit
