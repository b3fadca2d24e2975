#include "window/role.hpp"

#include "geometry/room.hpp"
#include "scene/output_grids.hpp"
#include "scene/surface_state.hpp"

namespace wlfit {

Role::~Role() {
    set_surface(nullptr);
}

const SurfaceRequests &Role::requests() const {
    return roles_.requests_;
}

wl_event_loop *Role::loop() const {
    return roles_.loop_;
}

void Role::set_surface(wlr_surface *surface) {
    claim_size(std::nullopt);
    destroy_tree();
    roles_.index_.remove(surface_, this);
    for (Listener *listener : {&commit_, &after_commit_, &map_, &unmap_, &destroy_}) {
        listener->disconnect();
    }
    surface_ = surface;
    if (surface == nullptr) {
        return;
    }
    roles_.index_.add(surface, this);
    destroy_.connect_first(surface->events.destroy, [this] { set_surface(nullptr); });
    commit_.connect_first(surface->events.commit, [this] {
        if (emitting_commit_ || !commit_changes_nothing()) {
            begin_commit();
        }
    });
    map_.connect_first(surface->events.map, [this] { handle_map(); });
}

void Role::begin_commit() {
    after_commit_.connect_to_emission(surface_->events.commit, [this] {
        after_commit_.disconnect();
        claim_size(std::nullopt);
    });
    if (!emitting_commit_) {
        claim_size(std::nullopt);
        handle_commit();
    }
    claim_size(claimed_size());
}

void Role::claim_size(std::optional<SurfaceSize> size) {
    if (std::exchange(claims_size_, size.has_value()) || size) {
        const SurfaceSize claimed = size.value_or(size_of(*surface_));
        surface_->current.width = clamp_to_int32(claimed.width);
        surface_->current.height = clamp_to_int32(claimed.height);
    }
}

void Role::create_tree(const HostNodes &nodes) {
    tree_ = std::make_unique<SurfaceTree>(
        loop(), roles_.scaled_, requests(), surface_, nodes,
        SurfaceTree::Callbacks{.stale = [this] { update(); },
                               .root_destroyed = [this] { destroy_tree(); }});
    // After the host's handler: sway copies a closing window's nodes in it.
    unmap_.connect(surface_->events.unmap, [this] { update(); });
    update();
    // cage places an X11 dialog by this size as it maps it.
    if (surface_->mapped) {
        claim_size(claimed_size());
    }
}

void Role::destroy_tree() {
    if (tree_) {
        tree_.reset();
        roles_.on_rescale_.emit(*this);
    }
}

void Role::update() {
    if (!after_commit_.connected()) {
        claim_size(std::nullopt);
    }
    if (tree_ && tree_->refresh(layout_params(tree_has_request(requests(), *surface_)))) {
        roles_.on_rescale_.emit(*this);
    }
}

void Role::update_for_frame() {
    if (tree_ && !tree_->layout().surfaces.empty()) {
        update();
    }
}

void Role::emit_commit() {
    wlr_surface *committing = surface();
    if (committing == nullptr || !committing->mapped || emitting_commit_) {
        return;
    }
    // Every listener has seen the last real commit. This one brings nothing new.
    committing->current.committed = 0;
    pixman_region32_clear(&committing->buffer_damage);
    committing->current.dx = committing->current.dy = 0;
    // A host configures on an initial commit, and would then be answered without end.
    if (wlr_xdg_surface *xdg_surface = wlr_xdg_surface_try_from_wlr_surface(committing)) {
        xdg_surface->initial_commit = false;
    }
    emitting_commit_ = true;
    wl_signal_emit_mutable(&committing->events.commit, committing);
    emitting_commit_ = false;
}

const Placement *Role::placement() const {
    return tree_ && tree_->draws() ? &tree_->layout().surfaces.front() : nullptr;
}

std::optional<LayoutContext> Role::context_of(const Role *leader) {
    const Placement *placed = leader != nullptr ? leader->placement() : nullptr;
    if (placed == nullptr || placed->context.projection.is_native()) {
        return std::nullopt;
    }
    return placed->context.unbounded();
}

LayoutContext Role::whole_on_output(LayoutContext context, const SurfaceRect &part,
                                    const Role *parent_menu,
                                    std::optional<LayoutPosition> pointer) const {
    const Projection &asked = context.projection;
    const Placement *parent = parent_menu != nullptr ? parent_menu->placement() : nullptr;
    const std::optional<PixelRect> beside =
        parent != nullptr && parent->picture ? std::optional(parent->picture->to) : std::nullopt;
    const LayoutRect box =
        asked.grid().covering(beside.value_or(asked.to_pixels(fractional(part))));
    // It stays on its window's output, unless it is wholly off that.
    const wlr_scene_output *other = output_at(tree_->scene(), box);
    const bool is_elsewhere = box.cut_to(asked.grid().box()).empty() && other != nullptr &&
                              !box.cut_to(grid_of(*other).box()).empty();
    MenuSurroundings around{beside};
    if (pointer) {
        const PixelPosition pixel = asked.grid().to_pixels(*pointer);
        around.pointer = {floor_to_whole(pixel.x), floor_to_whole(pixel.y)};
    }
    context.projection =
        kept_whole(asked, part, is_elsewhere ? grid_of(*other).box() : asked.grid().box(), around);
    return context;
}

LayoutPoint Role::corner() const {
    const SurfacePoint offset = tree_->nodes().geometry_at_root
                                    ? geometry_of(requests(), *surface_).origin()
                                    : SurfacePoint{};
    return tree_->origin() - same_in<LayoutSpace>(offset);
}

Roles::Roles(wl_event_loop *loop, ScaledSurfaces &scaled, SurfaceRequests &requests)
    : loop_(loop), scaled_(scaled), requests_(requests) {
    requests.on_subsurface_commit().connect(
        subsurface_commit_, [this](wlr_surface &surface) { refresh_soon(&surface); });
}

const Role *Roles::window_of(wlr_surface *surface) const {
    const Role *role = surface != nullptr ? find(wlr_surface_get_root_surface(surface)) : nullptr;
    while (role != nullptr && role->leader() != nullptr) {
        role = role->leader();
    }
    return role;
}

void Roles::update_all() const {
    index_.for_each([](Role &role) { role.update(); });
}

void Roles::update_all_for_frame() const {
    index_.for_each([](Role &role) { role.update_for_frame(); });
}

void Roles::refresh_soon(wlr_surface *surface_or_subsurface) const {
    const Role *role = find(wlr_surface_get_root_surface(surface_or_subsurface));
    if (role != nullptr && role->tree() != nullptr) {
        role->tree()->refresh_soon();
    }
}

} // namespace wlfit
