// The parent's keyboard: its keys, keymap and rate of repeat, and the focus.
#include "kiosk/parent/parts.hpp"

#include <algorithm>
#include <cstring>

#include <sys/mman.h>
#include <unistd.h>

extern "C" {
#include <wlr/interfaces/wlr_keyboard.h>
}

namespace wlfit::kiosk {
namespace {

using Keymap = Owned<xkb_keymap, xkb_keymap_unref>;

// Null if it cannot be read.
Keymap read_keymap(int file, size_t size) {
    void *memory = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file, 0);
    if (memory == MAP_FAILED) {
        return nullptr;
    }
    const auto *text = static_cast<const char *>(memory);
    const Owned<xkb_context, xkb_context_unref> context(
        checked(xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES)));
    Keymap keymap(xkb_keymap_new_from_buffer(context.get(), text, strnlen(text, size),
                                             XKB_KEYMAP_FORMAT_TEXT_V1,
                                             XKB_KEYMAP_COMPILE_NO_FLAGS));
    munmap(memory, size);
    return keymap;
}

class ParentKeyboard : public ParentDevice {
public:
    explicit ParentKeyboard(ParentSeat &seat)
        : seat_(seat), update_(seat.kiosk.server.loop, [this] { update_focus(); }) {
        static constexpr wlr_keyboard_impl kind{.name = "parent"};
        wlr_keyboard_init(&device_, &kind, "parent keyboard");
        hooks_.on(seat.window.toplevel().on_configure, [this] { update_.run_soon(); });
    }
    ~ParentKeyboard() override { wlr_keyboard_finish(&device_); }

    void set_present(bool is_present) override {
        static constexpr wl_keyboard_listener listener{
            .keymap = call<&ParentKeyboard::set_keymap>,
            .enter = call<&ParentKeyboard::enter>,
            .leave = call<&ParentKeyboard::leave>,
            .key = call<&ParentKeyboard::press>,
            .modifiers = call<&ParentKeyboard::set_modifiers>,
            .repeat_info = call<&ParentKeyboard::set_repeat>,
        };
        proxy_.reset(is_present ? wl_seat_get_keyboard(seat_.proxy) : nullptr);
        if (is_present) {
            wl_keyboard_add_listener(proxy_.get(), &listener, this);
        } else {
            leave(0, nullptr);
        }
        has_entered_.reset();
        update_.run_soon();
    }

private:
    void plug_in() {
        if (!std::exchange(is_plugged_in_, true)) {
            seat_.kiosk.server.new_input.emit(&device_.base);
        }
    }

    void set_keymap(uint32_t format, int file, uint32_t size) {
        const bool is_xkb = format == WL_KEYBOARD_KEYMAP_FORMAT_XKB_V1;
        if (const Keymap keymap = is_xkb ? read_keymap(file, size) : nullptr) {
            wlr_keyboard_set_keymap(&device_, keymap.get());
        }
        close(file);
        plug_in();
    }

    void set_repeat(int32_t rate, int32_t delay) {
        wlr_keyboard_set_repeat_info(&device_, rate, delay);
    }

    // Keys that are down already are told as such. They were not typed here.
    void enter(uint32_t serial, wl_surface *surface, wl_array *keys) {
        if (surface != seat_.window.surface()) {
            return;
        }
        plug_in();
        seat_.serial = serial;
        has_entered_ = true;
        device_.num_keycodes = std::min(keys->size / sizeof(uint32_t), std::size(device_.keycodes));
        std::copy_n(static_cast<uint32_t *>(keys->data), device_.num_keycodes, device_.keycodes);
        wlr_seat_set_keyboard(seat_.kiosk.server.seat, &device_);
        update_focus();
    }

    // Only a leave releases keys without acting on them, as Alt would in Alt+Tab.
    void leave(uint32_t, wl_surface *) {
        has_entered_ = false;
        if (std::exchange(device_.num_keycodes, 0) > 0) {
            seat_.kiosk.windows.set_active(false);
        }
        set_modifiers(0, 0, 0, device_.modifiers.locked, device_.modifiers.group);
        update_.run_soon();
    }

    void press(uint32_t serial, uint32_t time, uint32_t key, uint32_t state) {
        seat_.serial = serial;
        wlr_keyboard_key_event event{.time_msec = time,
                                     .keycode = key,
                                     .update_state = false,
                                     .state = static_cast<wl_keyboard_key_state>(state)};
        wlr_keyboard_notify_key(&device_, &event);
    }

    void set_modifiers(uint32_t, uint32_t depressed, uint32_t latched, uint32_t locked,
                       uint32_t group) {
        wlr_keyboard_notify_modifiers(&device_, depressed, latched, locked, group);
        seat_.on_modifiers.emit();
    }

    // A parent with no keyboard still has an active window. And wlroots, while none of its
    // keyboards is in use, sends a new wl_keyboard neither a keymap nor the focus that it has.
    void update_focus() {
        if (proxy_) {
            plug_in();
        }
        const auto &state = seat_.window.toplevel().state();
        seat_.kiosk.windows.set_active(has_entered_.value_or(state && state->is_active));
    }

    ParentSeat &seat_;
    wlr_keyboard device_{};
    Owned<wl_keyboard, wl_keyboard_release> proxy_;
    bool is_plugged_in_ = false;
    std::optional<bool> has_entered_; // empty until the parent has said
    Task update_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<ParentDevice> make_parent_keyboard(ParentSeat &seat) {
    return std::make_unique<ParentKeyboard>(seat);
}

} // namespace wlfit::kiosk
