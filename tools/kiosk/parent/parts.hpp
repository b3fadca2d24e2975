// What the kiosk passes to and from its parent. Each is the job of the file that is named for it.
#pragma once

#include "kiosk/parent/window.hpp"

namespace wlfit::kiosk {

struct Nest {
    Kiosk &kiosk;
    Connection &parent;
    ParentWindow &window;
};

struct ParentSeat : Nest {
    wl_seat *proxy = nullptr;
    uint32_t serial = 0; // of the last input, which a new selection must name
    Signal on_modifiers;
};

// One kind of input. The kiosk's device stays while the parent's comes and goes.
class ParentDevice : public Part {
public:
    virtual void set_present(bool is_present) = 0;
};

// Each is null if the parent lacks what it needs.
std::unique_ptr<Part> make_activation(const Nest &nest);
std::unique_ptr<Part> make_icon(const Nest &nest);
std::unique_ptr<Part> make_idle_inhibit(const Nest &nest);
std::unique_ptr<Part> make_pacing(const Nest &nest);
std::unique_ptr<Part> make_parent_tablets(const Nest &nest);
std::unique_ptr<Part> make_seat(const Nest &nest);
std::unique_ptr<Part> make_stand_in(const Nest &nest);

std::unique_ptr<Part> make_clipboard(ParentSeat &seat);
std::unique_ptr<Part> make_primary_selection(ParentSeat &seat);
std::unique_ptr<ParentDevice> make_parent_keyboard(ParentSeat &seat);
std::unique_ptr<ParentDevice> make_parent_pointer(ParentSeat &seat);
std::unique_ptr<ParentDevice> make_parent_touch(ParentSeat &seat);

} // namespace wlfit::kiosk
