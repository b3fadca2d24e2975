// Input devices, real and virtual, and the capabilities that they give the seat.
#include "kiosk/input/keyboard.hpp"
#include "kiosk/input/stand_in_keyboard.hpp"
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"

extern "C" {
#include <wlr/backend/headless.h>
#include <wlr/types/wlr_touch.h>
#include <wlr/types/wlr_virtual_keyboard_v1.h>
#include <wlr/types/wlr_virtual_pointer_v1.h>
}

namespace wlfit::kiosk {
namespace {

struct Device {
    wlr_input_device *wlr = nullptr;
    std::string output_name; // of the output that it belongs to, if any
    Hooks hooks;
};

uint32_t capability_of(const wlr_input_device *wlr) {
    switch (wlr->type) {
    case WLR_INPUT_DEVICE_KEYBOARD:
        return WL_SEAT_CAPABILITY_KEYBOARD;
    case WLR_INPUT_DEVICE_POINTER:
    case WLR_INPUT_DEVICE_TABLET:
        return WL_SEAT_CAPABILITY_POINTER;
    case WLR_INPUT_DEVICE_TOUCH:
        return WL_SEAT_CAPABILITY_TOUCH;
    default:
        return 0;
    }
}

const char *output_name_of(wlr_input_device *wlr) {
    switch (wlr->type) {
    case WLR_INPUT_DEVICE_POINTER:
        return wlr_pointer_from_input_device(wlr)->output_name;
    case WLR_INPUT_DEVICE_TOUCH:
        return wlr_touch_from_input_device(wlr)->output_name;
    default:
        return nullptr;
    }
}

class Devices : public Part {
public:
    explicit Devices(Kiosk &kiosk)
        : server_(kiosk.server), outputs_(kiosk.outputs), pointer_(kiosk.pointer) {
        auto *pointers = checked(wlr_virtual_pointer_manager_v1_create(server_.display));
        auto *keyboards = checked(wlr_virtual_keyboard_manager_v1_create(server_.display));
        hooks_.on(server_.new_input,
                  [this](wlr_input_device *wlr) { add(wlr, output_name_of(wlr)); });
        hooks_.on(pointers->events.new_virtual_pointer,
                  [this](const wlr_virtual_pointer_v1_new_pointer_event *event) {
                      const wlr_output *output = event->suggested_output;
                      add(&event->new_pointer->pointer.base, output ? output->name : nullptr);
                  });
        hooks_.on(keyboards->events.new_virtual_keyboard,
                  [this](wlr_virtual_keyboard_v1 *it) { add(&it->keyboard.base, nullptr); });
        hooks_.on(server_.new_output, [this](wlr_output *output) {
            if (wlr_output_is_headless(output) && !stand_in_) {
                await_virtual_devices();
            }
        });
        hooks_.on(outputs_.change, [this] { keep_cursor_on_screen(); });
    }

private:
    void keep_cursor_on_screen() {
        wlr_cursor *cursor = server_.cursor;
        wlr_cursor_map_to_output(cursor, outputs_.screen());
        wlr_cursor_warp_closest(cursor, nullptr, cursor->x, cursor->y);
    }

    // A tool sends its events as soon as it has made its device, too soon for a client to hear of
    // a new capability and ask for them.
    void await_virtual_devices() {
        stand_in_.emplace(server_);
        update_seat();
        // The corner may be a bar.
        if (server_.flags.is_headless) {
            wlr_cursor_warp_absolute(server_.cursor, nullptr, 0.5, 0.5);
        }
    }

    void add(wlr_input_device *wlr, const char *output_name) {
        Device &device = all_.add();
        device.wlr = wlr;
        device.output_name = output_name != nullptr ? output_name : "";
        device.hooks.on(wlr->events.destroy, [&] { remove(device); });
        if (wlr->type == WLR_INPUT_DEVICE_KEYBOARD) {
            attach_keyboard(server_, wlr_keyboard_from_input_device(wlr), device.hooks);
            if (stand_in_) {
                stand_in_->stand_by_for(wlr_keyboard_from_input_device(wlr), device.hooks);
            }
        } else if (wlr->type == WLR_INPUT_DEVICE_POINTER || wlr->type == WLR_INPUT_DEVICE_TOUCH) {
            wlr_cursor_attach_input_device(server_.cursor, wlr);
            device.hooks.on(outputs_.change, [&] { map_to_output(device); });
            map_to_output(device);
        }
        update_seat();
    }

    void remove(const Device &device) {
        all_.remove(device);
        update_seat();
    }

    // wlr_cursor turns the coordinates of a mapped device along with the output.
    void map_to_output(const Device &device) {
        const Output *own = outputs_.named(device.output_name);
        wlr_output *output = own != nullptr ? own->wlr : nullptr;
        if (device.wlr->type == WLR_INPUT_DEVICE_TOUCH) {
            output = output != nullptr ? output : outputs_.screen();
        } else if (output != outputs_.screen()) {
            output = nullptr; // and so the cursor's own mapping, to the screen
        }
        wlr_cursor_map_input_to_output(server_.cursor, device.wlr, output);
    }

    void update_seat() {
        uint32_t capabilities = 0;
        for (const Device &device : all_) {
            capabilities |= capability_of(device.wlr);
        }
        pointer_.set_has_image((capabilities & WL_SEAT_CAPABILITY_POINTER) != 0);
        if (stand_in_) {
            capabilities |= WL_SEAT_CAPABILITY_POINTER | WL_SEAT_CAPABILITY_KEYBOARD;
        }
        wlr_seat_set_capabilities(server_.seat, capabilities);
        if ((capabilities & WL_SEAT_CAPABILITY_POINTER) == 0) {
            wlr_seat_pointer_notify_clear_focus(server_.seat);
        }
    }

    Server &server_;
    Outputs &outputs_;
    Pointer &pointer_;
    std::optional<StandInKeyboard> stand_in_; // when headless
    Collection<Device> all_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_devices(Kiosk &kiosk) {
    return std::make_unique<Devices>(kiosk);
}

} // namespace wlfit::kiosk
