#include "kiosk/shell/windows.hpp"

namespace wlfit::kiosk {

std::string shortened(std::string text) {
    size_t end = 2000;
    if (text.size() > end) {
        while (end > 0 && (text[end] & 0xc0) == 0x80) {
            end--; // to the start of a UTF-8 character
        }
        text.resize(end);
    }
    return text;
}

Window *Windows::main() const {
    for (Window *window : mapped_) {
        if (window->parent() == nullptr) {
            return window;
        }
    }
    return front();
}

void Windows::map(Window &window) {
    window.tree->node.data = &window;
    focus(&window);
    on_map.emit(&window);
}

void Windows::unmap(Window &window) {
    const bool had_focus = &window == front();
    window.tree->node.data = nullptr;
    std::erase(mapped_, &window);
    on_unmap.emit(&window);
    if (had_focus) {
        give_focus();
    }
    on_scene_change.emit();
}

void Windows::focus(Window *window) {
    if (window == nullptr || window == front()) {
        return;
    }
    if (front() != nullptr) {
        front()->activate(false);
    }
    std::erase(mapped_, window);
    mapped_.insert(mapped_.begin(), window);
    give_focus();
    on_scene_change.emit();
}

void Windows::set_active(bool is_active) {
    if (std::exchange(is_active_, is_active) != is_active) {
        give_focus();
    }
}

void Windows::set_fullscreen(bool is_fullscreen) {
    if (std::exchange(are_fullscreen_, is_fullscreen) != is_fullscreen) {
        on_fullscreen.emit();
    }
}

void Windows::give_focus() {
    Window *window = front();
    if (window != nullptr) {
        raise_with_dialogs(*window);
        window->activate(is_active_);
    }
    focus_keyboard(window != nullptr ? window->surface : nullptr);
    on_focus.emit();
}

// wlroots refuses a loop of parents, so this ends.
void Windows::raise_with_dialogs(const Window &window) {
    wlr_scene_node_raise_to_top(&window.tree->node);
    for (size_t i = mapped_.size(); i-- > 0;) {
        if (mapped_[i]->parent() == window.surface) {
            raise_with_dialogs(*mapped_[i]);
        }
    }
}

void Windows::focus_keyboard(wlr_surface *surface) {
    wlr_seat *seat = server_.seat;
    // An open menu would swallow the change.
    wlr_seat_keyboard_end_grab(seat);
    wlr_keyboard *keyboard = wlr_seat_get_keyboard(seat);
    if (surface == nullptr || !is_active_) {
        wlr_seat_keyboard_notify_clear_focus(seat);
    } else if (keyboard != nullptr) {
        wlr_seat_keyboard_notify_enter(seat, surface, keyboard->keycodes, keyboard->num_keycodes,
                                       &keyboard->modifiers);
    } else {
        wlr_seat_keyboard_notify_enter(seat, surface, nullptr, 0, nullptr);
    }
}

Hit Windows::hit_test(Point position) const {
    Hit hit;
    wlr_scene_node *node = wlr_scene_node_at(&server_.clickable->node, position.x, position.y,
                                             &hit.local.x, &hit.local.y);
    if (node == nullptr || node->type != WLR_SCENE_NODE_BUFFER) {
        return hit;
    }
    const wlr_scene_surface *scene_surface =
        wlr_scene_surface_try_from_buffer(wlr_scene_buffer_from_node(node));
    hit.surface = scene_surface != nullptr ? scene_surface->surface : nullptr;
    hit.origin = position - hit.local;
    for (; node->parent != nullptr; node = &node->parent->node) {
        if (node->parent == server_.window_layer) {
            hit.window = static_cast<Window *>(node->data);
        }
    }
    return hit;
}

} // namespace wlfit::kiosk
