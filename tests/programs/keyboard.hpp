// A virtual keyboard with the codes of a real one, as games read codes rather than symbols.
#pragma once

#include "support/host.hpp"

#include <linux/input-event-codes.h>

struct zwp_virtual_keyboard_v1;

namespace wlfit::test {

// Held down together, such as {KEY_LEFTALT, KEY_ENTER}.
using Keys = std::vector<uint32_t>;

class Keyboard {
public:
    explicit Keyboard(const Host &host);

    void press(const Keys &keys);

private:
    void send(uint32_t key, bool down);

    Client client_;
    zwp_virtual_keyboard_v1 *proxy_;
    uint32_t modifiers_ = 0;
    uint32_t time_ = 0;
};

} // namespace wlfit::test
