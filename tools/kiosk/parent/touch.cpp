// The parent's touch panel.
#include "kiosk/parent/parts.hpp"

#include <algorithm>

extern "C" {
#include <wlr/interfaces/wlr_touch.h>
}

namespace wlfit::kiosk {
namespace {

class ParentTouch : public ParentDevice {
public:
    explicit ParentTouch(ParentSeat &seat) : seat_(seat) {
        static constexpr wlr_touch_impl kind{.name = "parent"};
        wlr_touch_init(&device_, &kind, "parent touch panel");
    }
    ~ParentTouch() override { wlr_touch_finish(&device_); }

    void set_present(bool is_present) override {
        static constexpr wl_touch_listener listener{
            .down = call<&ParentTouch::put_down>,
            .up = call<&ParentTouch::lift>,
            .motion = call<&ParentTouch::move>,
            .frame = call<&ParentTouch::end_frame>,
            .cancel = call<&ParentTouch::cancel>,
            .shape = ignore,
            .orientation = ignore,
        };
        cancel();
        proxy_.reset(is_present ? wl_seat_get_touch(seat_.proxy) : nullptr);
        if (is_present) {
            wl_touch_add_listener(proxy_.get(), &listener, this);
            if (!std::exchange(is_plugged_in_, true)) {
                seat_.kiosk.server.new_input.emit(&device_.base);
            }
        }
    }

private:
    template <class Event>
    void emit(wl_signal &signal, uint32_t time, int32_t id, wl_fixed_t x, wl_fixed_t y) {
        const Point at = seat_.window.as_fraction({wl_fixed_to_double(x), wl_fixed_to_double(y)});
        Event event{&device_, time, id, at.x, at.y};
        wl_signal_emit_mutable(&signal, &event);
    }

    // The frame's surfaces are libdecor's.
    void put_down(uint32_t serial, uint32_t time, wl_surface *surface, int32_t id, wl_fixed_t x,
                  wl_fixed_t y) {
        if (surface == seat_.window.surface()) {
            seat_.serial = serial;
            fingers_.push_back(id);
            emit<wlr_touch_down_event>(device_.events.down, time, id, x, y);
        }
    }

    void move(uint32_t time, int32_t id, wl_fixed_t x, wl_fixed_t y) {
        if (std::ranges::count(fingers_, id) > 0) {
            emit<wlr_touch_motion_event>(device_.events.motion, time, id, x, y);
        }
    }

    void lift(uint32_t, uint32_t time, int32_t id) {
        if (std::erase(fingers_, id) > 0) {
            wlr_touch_up_event event{&device_, time, id};
            wl_signal_emit_mutable(&device_.events.up, &event);
        }
    }

    void end_frame() { wl_signal_emit_mutable(&device_.events.frame, nullptr); }

    void cancel() {
        for (const int32_t id : std::exchange(fingers_, {})) {
            wlr_touch_cancel_event event{&device_, now_in_milliseconds(), id};
            wl_signal_emit_mutable(&device_.events.cancel, &event);
        }
    }

    ParentSeat &seat_;
    wlr_touch device_{};
    Owned<wl_touch, wl_touch_release> proxy_;
    bool is_plugged_in_ = false;
    std::vector<int32_t> fingers_;
};

} // namespace

std::unique_ptr<ParentDevice> make_parent_touch(ParentSeat &seat) {
    return std::make_unique<ParentTouch>(seat);
}

} // namespace wlfit::kiosk
