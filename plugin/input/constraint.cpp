#include "input/constraint.hpp"

#include "scene/limits.hpp"
#include "scene/surface_state.hpp"

namespace wlfit {
namespace {

LayoutRegion for_host(const ScaledSurface *scaled, const SurfaceRegion &region) {
    if (scaled == nullptr) {
        return LayoutRegion(*region.get());
    }
    if (pixman_region32_n_rects(region.get()) > max_constraint_rectangles) {
        return LayoutRegion(scaled->to_host(fractional(region.extents())));
    }
    LayoutRegion mapped;
    for (const SurfaceRect &box : region.boxes()) {
        mapped.add(scaled->to_host(fractional(box)));
    }
    return mapped;
}

} // namespace

Constraint::Constraint(wl_event_loop *loop, const ScaledSurfaces &surfaces, const Roles &roles,
                       wlr_pointer_constraint_v1 *constraint, std::function<void()> destroy)
    : surfaces_(surfaces), roles_(roles), constraint_(constraint),
      client_region_(constraint->current.region), seen_commit_(constraint->surface->current.seq),
      tell_host_(loop, [this] { tell_host(); }) {
    commit_.connect_first(surface()->events.commit, [this] { handle_commit(); });
    destroy_.connect(constraint->events.destroy, std::move(destroy));
    translate();
}

Constraint::~Constraint() {
    if (translated_) {
        input_region_of(*surface()).store(surface()->input_region);
    }
}

void Constraint::handle_commit() {
    if (std::exchange(seen_commit_, surface()->current.seq) == surface()->current.seq) {
        return;
    }
    const wlr_pointer_constraint_v1_state &state = constraint_->current;
    if ((state.committed & WLR_POINTER_CONSTRAINT_V1_STATE_REGION) != 0) {
        client_region_ = SurfaceRegion(state.region);
    }
    if ((state.committed & WLR_POINTER_CONSTRAINT_V1_STATE_CURSOR_HINT) != 0) {
        client_hint_ = {state.cursor_hint.x, state.cursor_hint.y};
    }
    translate();
}

void Constraint::translate() {
    const ScaledSurface *scaled = surfaces_.find(surface());
    if (!std::exchange(translated_, scaled != nullptr) && scaled == nullptr) {
        return;
    }
    LayoutRegion input = for_host(scaled, input_region_of(*surface()));
    const LayoutRegion region = for_host(scaled, client_region_);
    input.store(surface()->input_region);
    region.store(constraint_->current.region);
    (region.empty() ? input : input.cut_to(region)).store(constraint_->region);

    const LayoutPosition hint =
        scaled != nullptr ? scaled->to_host(client_hint_) : same_in<LayoutSpace>(client_hint_);
    constraint_->current.cursor_hint.x = hint.x;
    constraint_->current.cursor_hint.y = hint.y;
}

void Constraint::remap() {
    const LayoutRegion before = region_for_host();
    translate();
    if (region_for_host() != before) {
        tell_host_.schedule();
    }
}

// sway keeps a copy of the region, which it renews only on a commit.
void Constraint::tell_host() {
    if (Role *role = roles_.find(surface())) {
        role->emit_commit();
    }
}

Constraints::Constraints(wl_event_loop *loop, ScaledSurfaces &surfaces, const Roles &roles)
    : loop_(loop), surfaces_(surfaces), roles_(roles) {
    surfaces.on_remap().connect(remap_, [this](wlr_surface &root) {
        for_each_in_tree(root, [&](const wlr_surface &surface) {
            if (const auto found = all_.find(&surface); found != all_.end()) {
                found->second.for_each([](Constraint &constraint) { constraint.remap(); });
            }
        });
    });
}

void Constraints::attach(wlr_pointer_constraints_v1 *manager) {
    new_constraint_.connect_first(manager->events.new_constraint, [this](void *data) {
        add(static_cast<wlr_pointer_constraint_v1 *>(data));
    });
    // The manager has no destroy signal. It goes with the display, so leave just before it does.
    wl_list_insert(manager->display_destroy.link.prev,
                   &display_destroy_.prepare([this] { new_constraint_.disconnect(); })->link);
}

void Constraints::add(wlr_pointer_constraint_v1 *constraint) {
    all_[constraint->surface].add(constraint->seat, loop_, surfaces_, roles_, constraint,
                                  [this, constraint] { remove(constraint); });
    on_new_.emit(*constraint);
}

void Constraints::remove(const wlr_pointer_constraint_v1 *constraint) {
    auto &on_surface = all_.at(constraint->surface);
    on_surface.erase(constraint->seat);
    if (on_surface.empty()) {
        all_.erase(constraint->surface);
    }
}

const Constraint *Constraints::find(const wlr_surface *surface, const wlr_seat *seat) const {
    const auto found = all_.find(surface);
    return found == all_.end() ? nullptr : found->second.find(seat);
}

} // namespace wlfit
