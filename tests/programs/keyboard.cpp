#include "programs/keyboard.hpp"

#include "virtual-keyboard-unstable-v1-client-protocol.h"

#include <ranges>

#include <sys/mman.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

constexpr char keymap[] = R"(xkb_keymap {
    xkb_keycodes { include "evdev" };
    xkb_types { include "complete" };
    xkb_compat { include "complete" };
    xkb_symbols { include "pc+us" };
};)";

uint32_t modifier_of(uint32_t key) {
    const std::map<uint32_t, uint32_t> masks{
        {KEY_LEFTSHIFT, 1}, {KEY_LEFTCTRL, 4}, {KEY_LEFTALT, 8}, {KEY_LEFTMETA, 64}};
    return masks.contains(key) ? masks.at(key) : 0;
}

} // namespace

Keyboard::Keyboard(const Host &host)
    : client_(host.socket()), proxy_(zwp_virtual_keyboard_manager_v1_create_virtual_keyboard(
                                  client_.global<zwp_virtual_keyboard_manager_v1>(
                                      zwp_virtual_keyboard_manager_v1_interface),
                                  client_.global<wl_seat>(wl_seat_interface))) {
    const int file = memfd_create("keymap", MFD_CLOEXEC);
    expect(write(file, keymap, sizeof keymap) == sizeof keymap, "to write the keymap");
    zwp_virtual_keyboard_v1_keymap(proxy_, WL_KEYBOARD_KEYMAP_FORMAT_XKB_V1, file, sizeof keymap);
    close(file);
    // A host gives its seat a keyboard once that has been used.
    press({KEY_LEFTSHIFT});
}

void Keyboard::press(const Keys &keys) {
    for (const uint32_t key : keys) {
        send(key, true);
    }
    // For programs that look at the keys once a frame. Far less than it takes a key to repeat.
    usleep(60'000);
    for (const uint32_t key : std::views::reverse(keys)) {
        send(key, false);
    }
}

void Keyboard::send(uint32_t key, bool down) {
    zwp_virtual_keyboard_v1_key(proxy_, time_ += 100, key, down ? 1 : 0);
    if (const uint32_t mask = modifier_of(key)) {
        modifiers_ = down ? modifiers_ | mask : modifiers_ & ~mask;
        zwp_virtual_keyboard_v1_modifiers(proxy_, modifiers_, 0, 0, 0);
    }
    client_.sync();
}

} // namespace wlfit::test
