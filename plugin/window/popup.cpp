#include "window/popup.hpp"

#include "scene/surface_state.hpp"

namespace wlfit {
namespace {

// Null for a surface that cannot have xdg popups.
wl_list *popups_of(wlr_surface *surface) {
    if (wlr_xdg_surface *xdg_surface = wlr_xdg_surface_try_from_wlr_surface(surface)) {
        return &xdg_surface->popups;
    }
    wlr_layer_surface_v1 *layer = wlr_layer_surface_v1_try_from_wlr_surface(surface);
    return layer != nullptr ? &layer->popups : nullptr;
}

} // namespace

Popup::Popup(Roles &roles, const OutputGrids &grids, ClientCounter &counter, wlr_xdg_popup *popup,
             std::function<void()> destroy)
    : Role(roles), grids_(grids), popup_(popup), mark_(counter, popup->base->client->client) {
    set_surface(popup->base->surface);
    destroy_.connect(popup->events.destroy, std::move(destroy));
}

std::optional<LayoutParams> Popup::layout_params(bool wants_reports) {
    const std::optional<LayoutContext> parent = context_of(leader());
    if (!surface()->mapped || (!parent && !wants_reports)) {
        return std::nullopt;
    }
    const LayoutRect box = rect_in<LayoutSpace>(popup_->current.geometry);
    // wlroots does this after the commit that moves the popup, which is too late for the layout.
    if (tree()->nodes().geometry_at_root) {
        move_node(*tree()->nodes().root, box.origin());
    }

    LayoutParams params{.fitting = requested_fitting(requests(), *surface()),
                        .corner = corner(),
                        .scales_with_parent = parent.has_value(),
                        .is_popup = true};
    const RequestedState &requested = requests().state_of(surface());
    if (requested.settings.mode && !requested.target && !box.empty()) {
        params.fitting.box = box.size();
    }
    if (parent) {
        const LayoutContext asked =
            parent->moved(geometry_of(requests(), *popup_->parent).origin() +
                          same_in<SurfaceSpace>(box.origin()) - params.fitting.geometry.origin());
        // At its own size, it is where it would be without wlfit.
        const auto factors = asked.projection.factors();
        const bool is_as_drawn = factors.width == 1 && factors.height == 1 &&
                                 asked.projection.rotation() == Transform::normal;
        params.context = is_as_drawn ? asked
                                     : whole_on_output(asked, params.fitting.geometry,
                                                       dynamic_cast<const Popup *>(leader()));
    } else {
        const LayoutRect place = LayoutRect::at(tree()->origin(), box.size());
        params.context.projection =
            Projection::native(grids_.of(output_at(tree()->scene(), place)), corner());
    }
    return params;
}

Popups::Popups(Roles &roles, const ScaledSurfaces &scaled, const OutputGrids &grids)
    : roles_(roles), scaled_(scaled), grids_(grids) {
    roles.on_rescale().connect(rescale_,
                               [this](const Role &role) { update_children_of(role.surface()); });
}

void Popups::update_children_of(wlr_surface *parent) const {
    if (wl_list *children = popups_of(parent)) {
        wlr_xdg_popup *child = nullptr;
        wl_list_for_each(child, children, link) {
            if (Popup *popup = all_.find(child)) {
                popup->update();
            }
        }
    }
}

Popup *Popups::add(wlr_xdg_popup *popup) {
    all_.erase(popup);
    if (counter_.of(popup->base->client->client) >= max_popups_per_client) {
        return nullptr;
    }
    // wlroots lets a client make a popup its own ancestor.
    const wlr_surface *ancestor = popup->parent;
    for (const Role *role = roles_.find(ancestor); role != nullptr; role = role->leader()) {
        const wlr_xdg_popup *above = wlr_xdg_popup_try_from_wlr_surface(role->surface());
        ancestor = above != nullptr ? above->parent : nullptr;
    }
    if (ancestor == popup->base->surface) {
        return nullptr;
    }
    return &all_.add(popup, roles_, grids_, counter_, popup, [this, popup] { all_.erase(popup); });
}

wlr_box Popups::box_for_client(const wlr_xdg_popup &popup, const wlr_box &box) const {
    const Role *window = roles_.window_of(popup.parent);
    const ScaledSurface *scaled = window != nullptr ? scaled_.find(window->surface()) : nullptr;
    if (scaled == nullptr) {
        return box;
    }
    constexpr double noise = 1e-6;
    const auto area = fractional(rect_in<LayoutSpace>(box));
    const SurfaceArea client = spanning(scaled->to_client(area.origin()),
                                        scaled->to_client({area.right(), area.bottom()}));
    SurfaceRect inside = SurfaceRect::from_edges(
        ceil_to_whole(client.x - noise), ceil_to_whole(client.y - noise),
        floor_to_whole(client.right() + noise), floor_to_whole(client.bottom() + noise));
    inside.width = std::max<int64_t>(1, inside.width);
    inside.height = std::max<int64_t>(1, inside.height);
    return box_of(inside);
}

} // namespace wlfit
