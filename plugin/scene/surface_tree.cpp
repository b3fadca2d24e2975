#include "scene/surface_tree.hpp"

#include "quirks/enter_while_destroyed.hpp"
#include "scene/surface_state.hpp"

#include <unordered_set>

namespace wlfit {
namespace {

wlr_surface *surface_of(const Placement &placement) {
    return static_cast<wlr_surface *>(placement.key);
}

MappingReport report_of(const Placement &placement) {
    const Transform rotation = placement.context.projection.rotation();
    const PixelRect &target = placement.target.pixels;
    MappingReport report{placement.target.size, turned(target.size(), rotation)};
    if (placement.fit) {
        report.mode = placement.fit->style.mode;
        report.gravity = placement.fit->style.gravity;
        report.filter = placement.fit->mapping.filter;
        report.content = turned(placement.fit->mapping.content.moved(-target.origin()),
                                inverse(rotation), target.size());
    }
    return report;
}

} // namespace

SurfaceTree::SurfaceTree(wl_event_loop *loop, ScaledSurfaces &scaled,
                         const SurfaceRequests &requests, wlr_surface *surface,
                         const HostNodes &nodes, Callbacks callbacks)
    : all_scaled_(scaled), requests_(requests), surface_(surface), nodes_(nodes),
      stock_(*nodes.stock), refresh_(loop, std::move(callbacks.stale)) {
    root_destroy_.connect_first(nodes.root->events.destroy, std::move(callbacks.root_destroyed));
}

SurfaceTree::~SurfaceTree() {
    set_draws(false);
}

std::optional<LayoutContext> SurfaceTree::drawn_context() const {
    return draws_ ? std::optional(layout_.surfaces.front().context) : std::nullopt;
}

bool SurfaceTree::refresh(const std::optional<LayoutParams> &params) {
    refresh_.cancel();
    const std::optional<LayoutContext> before = drawn_context();
    layout_ = {};
    shader_input_.reset();
    if (params) {
        const SurfaceState root = read_tree(requests_, *surface_, params->fitting);
        layout_ = lay_out(root, params->context);
        find_shader_input(*params, root);
    }
    const bool any_scaled = std::ranges::any_of(
        layout_.surfaces, [](const Placement &placement) { return placement.fit.has_value(); });
    // After a failed upload there is nothing to lay out, and wlroots' own node would abort.
    const bool stays_blank = draws_ && layout_.stack.empty();
    set_draws(params && (params->scales_with_parent || any_scaled || stays_blank));
    if (params && draws_) {
        stock_.hide();
        apply(*params);
    } else if (surface_->mapped) {
        stock_.show();
    }
    report();

    if (std::exchange(remapped_, false)) {
        all_scaled_.on_remap().emit(*surface_);
    }
    return drawn_context() != before;
}

void SurfaceTree::set_draws(bool draws) {
    if (draws == draws_) {
        return;
    }
    // One set of nodes leaves its outputs before the other enters them, or the leave would win.
    if (draws) {
        stock_.hide();
        own_ = or_throw(wlr_scene_tree_create(nodes_.parent_of_own));
        wlr_scene_node_place_below(&own_->node, &stock_.node());
        own_destroy_.connect(own_->node.events.destroy, [this] {
            quirks::hide_before_destroying(*std::exchange(own_, nullptr));
            set_draws(false);
            refresh_soon();
        });
    } else {
        own_destroy_.disconnect();
        const std::unique_ptr<wlr_scene_tree, DestroyNode> own{std::exchange(own_, nullptr)};
        if (own) {
            quirks::hide_before_destroying(*own);
        }
        scaled_.clear();
    }
    draws_ = draws;
    remapped_ = true;
}

LayoutPoint SurfaceTree::origin() const {
    return stock_.is_single() ? stock_.host_origin() : origin_of(*nodes_.root);
}

ScaledSurface &SurfaceTree::scaled_surface_for(wlr_surface *surface) {
    if (ScaledSurface *known = scaled_.find(surface)) {
        return *known;
    }
    ScaledSurface::Callbacks callbacks{.gone = [this, surface] {
        refresh_soon();
        scaled_.erase(surface);
    }};
    // The root's commits come through the tree's owner. A synchronized subsurface commits in the
    // middle of its parent's commit, so the tree waits until that is over.
    if (surface != surface_) {
        callbacks.subsurface_committed = [this] { refresh_soon(); };
    }
    return all_scaled_.add_to(scaled_, surface, own_, std::move(callbacks));
}

void SurfaceTree::find_shader_input(const LayoutParams &params, const SurfaceState &root) {
    if (params.shaded_image) {
        shader_input_ =
            shader_input_of(root, layout_.surfaces.front(), [](void *key, const SurfaceArea &part) {
                auto *surface = static_cast<wlr_surface *>(key);
                return is_opaque(*surface, part) && opacity_of(surface) == 1;
            });
    }
}

void SurfaceTree::apply(const LayoutParams &params) {
    std::unordered_set<const wlr_surface *> present;
    const LayoutPoint origin = origin_of(own_->node);
    for (const Placement &placement : layout_.surfaces) {
        wlr_surface *each = surface_of(placement);
        present.insert(each);
        ScaledSurface::TreeInfo info{.origin = origin,
                                     .corner = each == surface_ ? params.corner : std::nullopt,
                                     .is_popup = params.is_popup,
                                     .takes_input = params.takes_input};
        const Placement &root = layout_.surfaces.front();
        if (params.shaded_image && root.fit && shader_input_ && shader_input_->has(each)) {
            info.shaded = {*params.shaded_image, root.fit->mapping.content,
                           root.context.projection.rotation(), shader_input_->is_opaque};
        }
        ScaledSurface &scaled = scaled_surface_for(each);
        remapped_ |= scaled.apply(placement, info);
        redraws_ += info.shaded && scaled.was_redrawn() ? 1 : 0;
    }
    scaled_.for_each([&](const ScaledSurface &each) {
        if (!present.contains(each.surface())) {
            scaled_.erase(each.surface());
        }
    });
    restack();
    if (stock_.is_single()) {
        give_hits_to_stock_node();
    }
}

void SurfaceTree::give_hits_to_stock_node() {
    const LayoutRect box = scaled_.find(surface_)->box();
    wlr_scene_node_place_below(&own_->node, &stock_.node());
    stock_.take_hits(box, [this](LayoutPosition &position) {
        const ScaledSurface *root = scaled_.find(surface_);
        if (root == nullptr) {
            return false;
        }
        position = position + fractional(origin_of(stock_.node()) - root->corner());
        return root->accepts(position) || root->is_on_bar(position);
    });
}

void SurfaceTree::restack() const {
    wlr_scene_node *below = nullptr;
    const auto put = [&](wlr_scene_node &node) {
        if (below != nullptr) {
            wlr_scene_node_place_above(&node, below);
        }
        below = &node;
    };
    for (const Layer &layer : layout_.stack) {
        const ScaledSurface *scaled = scaled_.find(surface_of(layout_.surfaces[layer.surface]));
        if (layer.is_background) {
            put(scaled->bars()->color_node());
            put(scaled->bars()->input_node());
        } else {
            put(scaled->picture_node().node());
        }
    }
}

void SurfaceTree::report() const {
    for (const Placement &placement : layout_.surfaces) {
        SurfaceRequest *request = requests_.find(surface_of(placement));
        if (request != nullptr && !placement.target.size.empty()) {
            request->report_mapping(report_of(placement));
        }
    }
}

} // namespace wlfit
