// The parent's mouse, touch panel and keyboard, as a program in the kiosk gets them.
#include "kiosk/desktop.hpp"
#include "support/pointer.hpp"

#include "pointer-constraints-unstable-v1-client-protocol.h"
#include "relative-pointer-unstable-v1-client-protocol.h"

#include <linux/input-event-codes.h>
#include <xkbcommon/xkbcommon.h>

#include <sys/mman.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

// 320x240, which a screen of 1280x720 shows three times as large from (160,0).
struct Game {
    explicit Game(Client &owner) : client(owner), pointer(owner), window(owner) {
        window.map_fullscreen(Picture({320, 240}, red));
    }

    void expect_pointer(SurfacePosition at, Where where = Where::current()) {
        eventually([&] {
            client.sync();
            return pointer.focus != nullptr &&
                   std::hypot(pointer.position.x - at.x, pointer.position.y - at.y) < 0.4;
        });
        pointer.expect_at(window, at, 0.4, where);
    }

    zwp_pointer_constraints_v1 *constraints() {
        return client.global<zwp_pointer_constraints_v1>(zwp_pointer_constraints_v1_interface);
    }

    Log &relative_motion() {
        auto *manager = client.global<zwp_relative_pointer_manager_v1>(
            zwp_relative_pointer_manager_v1_interface);
        return client.log(client.watch(
            zwp_relative_pointer_manager_v1_get_relative_pointer(manager, pointer.proxy)));
    }

    // The parent draws a frame only after it has read what the kiosk sent before.
    void wait_for_parent() {
        window.commit_and_wait();
        window.commit_and_wait();
    }

    Client &client;
    Pointer pointer;
    Toplevel window;
};

void expect_cursor(Desktop &desktop, LayoutPosition at, Where where = Where::current()) {
    expect_position(same_in<SurfaceSpace>(desktop.sway.cursor()), same_in<SurfaceSpace>(at), 1,
                    where);
}

// Of the last keymap.
std::string symbol_of(const Log &keyboard, uint32_t key) {
    const Event event = keyboard.last("keymap");
    const auto size = static_cast<size_t>(event.whole(2));
    void *memory = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, event.whole(1), 0);
    xkb_keymap *keymap = xkb_keymap_new_from_string(
        xkb_context_new(XKB_CONTEXT_NO_FLAGS), static_cast<const char *>(memory),
        XKB_KEYMAP_FORMAT_TEXT_V1, XKB_KEYMAP_COMPILE_NO_FLAGS);
    expect(keymap != nullptr, "a valid keymap");
    char name[32];
    xkb_keysym_get_name(xkb_state_key_get_one_sym(xkb_state_new(keymap), key + 8), name, 32);
    return name;
}

Log &keyboard_of(Client &client) {
    return client.log(client.watch(wl_seat_get_keyboard(seat_of(client))));
}

NESTED(mouse_look_gets_the_parents_deltas_once_and_never_meets_an_edge, with_input) {
    Desktop desktop(parent);
    Kiosk kiosk(desktop, {"--fullscreen"});
    Game game(kiosk.client());
    desktop.move_pointer({640, 360});
    game.expect_pointer({160, 120});
    Log &motion = game.relative_motion();
    auto *lock = zwp_pointer_constraints_v1_lock_pointer(
        game.constraints(), game.window.proxy, game.pointer.proxy, nullptr,
        ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT);
    game.wait_for_parent();

    motion.clear();
    const size_t moves = game.pointer.log().count("motion");
    for (int i = 0; i < 5; i++) {
        desktop.move_pointer_by({-200, 10});
    }
    game.client.wait_for("five moves", [&] { return motion.size() >= 5; });
    game.wait_for_parent();
    expect_eq<size_t>(motion.size(), 5, "relative motions");
    for (const Event &event : motion) {
        expect_position(event.position(2), {-200, 10});
        expect_position(event.position(4), {-200, 10});
    }
    expect_eq(game.pointer.log().count("motion"), moves, "absolute motions");

    zwp_locked_pointer_v1_set_cursor_position_hint(lock, wl_fixed_from_int(20),
                                                   wl_fixed_from_int(30));
    game.window.commit();
    zwp_locked_pointer_v1_destroy(lock);
    game.wait_for_parent();
    desktop.move_pointer_by({3, 3});
    game.expect_pointer({21, 31});
}

NESTED(a_free_pointer_gives_each_move_once, {Parent::sway}) {
    Desktop desktop(parent, {.scale = 2});
    Kiosk kiosk(desktop);
    Game game(kiosk.client());
    desktop.move_pointer({320, 180});
    game.expect_pointer({160, 120});
    Log &motion = game.relative_motion();
    game.client.sync();
    desktop.move_pointer_by({-15, 3});
    game.expect_pointer({150, 122});
    expect_eq<size_t>(motion.size(), 1, "relative motions");
    expect_position(motion[0].position(2), {-15, 3});

    const Log &touch = game.client.log(game.client.watch(wl_seat_get_touch(seat_of(game.client))));
    game.client.sync();
    desktop.sway.touch(Host::Phase::down, 1, {190, 60});
    game.client.wait_for("a touch", [&] { return touch.count("down") > 0; });
    expect_position(touch.last("down").position(4), {10, 20});
}

NESTED(a_confinement_holds_the_parents_pointer, {Parent::sway}) {
    Desktop desktop(parent);
    Kiosk kiosk(desktop);
    Game game(kiosk.client());
    desktop.move_pointer({640, 360});
    game.expect_pointer({160, 120});
    auto *confined = zwp_pointer_constraints_v1_confine_pointer(
        game.constraints(), game.window.proxy, game.pointer.proxy,
        game.window.region({100, 100, 100, 50}), ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT);
    game.wait_for_parent();
    desktop.move_pointer_by({-2000, -2000});
    expect_cursor(desktop, {460, 300});
    game.expect_pointer({100, 100});
    desktop.move_pointer_by({2000, 2000});
    expect_cursor(desktop, {759, 449});

    zwp_confined_pointer_v1_destroy(confined);
    game.wait_for_parent();
    desktop.move_pointer({10, 10});
    expect_cursor(desktop, {10, 10});
}

NESTED(confine_holds_the_parents_pointer_until_ctrl_and_alt, {Parent::sway}) {
    Desktop desktop(parent);
    Kiosk kiosk(desktop, {"--confine"});
    Game game(kiosk.client());
    desktop.move_pointer({640, 360});
    game.expect_pointer({160, 120});
    game.wait_for_parent();
    desktop.move_pointer_by({-2000, 0});
    expect_cursor(desktop, {160, 360});

    desktop.hold_ctrl_and_alt();
    game.wait_for_parent();
    desktop.move_pointer_by({-100, 0});
    expect_cursor(desktop, {60, 360});
}

NESTED(a_click_just_after_entering_lands_where_the_pointer_is, {Parent::sway}) {
    Desktop desktop(parent);
    desktop.move_pointer({460, 600});
    Kiosk kiosk(desktop);
    Game game(kiosk.client());
    desktop.sway.press();
    desktop.sway.press(false);
    game.client.wait_for("the click", [&] { return game.pointer.log().count("button") == 2; });
    game.pointer.expect_at(game.window, {100, 200});
}

NESTED(a_drag_goes_on_beyond_the_window, {Parent::sway}) {
    Desktop desktop(parent);
    Kiosk kiosk(desktop);
    Client &client = kiosk.client();
    Pointer pointer(client);
    Toplevel window(client);
    window.map(Picture({320, 240}, red));
    // Leaves the kiosk the left half, where the picture is twice as large from (0,120).
    Client outside(desktop.socket());
    Toplevel other(outside);
    other.map(Picture({100, 100}, blue));
    client.wait_for("the pointer", [&] {
        desktop.move_pointer({201, 321});
        desktop.move_pointer({200, 320});
        return pointer.position == SurfacePosition{100, 100};
    });
    desktop.sway.press();
    desktop.move_pointer({1160, 340});
    client.wait_for("the drag", [&] { return pointer.position.x > 300; });
    pointer.expect_at(window, {580, 110});
}

NESTED(keys_arrive_from_a_parent_that_had_no_keyboard_in_use, {Parent::sway}) {
    Desktop desktop(parent);
    desktop.run({"wtype", "a"}); // its keyboard is the last in use, and goes
    Kiosk kiosk(desktop);
    Client &client = kiosk.client();
    Toplevel window(client);
    window.map(Picture({320, 240}, red));
    const Log &keys = keyboard_of(client);
    client.wait_for("the focus", [&] { return keys.count("enter") == 1; });
    desktop.type(KEY_Y);
    client.wait_for("the key", [&] { return keys.count("key") == 2; });
    expect_eq(symbol_of(keys, KEY_Y), "z", "the symbol");
}

NESTED(the_keyboard_is_the_parents_and_no_key_outlasts_the_focus, with_input) {
    Desktop desktop(parent);
    Kiosk kiosk(desktop);
    Client &client = kiosk.client();
    Toplevel window(client);
    window.map(Picture({320, 240}, red));
    Log &keys = keyboard_of(client);
    client.wait_for("the focus", [&] { return keys.count("enter") == 1; });
    desktop.press_key(KEY_Y, true);
    client.wait_for("the key", [&] { return keys.count("key") == 1; });
    expect_eq(keys.last("key").whole(2), KEY_Y, "the key");

    Client outside(desktop.socket());
    const Log &direct = keyboard_of(outside);
    Toplevel other(outside);
    other.map(Picture({100, 100}, blue));
    client.wait_for("the focus to go", [&] { return keys.count("leave") == 1; });
    client.wait_for("an inactive window",
                    [&] { return !window.is_configured(XDG_TOPLEVEL_STATE_ACTIVATED); });
    // mutter's own is American.
    expect_eq(symbol_of(keys, KEY_Y), parent == Parent::mutter ? "y" : "z", "the symbol");
    expect_eq(symbol_of(keys, KEY_Q), "q", "the symbol");
    for (const size_t at : {0, 1}) {
        expect_eq(keys.last("repeat_info").whole(at), direct.last("repeat_info").whole(at),
                  "the repeat");
    }

    desktop.press_key(KEY_Y, false);
    other.unmap();
    client.wait_for("the focus again", [&] { return keys.count("enter") == 2; });
    expect_eq<size_t>(keys.last("enter").texts[2].size(), 0, "bytes of held keys");
    expect_eq<size_t>(keys.count("key"), 1, "key events");
}

} // namespace
} // namespace wlfit::test
