// The parent's first seat, and what hangs on it.
#include "kiosk/parent/parts.hpp"

namespace wlfit::kiosk {
namespace {

class Seat : public Part {
public:
    explicit Seat(const Nest &nest) : seat_{nest} {
        hooks_.on(nest.parent.on_global, [this] { bind(); });
        bind();
    }

private:
    void bind() {
        if (proxy_) {
            return;
        }
        proxy_.reset(seat_.proxy = seat_.parent.bind<wl_seat>(wl_seat_interface, 9));
        if (!proxy_) {
            return;
        }
        static constexpr wl_seat_listener listener{call<&Seat::set_capabilities>, ignore};
        wl_seat_add_listener(seat_.proxy, &listener, this);
        keyboard_ = make_parent_keyboard(seat_);
        pointer_ = make_parent_pointer(seat_);
        touch_ = make_parent_touch(seat_);
        clipboard_ = make_clipboard(seat_);
        primary_selection_ = make_primary_selection(seat_);
    }

    void set_capabilities(uint32_t capabilities) {
        const uint32_t changed = std::exchange(capabilities_, capabilities) ^ capabilities;
        for (const auto &[bit, device] : {std::pair(WL_SEAT_CAPABILITY_KEYBOARD, keyboard_.get()),
                                          std::pair(WL_SEAT_CAPABILITY_POINTER, pointer_.get()),
                                          std::pair(WL_SEAT_CAPABILITY_TOUCH, touch_.get())}) {
            if ((changed & bit) != 0) {
                device->set_present((capabilities & bit) != 0);
            }
        }
    }

    ParentSeat seat_;
    Owned<wl_seat, wl_seat_release> proxy_;
    uint32_t capabilities_ = 0;
    std::unique_ptr<ParentDevice> keyboard_;
    std::unique_ptr<ParentDevice> pointer_;
    std::unique_ptr<ParentDevice> touch_;
    std::unique_ptr<Part> clipboard_;
    std::unique_ptr<Part> primary_selection_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_seat(const Nest &nest) {
    return std::make_unique<Seat>(nest);
}

} // namespace wlfit::kiosk
