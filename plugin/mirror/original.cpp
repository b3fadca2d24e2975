#include "mirror/original.hpp"

#include "render/frame.hpp"
#include "wlr/internals.hpp"
#include "wlr/scan_out.hpp"
#include "wlr/scene_walk.hpp"

namespace wlfit {
namespace {

Subject subject_of(const Placement &placement, const Fit &fit) {
    const Transform rotation = placement.context.projection.rotation();
    const auto turned_aspect = [rotation](int64_t width, int64_t height) {
        return swaps_axes(rotation) ? Aspect{height, width} : Aspect{width, height};
    };
    Subject subject{
        fit.mapping.content,
        placement.context.clip,
        {turned(fit.source, rotation), turned_aspect(fit.source.width, fit.source.height)},
        fit.style};
    if (const std::optional<Aspect> &aspect = fit.style.aspect) {
        subject.style.aspect = turned_aspect(aspect->width, aspect->height);
    }
    // A viewport may have given the picture another shape than its pixels have.
    const PixelSize by_pixels =
        map_source(subject.source, placement.target.pixels, subject.style).content.size();
    if (const auto &area = placement.context.source; area && by_pixels != subject.content.size()) {
        const SurfaceRect units = rounded_out(*area);
        subject.source.aspect = turned_aspect(units.width, units.height);
    }
    return subject;
}

// As wlroots would draw the node.
DrawHint plain_hint(wlr_scene_node &node, const PixelRect &box) {
    DrawHint hint{.to = box, .visible = box};
    if (node.type == WLR_SCENE_NODE_BUFFER) {
        const wlr_scene_buffer &buffer = *wlr_scene_buffer_from_node(&node);
        const wlr_fbox &source = buffer.src_box;
        const auto whole =
            fractional(BufferRect{0, 0, buffer.buffer->width, buffer.buffer->height});
        hint.from = wlr_fbox_empty(&source)
                        ? whole
                        : BufferArea{source.x, source.y, source.width, source.height}.cut_to(whole);
        hint.opaque =
            is_opaque_by_format(buffer) ||
            LayoutRegion(buffer.opaque_region).contains(LayoutRect::at({}, size_of_node(node)));
        wlr_surface *surface = surface_of(node);
        hint.is_popup = surface != nullptr && wlr_xdg_popup_try_from_wlr_surface(
                                                  wlr_surface_get_root_surface(surface)) != nullptr;
    }
    return hint;
}

class OriginalReader {
public:
    OriginalReader(const wlr_scene_output &output, const ScaledSurfaces &scaled, const Style &usual)
        : scaled_(scaled), grid_(grid_of(output)), screen_(PixelRect::at({}, grid_.pixels)),
          frame_(scaled.hints(), *output.scene, grid_, Transform::normal),
          whole_{screen_,
                 screen_,
                 {same_in<BufferSpace>(grid_.pixels), {screen_.width, screen_.height}},
                 usual},
          result_{whole_} {}

    void read(wlr_scene &scene) {
        for_each_leaf(scene.tree.node, [this](wlr_scene_node &node, LayoutPoint position) {
            if (node.type == WLR_SCENE_NODE_RECT ||
                wlr_scene_buffer_from_node(&node)->buffer != nullptr) {
                add(node, LayoutRect::at(position, size_of_node(node)));
            }
        });
    }

    Original finish() {
        for (OriginalNode &each : result_.nodes) {
            DrawHint &hint = each.hint;
            const PixelRect shown = hint.visible.cut_to(screen_);
            result_.extents = result_.extents.empty() ? shown : result_.extents.joined(shown);
            // What this output crops, its mirror may have room for.
            if (hint.visible == hint.to.cut_to(result_.subject.shown)) {
                hint.visible = hint.to;
            }
        }
        return std::move(result_);
    }

private:
    void add(wlr_scene_node &node, const LayoutRect &box) {
        const PaintNode *paint = node.type == WLR_SCENE_NODE_BUFFER
                                     ? frame_.find(&wlr_scene_buffer_from_node(&node)->opacity)
                                     : nullptr;
        const DrawHint hint =
            paint != nullptr ? paint->hint : plain_hint(node, grid_.to_pixels(box));
        if (wlr_surface *surface = surface_of(node)) {
            choose_subject(surface, hint);
        }
        if (!hint.visible.cut_to(screen_).empty() && !is_covered(node, grid_.box())) {
            result_.nodes.push_back({&node, hint});
        }
    }

    void choose_subject(wlr_surface *surface, const DrawHint &hint) {
        const ScaledSurface *scaled = scaled_.find(surface);
        const wlr_surface *root = wlr_surface_get_root_surface(surface);
        if (scaled == nullptr) {
            result_.subject = hint.visible.contains(screen_) ? whole_ : result_.subject;
        } else if (const std::optional<Fit> &fit = scaled->placement().fit;
                   fit && fit->box.contains(screen_) &&
                   scaled->placement().context.projection.grid() == grid_) {
            result_.subject = subject_of(scaled->placement(), *fit);
            // Its bars go, and so must all that they hide.
            std::erase_if(result_.nodes, [root](const OriginalNode &each) {
                wlr_surface *below = surface_of(*each.node);
                return below == nullptr || wlr_surface_get_root_surface(below) != root;
            });
        }
    }

    const ScaledSurfaces &scaled_;
    const Grid grid_;
    const PixelRect screen_;
    const Frame frame_;
    const Subject whole_;
    Original result_;
};

} // namespace

Original read_original(const wlr_scene_output &output, const ScaledSurfaces &scaled,
                       const Style &usual) {
    OriginalReader reader(output, scaled, usual);
    reader.read(*output.scene);
    return reader.finish();
}

} // namespace wlfit
