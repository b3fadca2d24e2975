#include "conformance/desktop.hpp"

extern "C" {
#include <wlr/types/wlr_primary_selection.h>
#include <wlr/types/wlr_primary_selection_v1.h>
#include <wlr/types/wlr_xdg_output_v1.h>
#include <wlr/util/edges.h>
}

#include <algorithm>

#include <poll.h>

namespace wlfit::test {

Desktop::Desktop(const wlfit_options *options, bool bare) : host(options, bare) {
    wlr_seat_set_capabilities(host.seat, WL_SEAT_CAPABILITY_POINTER | WL_SEAT_CAPABILITY_TOUCH |
                                             WL_SEAT_CAPABILITY_KEYBOARD);
    wlr_xdg_output_manager_v1_create(host.display, host.layout);
    wlr_primary_selection_v1_device_manager_create(host.display);
    selection_.connect(host.seat->events.request_set_selection, [this](void *data) {
        const auto &event = *static_cast<wlr_seat_request_set_selection_event *>(data);
        wlr_seat_set_selection(host.seat, event.source, event.serial);
    });
    primary_selection_.connect(host.seat->events.request_set_primary_selection, [this](void *data) {
        const auto &event = *static_cast<wlr_seat_request_set_primary_selection_event *>(data);
        wlr_seat_set_primary_selection(host.seat, event.source, event.serial);
    });
    new_toplevel_.connect(host.shell->events.new_toplevel, [this](void *data) {
        add_toplevel(static_cast<wlr_xdg_toplevel *>(data));
    });

    host.plug(1200, 1200);
    frame_.connect(host.outputs.front()->events.frame, [this] { is_frame_due_ = true; });
}

void Desktop::turn() {
    pollfd ready{wl_event_loop_get_fd(wl_display_get_event_loop(host.display)), POLLIN};
    poll(&ready, 1, -1);
    host.dispatch([this] {
        // Many tests show nothing, and a first frame is most of a test's cost.
        const auto is_mapped = [](const Window &window) { return window.surface->mapped; };
        if (is_frame_due_ && std::ranges::any_of(host.windows, is_mapped)) {
            is_frame_due_ = false;
            host.render();
            wl_event_loop_dispatch_idle(wl_display_get_event_loop(host.display));
        }
        refresh_pointer();
    });
}

void Desktop::add_toplevel(wlr_xdg_toplevel *toplevel) {
    wlr_surface *surface = toplevel->base->surface;
    Listeners &listeners = toplevels_[toplevel];
    listeners.map.connect(surface->events.map, [=, this] { activate(surface); });
    listeners.move.connect(toplevel->events.request_move, [=, this] { begin_drag(surface, 0); });
    listeners.resize.connect(toplevel->events.request_resize, [=, this](void *data) {
        begin_drag(surface, static_cast<wlr_xdg_toplevel_resize_event *>(data)->edges);
    });
    listeners.destroy.connect(toplevel->events.destroy, [=, this] {
        drag_.reset();
        toplevels_.erase(toplevel);
    });
}

Desktop::Window *Desktop::window_of(const wlr_surface *surface) {
    const auto found = std::ranges::find(host.windows, surface, &Window::surface);
    return found != host.windows.end() ? &*found : nullptr;
}

void Desktop::activate(wlr_surface *surface) {
    if (window_of(surface) == nullptr) {
        return;
    }
    for (const Window &window : host.windows) {
        if (window.toplevel != nullptr && window.toplevel->base->initialized &&
            window.toplevel->scheduled.activated != (window.surface == surface)) {
            wlr_xdg_toplevel_set_activated(window.toplevel, window.surface == surface);
        }
    }
    host.focus(surface);
}

void Desktop::move_window(wlr_surface *surface, int x, int y) {
    if (Window *window = window_of(surface)) {
        window->box.x = x;
        window->box.y = y;
        // A layer surface has been placed inside its frame.
        const wlr_scene_node &content = window->content->node;
        wlr_scene_node_set_position(&window->frame->node, x - content.x, y - content.y);
    }
}

void Desktop::begin_drag(wlr_surface *surface, uint32_t edges) {
    if (pointer_ && host.seat->pointer_state.button_count > 0) {
        const Window &window = *window_of(surface);
        const wlr_box size = host.geometry_of(window);
        drag_ = {surface,
                 edges,
                 {window.box.x, window.box.y, size.width, size.height},
                 pointer_->first,
                 pointer_->second};
        wlr_seat_pointer_notify_clear_focus(host.seat);
    }
}

void Desktop::continue_drag() {
    if (!drag_ || !pointer_) {
        return;
    }
    const auto dx = static_cast<int>(pointer_->first - drag_->x);
    const auto dy = static_cast<int>(pointer_->second - drag_->y);
    const auto has = [edges = drag_->edges](uint32_t edge) { return (edges & edge) != 0 ? 1 : 0; };
    wlr_box box = drag_->box;
    if (drag_->edges == 0) {
        move_window(drag_->surface, box.x + dx, box.y + dy);
        return;
    }
    box.x += dx * has(WLR_EDGE_LEFT);
    box.y += dy * has(WLR_EDGE_TOP);
    box.width = std::max(1, box.width + dx * (has(WLR_EDGE_RIGHT) - has(WLR_EDGE_LEFT)));
    box.height = std::max(1, box.height + dy * (has(WLR_EDGE_BOTTOM) - has(WLR_EDGE_TOP)));
    host.place(*window_of(drag_->surface), Compositor::State::floating, box);
}

void Desktop::refresh_pointer() {
    if (!pointer_ || drag_) {
        return;
    }
    const Compositor::Hit hit = host.hit(pointer_->first, pointer_->second);
    if (hit != last_hit_ || hit.surface != host.seat->pointer_state.focused_surface) {
        move_pointer_to(pointer_->first, pointer_->second);
    }
}

void Desktop::move_pointer_to(double x, double y) {
    pointer_ = {x, y};
    if (drag_) {
        continue_drag();
        return;
    }
    last_hit_ = host.hit(x, y);
    host.move_pointer(x, y);
}

void Desktop::move_pointer_by(double dx, double dy) {
    host.send_relative_motion(dx, dy);
    const wlr_pointer_constraint_v1 *constraint = wlr_pointer_constraints_v1_constraint_for_surface(
        host.constraints, host.seat->pointer_state.focused_surface, host.seat);
    const auto [x, y] = pointer_.value_or(std::pair(0., 0.));
    if (constraint != nullptr) {
        const Compositor::Hit from = host.hit(x, y);
        double to_x = from.x;
        double to_y = from.y;
        if (constraint->type == WLR_POINTER_CONSTRAINT_V1_CONFINED) {
            wlr_region_confine(&constraint->region, from.x, from.y, from.x + dx, from.y + dy, &to_x,
                               &to_y);
        }
        dx = to_x - from.x;
        dy = to_y - from.y;
    }
    move_pointer_to(x + dx, y + dy);
}

void Desktop::press(uint32_t button, bool down) {
    if (wlr_surface *surface = host.seat->pointer_state.focused_surface; surface && down) {
        activate(wlr_surface_get_root_surface(surface));
    }
    wlr_seat_pointer_notify_button(host.seat, 0, button,
                                   down ? WL_POINTER_BUTTON_STATE_PRESSED
                                        : WL_POINTER_BUTTON_STATE_RELEASED);
    wlr_seat_pointer_notify_frame(host.seat);
    drag_ = down ? drag_ : std::nullopt;
}

} // namespace wlfit::test
