// Touch. A finger stays with the surface that it came down on, past its edge too.
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"

extern "C" {
#include <wlr/types/wlr_data_device.h>
#include <wlr/types/wlr_touch.h>
}

namespace wlfit::kiosk {
namespace {

struct Finger {
    int32_t id = 0;
    Point origin; // of its surface
    Hooks hooks;
};

bool accepts_touch(wlr_surface *surface, wlr_seat *seat) {
#if WLR_VERSION_MINOR >= 19
    return wlr_surface_accepts_touch(surface, seat);
#else
    return wlr_surface_accepts_touch(seat, surface);
#endif
}

class Touch : public Part {
public:
    explicit Touch(Kiosk &kiosk)
        : server_(kiosk.server), outputs_(kiosk.outputs), windows_(kiosk.windows) {
        wlr_seat *seat = server_.seat;
        auto &events = server_.cursor->events;
        hooks_.on(events.touch_down, [this](wlr_touch_down_event *event) { put_down(*event); });
        hooks_.on(events.touch_motion, [this](wlr_touch_motion_event *event) { move(*event); });
        hooks_.on(events.touch_up, [seat](const wlr_touch_up_event *event) {
            wlr_seat_touch_notify_up(seat, event->time_msec, event->touch_id);
        });
        hooks_.on(events.touch_cancel, [seat](const wlr_touch_cancel_event *event) {
            if (const wlr_touch_point *point = wlr_seat_touch_get_point(seat, event->touch_id)) {
                wlr_seat_touch_notify_cancel(seat, point->client);
            }
        });
        hooks_.on(events.touch_frame, [seat] { wlr_seat_touch_notify_frame(seat); });
    }

private:
    Finger *find(int32_t id) {
        for (Finger &finger : fingers_) {
            if (finger.id == id) {
                return &finger;
            }
        }
        return nullptr;
    }

    Point position_of(wlr_touch *touch, double x, double y) const {
        Point at;
        const Output *own = touch->output_name ? outputs_.named(touch->output_name) : nullptr;
        if (own == nullptr ||
            !wlfit_mirror_output_to_layout_coords(server_.wlfit, own->scene, x, y, &at.x, &at.y)) {
            wlr_cursor_absolute_to_layout_coords(server_.cursor, &touch->base, x, y, &at.x, &at.y);
        }
        return at;
    }

    void put_down(const wlr_touch_down_event &event) {
        const Hit hit = windows_.hit_test(position_of(event.touch, event.x, event.y));
        windows_.focus(hit.window);
        if (!hit.surface || !accepts_touch(hit.surface, server_.seat) || find(event.touch_id)) {
            return;
        }
        wlfit_seat_touch_notify_down(server_.wlfit, server_.seat, hit.surface, event.time_msec,
                                     event.touch_id, hit.local.x, hit.local.y);
        // A touch on a bar makes no point.
        if (wlr_touch_point *point = wlr_seat_touch_get_point(server_.seat, event.touch_id)) {
            Finger &finger = fingers_.add();
            finger.id = event.touch_id;
            finger.origin = hit.origin;
            finger.hooks.on(point->events.destroy, [&] { fingers_.remove(finger); });
        }
    }

    // A drag goes to whatever is under the finger.
    void follow_drag(Finger &finger, Point position, uint32_t time) {
        const Hit hit = windows_.hit_test(position);
        if (hit.surface != nullptr) {
            finger.origin = hit.origin;
            wlfit_seat_touch_point_focus(server_.wlfit, server_.seat, hit.surface, time, finger.id,
                                         hit.local.x, hit.local.y);
        } else {
            wlr_seat_touch_point_clear_focus(server_.seat, time, finger.id);
        }
        wlr_scene_node_set_position(&server_.drag_layer->node, static_cast<int>(position.x),
                                    static_cast<int>(position.y));
    }

    void move(const wlr_touch_motion_event &event) {
        Finger *finger = find(event.touch_id);
        if (finger == nullptr) {
            return;
        }
        const Point position = position_of(event.touch, event.x, event.y);
        const wlr_drag *drag = server_.seat->drag;
        if (drag != nullptr && drag->grab_type == WLR_DRAG_GRAB_KEYBOARD_TOUCH &&
            drag->touch_id == finger->id) {
            follow_drag(*finger, position, event.time_msec);
        }
        const Point local = position - finger->origin;
        wlfit_seat_touch_notify_motion(server_.wlfit, server_.seat, event.time_msec, finger->id,
                                       local.x, local.y);
    }

    Server &server_;
    Outputs &outputs_;
    Windows &windows_;
    Collection<Finger> fingers_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_touch(Kiosk &kiosk) {
    return std::make_unique<Touch>(kiosk);
}

} // namespace wlfit::kiosk
