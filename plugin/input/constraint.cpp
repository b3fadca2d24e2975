#include "input/constraint.hpp"

#include "input/input.hpp"
#include "window/role.hpp"
#include "window/surface_state.hpp"

namespace wlfit {
namespace {

LayoutRegion for_host(const Piece *piece, const SurfaceRegion &region) {
    if (piece == nullptr) {
        return LayoutRegion(*region.get());
    }
    if (pixman_region32_n_rects(region.get()) > max_constraint_rectangles) {
        return LayoutRegion(piece->to_host(fractional(region.extents())));
    }
    LayoutRegion mapped;
    for (const SurfaceRect &box : region.boxes()) {
        mapped.add(piece->to_host(fractional(box)));
    }
    return mapped;
}

} // namespace

Constraint::Constraint(Desktop &desktop, Input &input, wlr_pointer_constraint_v1 *constraint)
    : desktop_(desktop), constraint_(constraint), client_region_(constraint->current.region),
      seen_commit_(constraint->surface->current.seq),
      tell_host_(desktop.loop, [this] { tell_host(); }) {
    commit_.connect_first(surface()->events.commit, [this] { handle_commit(); });
    destroy_.connect(constraint->events.destroy,
                     [&input, constraint] { input.remove(constraint); });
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
    const Piece *piece = desktop_.piece_of(surface());
    if (!std::exchange(translated_, piece != nullptr) && piece == nullptr) {
        return;
    }
    LayoutRegion input = for_host(piece, input_region_of(*surface()));
    const LayoutRegion region = for_host(piece, client_region_);
    input.store(surface()->input_region);
    region.store(constraint_->current.region);
    (region.empty() ? input : input.cut_to(region)).store(constraint_->region);

    const LayoutPosition hint =
        piece != nullptr ? piece->to_host(client_hint_) : same_in<LayoutSpace>(client_hint_);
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
    if (Role *role = desktop_.role_of(surface())) {
        role->emit_commit();
    }
}

} // namespace wlfit
