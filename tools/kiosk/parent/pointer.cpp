// The parent's pointer. Its positions move the cursor and its relative motion goes to the program,
// and neither is ever made from the other.
#include "kiosk/parent/parts.hpp"
#include "kiosk/parent/pointer_constraint.hpp"

#include "relative-pointer-unstable-v1-client-protocol.h"

extern "C" {
#include <wlr/interfaces/wlr_pointer.h>
}

namespace wlfit::kiosk {
namespace {

Point point_of(wl_fixed_t x, wl_fixed_t y) {
    return {wl_fixed_to_double(x), wl_fixed_to_double(y)};
}

class ParentPointer : public ParentDevice {
public:
    explicit ParentPointer(ParentSeat &seat)
        : seat_(seat), server_(seat.kiosk.server), pointer_(seat.kiosk.pointer),
          relatives_(seat.parent.bind<zwp_relative_pointer_manager_v1>(
              zwp_relative_pointer_manager_v1_interface, 1, "games get no mouse look")),
          constraint_(seat) {
        static constexpr wlr_pointer_impl kind{.name = "parent"};
        wlr_pointer_init(&device_, &kind, "parent pointer");
        pointer_.set_present(false);
        // Ctrl and Alt lift the setting confine.
        hooks_.on(seat.on_modifiers, [this] { constraint_.update_soon(); });
    }
    ~ParentPointer() override {
        constraint_.set_pointer(nullptr);
        wlr_pointer_finish(&device_);
    }

    void set_present(bool is_present) override {
        static constexpr wl_pointer_listener listener{
            .enter = call<&ParentPointer::enter>,
            .leave = call<&ParentPointer::leave>,
            .motion = call<&ParentPointer::move>,
            .button = call<&ParentPointer::press>,
            .axis = call<&ParentPointer::scroll>,
            .frame = call<&ParentPointer::end_frame>,
            .axis_source = call<&ParentPointer::set_source>,
            .axis_stop = call<&ParentPointer::stop_scrolling>,
            .axis_discrete = call<&ParentPointer::set_steps>,
            .axis_value120 = call<&ParentPointer::set_120ths>,
            .axis_relative_direction = call<&ParentPointer::set_direction>,
        };
        static constexpr zwp_relative_pointer_v1_listener relative_listener{
            call<&ParentPointer::move_relative>};
        leave(0, nullptr);
        constraint_.set_pointer(nullptr);
        relative_.reset();
        proxy_.reset(is_present ? wl_seat_get_pointer(seat_.proxy) : nullptr);
        if (!is_present) {
            return;
        }
        wl_pointer_add_listener(proxy_.get(), &listener, this);
        constraint_.set_pointer(proxy_.get());
        if (relatives_) {
            relative_.reset(zwp_relative_pointer_manager_v1_get_relative_pointer(relatives_.get(),
                                                                                 proxy_.get()));
            zwp_relative_pointer_v1_add_listener(relative_.get(), &relative_listener, this);
        }
        if (!std::exchange(is_plugged_in_, true)) {
            server_.new_input.emit(&device_.base);
        }
    }

private:
    // What a frame has said so far of one axis.
    struct Axis {
        int32_t in_120ths = 0;
        uint32_t direction = WL_POINTER_AXIS_RELATIVE_DIRECTION_IDENTICAL;
    };

    // The frame's surfaces are libdecor's.
    void enter(uint32_t, wl_surface *surface, wl_fixed_t x, wl_fixed_t y) {
        is_inside_ = surface == seat_.window.surface();
        if (!is_inside_) {
            return;
        }
        const Point at = seat_.window.to_layout(point_of(x, y));
        if (!pointer_.constraint) {
            wlr_cursor_warp_closest(server_.cursor, nullptr, at.x, at.y);
        }
        pointer_.move_to(at, now_in_milliseconds());
        pointer_.follow_cursor(now_in_milliseconds()); // even if it is locked
    }

    void leave(uint32_t, wl_surface *) {
        for (const uint32_t button : std::exchange(held_, {})) {
            pointer_.press(now_in_milliseconds(), button, false);
        }
        if (std::exchange(is_inside_, false)) {
            pointer_.set_present(false);
        }
    }

    void move(uint32_t time, wl_fixed_t x, wl_fixed_t y) {
        if (is_inside_) {
            pointer_.move_to(seat_.window.to_layout(point_of(x, y)), time);
        }
    }

    void move_relative(uint32_t high, uint32_t low, wl_fixed_t x, wl_fixed_t y, wl_fixed_t raw_x,
                       wl_fixed_t raw_y) {
        if (is_inside_) {
            RelativeMotion motion{uint64_t{high} << 32 | low, point_of(x, y),
                                  point_of(raw_x, raw_y)};
            pointer_.on_relative_motion.emit(&motion);
            constraint_.update_soon();
        }
    }

    void press(uint32_t serial, uint32_t time, uint32_t button, uint32_t state) {
        const bool is_pressed = state == WL_POINTER_BUTTON_STATE_PRESSED;
        if (!is_inside_) {
            return;
        }
        seat_.serial = serial;
        std::erase(held_, button);
        if (is_pressed) {
            held_.push_back(button);
        }
        pointer_.press(time, button, is_pressed);
    }

    void scroll(uint32_t time, uint32_t axis, wl_fixed_t distance) {
        const Axis said = std::exchange(axes_[axis % 2], {});
        if (is_inside_) {
            wlr_seat_pointer_notify_axis(
                server_.seat, time, static_cast<wl_pointer_axis>(axis),
                wl_fixed_to_double(distance), said.in_120ths,
                static_cast<wl_pointer_axis_source>(source_),
                static_cast<wl_pointer_axis_relative_direction>(said.direction));
        }
    }
    void stop_scrolling(uint32_t time, uint32_t axis) { scroll(time, axis, 0); }
    void set_source(uint32_t source) { source_ = source; }
    void set_steps(uint32_t axis, int32_t steps) { set_120ths(axis, steps * 120); }
    void set_120ths(uint32_t axis, int32_t value) { axes_[axis % 2].in_120ths = value; }
    void set_direction(uint32_t axis, uint32_t value) { axes_[axis % 2].direction = value; }

    void end_frame() {
        source_ = WL_POINTER_AXIS_SOURCE_WHEEL;
        wlr_seat_pointer_notify_frame(server_.seat);
        constraint_.update_soon();
    }

    ParentSeat &seat_;
    Server &server_;
    Pointer &pointer_;
    wlr_pointer device_{}; // only gives the seat a pointer
    Owned<zwp_relative_pointer_manager_v1, zwp_relative_pointer_manager_v1_destroy> relatives_;
    Owned<wl_pointer, wl_pointer_release> proxy_;
    Owned<zwp_relative_pointer_v1, zwp_relative_pointer_v1_destroy> relative_;
    ParentConstraint constraint_;
    bool is_plugged_in_ = false;
    bool is_inside_ = false;
    std::vector<uint32_t> held_;
    Axis axes_[2];
    uint32_t source_ = WL_POINTER_AXIS_SOURCE_WHEEL;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<ParentDevice> make_parent_pointer(ParentSeat &seat) {
    return std::make_unique<ParentPointer>(seat);
}

} // namespace wlfit::kiosk
