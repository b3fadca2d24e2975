#include "kiosk/input/pointer.hpp"

#include "kiosk/input/cursor_theme.hpp"

namespace wlfit::kiosk {
namespace {

// A drag or an open menu follows the pointer from surface to surface instead.
bool is_held(wlr_seat *seat) {
    return seat->pointer_state.button_count > 0 && !wlr_seat_pointer_has_grab(seat);
}

} // namespace

Pointer::Pointer(Server &server, Windows &windows)
    : server_(server), windows_(windows), theme_(create_cursor_theme()),
      refresh_(server.loop, [this] { refresh(); }) {
    wlr_seat *seat = server.seat;
    auto &events = server.cursor->events;
    hooks_.on(events.motion, [this](wlr_pointer_motion_event *event) { handle_motion(*event); });
    hooks_.on(events.motion_absolute,
              [this](wlr_pointer_motion_absolute_event *event) { handle_absolute_motion(*event); });
    hooks_.on(events.button, [this](const wlr_pointer_button_event *event) {
        press(event->time_msec, event->button, event->state == WL_POINTER_BUTTON_STATE_PRESSED);
    });
    hooks_.on(events.axis, [seat](const wlr_pointer_axis_event *event) {
        wlr_seat_pointer_notify_axis(seat, event->time_msec, event->orientation, event->delta,
                                     event->delta_discrete, event->source,
                                     event->relative_direction);
    });
    hooks_.on(events.frame, [seat] { wlr_seat_pointer_notify_frame(seat); });
    hooks_.on(seat->events.request_set_cursor,
              [this](const wlr_seat_pointer_request_set_cursor_event *event) {
                  if (has_image_ &&
                      event->seat_client == server_.seat->pointer_state.focused_client) {
                      wlr_cursor_set_surface(server_.cursor, event->surface, event->hotspot_x,
                                             event->hotspot_y);
                  }
              });
    // One client's image must not linger over another, or over a bar.
    hooks_.on(seat->pointer_state.events.focus_change, [this] { show_arrow(); });
    hooks_.on(windows.on_scene_change, [this] { refresh_soon(); });
}

Pointer::~Pointer() {
    wlr_cursor_unset_image(server_.cursor);
    wlr_xcursor_manager_destroy(theme_);
}

void Pointer::show_arrow() {
    if (has_image_) {
        wlr_cursor_set_xcursor(server_.cursor, theme_, "default");
    }
}

void Pointer::set_has_image(bool has_image) {
    has_image_ = has_image;
    if (!has_image) {
        wlr_cursor_unset_image(server_.cursor);
    }
}

void Pointer::set_present(bool is_present) {
    is_present_ = is_present;
    if (!is_present) {
        wlr_seat_pointer_notify_clear_focus(server_.seat);
        wlr_cursor_unset_image(server_.cursor);
    }
}

void Pointer::follow_cursor(uint32_t time) {
    wlr_seat *seat = server_.seat;
    const Point at = position();
    is_present_ = true;
    if (!is_held(seat)) {
        const Hit hit = windows_.hit_test(at);
        origin_ = hit.origin;
        if (hit.surface != nullptr) {
            wlfit_seat_pointer_notify_enter(server_.wlfit, seat, hit.surface, hit.local.x,
                                            hit.local.y);
        } else {
            wlr_seat_pointer_notify_clear_focus(seat);
        }
    }
    wlfit_seat_pointer_notify_motion(server_.wlfit, seat, time, at.x - origin_.x, at.y - origin_.y);
    if (seat->pointer_state.focused_surface == nullptr) {
        show_arrow();
    }
    wlr_scene_node_set_position(&server_.drag_layer->node, static_cast<int>(at.x),
                                static_cast<int>(at.y));
}

void Pointer::refresh() {
    if (is_present_ && (server_.seat->capabilities & WL_SEAT_CAPABILITY_POINTER) != 0) {
        follow_cursor(now_in_milliseconds());
        wlr_seat_pointer_notify_frame(server_.seat);
    }
}

void Pointer::press(uint32_t time, uint32_t button, bool is_pressed) {
    wlr_seat *seat = server_.seat;
    if (is_pressed && seat->pointer_state.button_count == 0) {
        follow_cursor(time);
        windows_.focus(windows_.hit_test(position()).window);
    }
    wlr_seat_pointer_notify_button(seat, time, button,
                                   is_pressed ? WL_POINTER_BUTTON_STATE_PRESSED
                                              : WL_POINTER_BUTTON_STATE_RELEASED);
    if (seat->pointer_state.button_count == 0) {
        follow_cursor(time);
    }
}

void Pointer::move_to(Point to, uint32_t time) {
    const Point delta = to - position();
    if (is_held(server_.seat) && !constraint &&
        wlr_output_layout_output_at(server_.layout, to.x, to.y) == nullptr) {
        // The cursor stops at the edge of the kiosk's window, and a drag goes on.
        wlfit_cursor_move(server_.wlfit, server_.cursor, nullptr, delta.x, delta.y);
        wlfit_seat_pointer_notify_motion(server_.wlfit, server_.seat, time, to.x - origin_.x,
                                         to.y - origin_.y);
    } else {
        move_by(nullptr, delta, time);
    }
}

void Pointer::move_by(wlr_input_device *device, Point delta, uint32_t time) {
    Motion motion{delta};
    before_motion.emit(&motion);
    if (!motion.is_locked) {
        wlfit_cursor_move(server_.wlfit, server_.cursor, device, motion.delta.x, motion.delta.y);
        follow_cursor(time);
    }
}

void Pointer::handle_motion(const wlr_pointer_motion_event &event) {
    RelativeMotion motion{uint64_t{event.time_msec} * 1000,
                          {event.delta_x, event.delta_y},
                          {event.unaccel_dx, event.unaccel_dy}};
    on_relative_motion.emit(&motion);
    move_by(&event.pointer->base, motion.delta, event.time_msec);
}

void Pointer::handle_absolute_motion(const wlr_pointer_motion_absolute_event &event) {
    wlr_input_device *device = &event.pointer->base;
    Point to;
    wlr_cursor_absolute_to_layout_coords(server_.cursor, device, event.x, event.y, &to.x, &to.y);
    const Point delta = to - std::exchange(absolute_position_, to);
    if (std::exchange(absolute_device_, event.pointer) == event.pointer) {
        RelativeMotion motion{uint64_t{event.time_msec} * 1000, delta, delta};
        on_relative_motion.emit(&motion);
    } else {
        absolute_hooks_.clear();
        absolute_hooks_.on(device->events.destroy, [this] {
            absolute_device_ = nullptr;
            absolute_hooks_.clear();
        });
    }
    move_by(device, to - position(), event.time_msec);
}

} // namespace wlfit::kiosk
