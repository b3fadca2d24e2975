#include "input/confinement.hpp"

#include "window/window.hpp"

namespace wlfit {
namespace {

// This works even where the host has no key bindings, or a program has inhibited them.
bool escape_keys_are_held(wlr_seat &seat) {
    constexpr uint32_t keys = WLR_MODIFIER_CTRL | WLR_MODIFIER_ALT;
    wlr_keyboard *keyboard = wlr_seat_get_keyboard(&seat);
    return keyboard != nullptr && (wlr_keyboard_get_modifiers(keyboard) & keys) == keys;
}

bool is_on_popup_of(const Roles &roles, const Window &window, LayoutPosition position) {
    wlr_scene_node *node = wlr_scene_node_at(&window.tree()->scene().tree.node, position.x,
                                             position.y, nullptr, nullptr);
    wlr_surface *surface = node != nullptr ? surface_of(*node) : nullptr;
    return roles.window_of(surface) == &window &&
           wlr_surface_get_root_surface(surface) != window.surface();
}

} // namespace

LayoutPosition confined(const Roles &roles, const Constraints &constraints, wlr_seat &seat,
                        LayoutPosition from, LayoutPosition to) {
    wlr_surface *focus = seat.keyboard_state.focused_surface;
    const auto *window = dynamic_cast<const Window *>(roles.window_of(focus));
    if (window == nullptr || !window->decision().confines || !window->is_mapped() ||
        constraints.find(seat.pointer_state.focused_surface, &seat) != nullptr) {
        return to;
    }
    const LayoutArea content = fractional(window->content_box());
    if (!content.contains(from) || content.contains(to) || escape_keys_are_held(seat) ||
        is_on_popup_of(roles, *window, to)) {
        return to;
    }
    return {std::clamp(to.x, content.x, content.right() - 1),
            std::clamp(to.y, content.y, content.bottom() - 1)};
}

} // namespace wlfit
