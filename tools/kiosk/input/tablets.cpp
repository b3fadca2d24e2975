// Graphics tablets. For a client that does not know them, a pen is a mouse.
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"

#include <linux/input-event-codes.h>

extern "C" {
#include <wlr/types/wlr_tablet_tool.h>
#include <wlr/types/wlr_tablet_v2.h>
}

namespace wlfit::kiosk {
namespace {

bool accepts_tablet(wlr_surface *surface, wlr_tablet_v2_tablet *tablet) {
#if WLR_VERSION_MINOR >= 19
    return wlr_surface_accepts_tablet_v2(surface, tablet);
#else
    return wlr_surface_accepts_tablet_v2(tablet, surface);
#endif
}

// It is the data of its wlr_tablet_tool.
class Tool {
public:
    Tool(Kiosk &kiosk, Collection<Tool> &all, wlr_tablet_manager_v2 *manager, wlr_tablet_tool *wlr)
        : kiosk_(kiosk), server_(kiosk.server), wlr_(wlr) {
        wlr->data = this;
        // First, so that it runs before wlroots frees the tool's other half.
        hooks_.on(wlr->events.destroy, [&] { all.remove(*this); });
        v2_ = checked(wlr_tablet_tool_create(manager, server_.seat, wlr));
        hooks_.on(v2_->events.set_cursor, [this](const wlr_tablet_v2_event_cursor *event) {
            const wlr_surface *focused = v2_->focused_surface;
            if (focused &&
                wl_resource_get_client(focused->resource) == event->seat_client->client) {
                wlr_cursor_set_surface(server_.cursor, event->surface, event->hotspot_x,
                                       event->hotspot_y);
            }
        });
    }
    ~Tool() { wlr_->data = nullptr; }

    void handle(wlr_tablet_v2_tablet *tablet, const wlr_tablet_tool_proximity_event &event) {
        if (event.state == WLR_TABLET_TOOL_PROXIMITY_OUT) {
            wlr_tablet_v2_tablet_tool_notify_proximity_out(v2_);
        } else {
            place_ = {event.x, event.y};
            move(tablet, event.time_msec);
        }
    }

    void handle(wlr_tablet_v2_tablet *tablet, const wlr_tablet_tool_axis_event &event) {
        const auto has = [&](uint32_t axes) { return (event.updated_axes & axes) != 0; };
        place_.x = has(WLR_TABLET_TOOL_AXIS_X) ? event.x : place_.x;
        place_.y = has(WLR_TABLET_TOOL_AXIS_Y) ? event.y : place_.y;
        tilt_.x = has(WLR_TABLET_TOOL_AXIS_TILT_X) ? event.tilt_x : tilt_.x;
        tilt_.y = has(WLR_TABLET_TOOL_AXIS_TILT_Y) ? event.tilt_y : tilt_.y;
        if (has(WLR_TABLET_TOOL_AXIS_X | WLR_TABLET_TOOL_AXIS_Y)) {
            move(tablet, event.time_msec);
        }
        if (has(WLR_TABLET_TOOL_AXIS_TILT_X | WLR_TABLET_TOOL_AXIS_TILT_Y)) {
            wlr_tablet_v2_tablet_tool_notify_tilt(v2_, tilt_.x, tilt_.y);
        }
        if (has(WLR_TABLET_TOOL_AXIS_PRESSURE)) {
            wlr_tablet_v2_tablet_tool_notify_pressure(v2_, event.pressure);
        }
        if (has(WLR_TABLET_TOOL_AXIS_DISTANCE)) {
            wlr_tablet_v2_tablet_tool_notify_distance(v2_, event.distance);
        }
        if (has(WLR_TABLET_TOOL_AXIS_ROTATION)) {
            wlr_tablet_v2_tablet_tool_notify_rotation(v2_, event.rotation);
        }
        if (has(WLR_TABLET_TOOL_AXIS_SLIDER)) {
            wlr_tablet_v2_tablet_tool_notify_slider(v2_, event.slider);
        }
        if (has(WLR_TABLET_TOOL_AXIS_WHEEL)) {
            wlr_tablet_v2_tablet_tool_notify_wheel(v2_, event.wheel_delta, 0);
        }
    }

    void handle(wlr_tablet_v2_tablet *, const wlr_tablet_tool_tip_event &event) {
        const bool is_down = event.state == WLR_TABLET_TOOL_TIP_DOWN;
        if (is_mouse_) {
            holds_mouse_button_ = is_down;
            kiosk_.pointer.press(event.time_msec, BTN_LEFT, is_down);
            wlr_seat_pointer_notify_frame(server_.seat);
        } else if (is_down) {
            kiosk_.windows.focus(kiosk_.windows.hit_test(position()).window);
            wlr_tablet_v2_tablet_tool_notify_down(v2_);
        } else {
            wlr_tablet_v2_tablet_tool_notify_up(v2_);
        }
    }

    void handle(wlr_tablet_v2_tablet *, const wlr_tablet_tool_button_event &event) {
        wlr_tablet_v2_tablet_tool_notify_button(v2_, event.button,
                                                event.state == WLR_BUTTON_PRESSED
                                                    ? ZWP_TABLET_PAD_V2_BUTTON_STATE_PRESSED
                                                    : ZWP_TABLET_PAD_V2_BUTTON_STATE_RELEASED);
    }

private:
    // wlr_cursor cannot do this: an event may carry one axis, and turning needs both.
    Point position() const {
        const wlr_output *screen = kiosk_.outputs.screen();
        const wlr_box &box = kiosk_.outputs.screen_box();
        wlr_fbox at{place_.x, place_.y};
        wlr_fbox_transform(&at, &at, screen ? screen->transform : WL_OUTPUT_TRANSFORM_NORMAL, 1, 1);
        return {box.x + at.x * box.width, box.y + at.y * box.height};
    }

    void move(wlr_tablet_v2_tablet *tablet, uint32_t time) {
        const Point at = position();
        wlr_cursor_warp_closest(server_.cursor, nullptr, at.x, at.y);
        if (!v2_->is_down && !holds_mouse_button_) {
            const Hit hit = kiosk_.windows.hit_test(at);
            origin_ = hit.origin;
            is_mouse_ = hit.surface == nullptr || !accepts_tablet(hit.surface, tablet);
            if (is_mouse_) {
                wlr_tablet_v2_tablet_tool_notify_proximity_out(v2_);
            } else {
                wlfit_tablet_v2_tablet_tool_notify_proximity_in(server_.wlfit, v2_, tablet,
                                                                hit.surface);
            }
        }
        if (is_mouse_) {
            kiosk_.pointer.follow_cursor(time);
            wlr_seat_pointer_notify_frame(server_.seat);
        } else {
            wlfit_tablet_v2_tablet_tool_notify_motion(server_.wlfit, v2_, at.x - origin_.x,
                                                      at.y - origin_.y);
        }
    }

    Kiosk &kiosk_;
    Server &server_;
    wlr_tablet_tool *wlr_;
    wlr_tablet_v2_tablet_tool *v2_ = nullptr;
    Point place_; // on the tablet, from 0 to 1
    Point tilt_;
    Point origin_; // of its surface
    bool is_mouse_ = false;
    bool holds_mouse_button_ = false;
    Hooks hooks_;
};

class Tablets : public Part {
public:
    explicit Tablets(Kiosk &kiosk)
        : kiosk_(kiosk), manager_(checked(wlr_tablet_v2_create(kiosk.server.display))) {
        hooks_.on(kiosk.server.new_input, [this](wlr_input_device *device) {
            if (device->type == WLR_INPUT_DEVICE_TABLET) {
                add(device);
            }
        });
    }

private:
    void add(wlr_input_device *device) {
        auto &events = wlr_tablet_from_input_device(device)->events;
        auto *tablet = checked(wlr_tablet_create(manager_, kiosk_.server.seat, device));
        Hooks &hooks = tablets_.add();
        pass_to_tool<wlr_tablet_tool_proximity_event>(hooks, events.proximity, tablet);
        pass_to_tool<wlr_tablet_tool_axis_event>(hooks, events.axis, tablet);
        pass_to_tool<wlr_tablet_tool_tip_event>(hooks, events.tip, tablet);
        pass_to_tool<wlr_tablet_tool_button_event>(hooks, events.button, tablet);
        hooks.on(device->events.destroy, [&] { tablets_.remove(hooks); });
    }

    template <class Event>
    void pass_to_tool(Hooks &hooks, wl_signal &signal, wlr_tablet_v2_tablet *tablet) {
        hooks.on(signal, [this, tablet](const Event *event) {
            if (event->tool->data == nullptr) {
                tools_.add(kiosk_, tools_, manager_, event->tool);
            }
            static_cast<Tool *>(event->tool->data)->handle(tablet, *event);
        });
    }

    Kiosk &kiosk_;
    wlr_tablet_manager_v2 *manager_;
    Collection<Hooks> tablets_;
    Collection<Tool> tools_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_tablets(Kiosk &kiosk) {
    return std::make_unique<Tablets>(kiosk);
}

} // namespace wlfit::kiosk
