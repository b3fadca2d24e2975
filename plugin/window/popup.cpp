#include "window/popup.hpp"

#include "window/desktop.hpp"
#include "window/surface_state.hpp"

namespace wlfit {

Popup::Popup(Desktop &desktop, wlr_xdg_popup *popup)
    : Role(desktop), popup_(popup), mark_(desktop.popup_tally, popup->base->client->client) {
    set_surface(popup->base->surface);
    destroy_.connect(popup->events.destroy, [this] { desktop_.popups.erase(popup_); });
}

Popup *Popup::take_on(Desktop &desktop, wlr_xdg_popup *popup) {
    desktop.popups.erase(popup);
    if (desktop.popup_tally.of(popup->base->client->client) >= max_popups_per_client) {
        return nullptr;
    }
    // wlroots lets a client make a popup its own ancestor.
    const wlr_surface *ancestor = popup->parent;
    for (const Role *role = desktop.role_of(ancestor); role != nullptr; role = role->leader()) {
        const wlr_xdg_popup *above = wlr_xdg_popup_try_from_wlr_surface(role->surface());
        ancestor = above != nullptr ? above->parent : nullptr;
    }
    if (ancestor == popup->base->surface) {
        return nullptr;
    }
    return &desktop.popups.add<Popup>(popup, desktop, popup);
}

const Role *Popup::leader() const {
    return desktop_.role_of(popup_->parent);
}

std::optional<Stance> Popup::stance(View &view, bool wants_reports) {
    const std::optional<LayoutContext> parent = leader_context();
    if (!surface()->mapped || (!parent && !wants_reports)) {
        return std::nullopt;
    }
    const LayoutRect box = rect_in<LayoutSpace>(popup_->current.geometry);
    // wlroots does this after the commit that moves the popup, which is too late for the layout.
    if (view.mount().geometry_at_root) {
        move_node(*view.mount().root, box.origin());
    }

    Stance stance{.fitting = requested_fitting(desktop_, *surface())};
    stance.corner = corner();
    stance.scales_with_parent = parent.has_value();
    if (parent) {
        stance.context =
            parent->moved(geometry_of(desktop_, *popup_->parent).origin() +
                          same_in<SurfaceSpace>(box.origin()) - stance.fitting.geometry.origin());
    } else {
        const LayoutRect place = LayoutRect::at(view.origin(), box.size());
        stance.context.projection =
            Projection::native(desktop_.grid_for(desktop_.output_at(view, place)), stance.corner);
    }
    return stance;
}

wlr_box popup_room_for_client(const Desktop &desktop, const wlr_xdg_popup &popup,
                              const wlr_box &room) {
    const Role *window = desktop.role_of(popup.parent);
    while (window != nullptr && window->leader() != nullptr) {
        window = window->leader();
    }
    const Piece *piece = window != nullptr ? desktop.piece_of(window->surface()) : nullptr;
    if (piece == nullptr) {
        return room;
    }
    constexpr double noise = 1e-6;
    const auto area = fractional(rect_in<LayoutSpace>(room));
    const SurfacePosition first = piece->to_client(area.origin());
    const SurfacePosition last = piece->to_client({area.right(), area.bottom()});
    SurfaceRect inside =
        SurfaceRect::from_edges(ceil_to_whole(first.x - noise), ceil_to_whole(first.y - noise),
                                floor_to_whole(last.x + noise), floor_to_whole(last.y + noise));
    inside.width = std::max<int64_t>(1, inside.width);
    inside.height = std::max<int64_t>(1, inside.height);
    return box_of(inside);
}

} // namespace wlfit
