// Pointer locks and confinement, and the text cursor.
#include "support/listing.hpp"
#include "support/pointer.hpp"

#include "input-method-unstable-v2-client-protocol.h"
#include "pointer-constraints-unstable-v1-client-protocol.h"
#include "relative-pointer-unstable-v1-client-protocol.h"
#include "rig-client-protocol.h"
#include "text-input-unstable-v3-client-protocol.h"

namespace wlfit::test {
namespace {

zwp_pointer_constraints_v1 *constraints_of(Client &client) {
    return client.global<zwp_pointer_constraints_v1>(zwp_pointer_constraints_v1_interface);
}

zwp_locked_pointer_v1 *lock(Surface &surface, const Pointer &pointer) {
    auto *locked = surface.client.watch(zwp_pointer_constraints_v1_lock_pointer(
        constraints_of(surface.client), surface.proxy, pointer.proxy, nullptr,
        ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT));
    surface.commit();
    expect_eq<size_t>(surface.client.log(locked).count("locked"), 1, "locked events");
    return locked;
}

const Log &relative_motion_of(Client &client, const Pointer &pointer) {
    return client.log(client.watch(zwp_relative_pointer_manager_v1_get_relative_pointer(
        client.global<zwp_relative_pointer_manager_v1>(zwp_relative_pointer_manager_v1_interface),
        pointer.proxy)));
}

void expect_cursor(Host &host, LayoutPosition expected, double within,
                   Where where = Where::current()) {
    expect_position(same_in<SurfaceSpace>(host.cursor()), same_in<SurfaceSpace>(expected), within,
                    where);
}

// Pushes the cursor into two opposite corners. wlroots stops it one unit short of a far edge.
void expect_to_roam(Host &host, const Box &box, Where where = Where::current()) {
    const auto area = fractional(box);
    host.move_pointer(host.cursor() + LayoutPosition{-3000, -3000});
    expect_cursor(host, {area.x, area.y}, exactly, where);
    host.move_pointer(host.cursor() + LayoutPosition{3000, 3000});
    expect_cursor(host, {area.right(), area.bottom()}, 1, where);
}

SCENARIO(a_confined_pointer_roams_the_scaled_region_whatever_the_mapping, all_but_cage) {
    Host host(kind, {.output = {2560, 1440}});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture({1280, 720}, red));
    host.move_pointer({400, 400});
    zwp_pointer_constraints_v1_confine_pointer(constraints_of(host.client()), window.proxy,
                                               pointer.proxy, window.region({100, 100, 200, 200}),
                                               ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT);
    window.commit();
    expect_to_roam(host, {200, 200, 400, 400});

    host.move_pointer({300, 500});
    pointer.expect_at(window, {150, 250});
    host.run({"wlfitctl", "set", "mode=one-to-one"});
    expect_cursor(host, {790, 610}, exactly);
    pointer.expect_at(window, {150, 250});
    expect_to_roam(host, {740, 460, 200, 200});

    host.run({"wlfitctl", "reset"});
    host.set_output({640, 400});
    expect_to_roam(host, {50, 70, 100, 100});
    window.show(Picture({640, 400}, red));
    expect_to_roam(host, {100, 100, 200, 200});
}

SCENARIO(a_pointer_confined_to_the_window_keeps_off_the_bars, all_but_cage) {
    Host host(kind);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture({320, 240}, red));
    host.move_pointer({400, 400});
    zwp_pointer_constraints_v1_confine_pointer(constraints_of(host.client()), window.proxy,
                                               pointer.proxy, nullptr,
                                               ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT);
    window.commit();
    expect_to_roam(host, {160, 0, 960, 720});
    expect_eq<size_t>(pointer.log().count("leave"), pointer.log().count("enter") - 1,
                      "leave events");
}

SCENARIO(a_locked_pointer_moves_unscaled_and_ends_at_its_hint, all_but_cage) {
    Host host(kind);
    Pointer pointer(host.client());
    const Log &relative = relative_motion_of(host.client(), pointer);
    Toplevel window(host.client());
    window.map_fullscreen(Picture({320, 240}, red));
    host.move_pointer({460, 150});
    zwp_locked_pointer_v1 *locked = lock(window, pointer);

    const size_t motions = pointer.log().count("motion");
    host.move_pointer({490, 141});
    expect_position(relative.last("relative_motion").position(2), {30, -9});
    // Dynamic resolution must not look like motion.
    window.set_source({0, 0, 160, 120});
    window.commit_and_wait();
    window.set_source({-1, -1, -1, -1});
    window.commit_and_wait();
    expect_eq(pointer.log().count("motion"), motions, "motion events under a lock");

    zwp_locked_pointer_v1_set_cursor_position_hint(locked, wl_fixed_from_int(20),
                                                   wl_fixed_from_int(200));
    window.commit();
    zwp_locked_pointer_v1_destroy(locked);
    expect_cursor(host, {220, 600}, exactly);
}

SCENARIO(a_pointer_locked_on_a_bar_reaches_the_client, all_but_cage) {
    Host host(kind);
    Pointer pointer(host.client());
    const Log &relative = relative_motion_of(host.client(), pointer);
    Toplevel window(host.client());
    window.map_fullscreen(Picture({320, 240}, red));
    host.move_pointer({20, 300});
    lock(window, pointer);
    host.move_pointer(host.cursor() + LayoutPosition{5, 7});
    expect(pointer.focus == window.proxy, "the pointer on the window");
    expect_position(relative.last("relative_motion").position(2), {5, 7});
}

SCENARIO(an_input_methods_popup_opens_at_the_scaled_text_cursor, desktops) {
    Host host(kind);
    Client method_client(host.socket());
    auto *method = method_client.watch(zwp_input_method_manager_v2_get_input_method(
        method_client.global<zwp_input_method_manager_v2>(zwp_input_method_manager_v2_interface),
        seat_of(method_client)));
    method_client.sync();

    Client &client = host.client();
    auto *input = client.watch(zwp_text_input_manager_v3_get_text_input(
        client.global<zwp_text_input_manager_v3>(zwp_text_input_manager_v3_interface),
        seat_of(client)));
    Toplevel window(client);
    window.map_fullscreen(Picture({320, 240}));
    client.wait_for("text focus", [&] { return client.log(input).count("enter") > 0; });
    zwp_text_input_v3_enable(input);
    zwp_text_input_v3_set_cursor_rectangle(input, 50, 40, 2, 10);
    zwp_text_input_v3_commit(input);
    client.sync();

    Surface candidates(method_client);
    method_client.watch(zwp_input_method_v2_get_input_popup_surface(method, candidates.proxy));
    candidates.show(Picture({60, 20}, green));
    zwp_text_input_v3_commit(input);
    client.sync();
    candidates.show(Picture({60, 20}, green));
    // Under the cursor, which is at (310,120) 6x30, and not scaled itself.
    host.expect_screen(Picture({1280, 720}).fill({310, 150, 60, 20}, green));
}

SCENARIO(a_warp_to_a_hint_is_scaled_once, all_but_cage) {
    Host host(kind);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture({320, 240}, red));
    host.move_pointer({400, 400});
    zwp_locked_pointer_v1 *locked = lock(window, pointer);
    zwp_locked_pointer_v1_set_cursor_position_hint(locked, wl_fixed_from_int(20),
                                                   wl_fixed_from_int(30));
    window.commit();
    zwp_locked_pointer_v1_destroy(locked);
    zwp_pointer_constraints_v1_confine_pointer(constraints_of(host.client()), window.proxy,
                                               pointer.proxy, nullptr,
                                               ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT);
    window.commit();
    host.move_pointer(host.cursor() + LayoutPosition{3, 3});
    pointer.expect_at(window, {21, 31});
}

SCENARIO(relative_motion_and_confinement_turn_with_the_window, every_host) {
    Host host(kind, {.output = {720, 1280}, .flags = {"--rotate", "90"}});
    Pointer pointer(host.client());
    const Log &relative = relative_motion_of(host.client(), pointer);
    Toplevel window(host.client());
    window.map_fullscreen(Picture({640, 360}, red));
    host.move_pointer({400, 400});
    host.move_pointer({410, 406});
    pointer.expect_at(window, {203, 155});
    expect_position(relative.last("relative_motion").position(2), {6, -10});
    if (kind != Kind::cage) {
        zwp_pointer_constraints_v1_confine_pointer(
            constraints_of(host.client()), window.proxy, pointer.proxy,
            window.region({100, 100, 200, 100}), ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT);
        window.commit();
        expect_to_roam(host, {320, 200, 200, 400});
    }
}

SCENARIO(the_confine_setting_holds_the_pointer_on_the_content, every_host) {
    Host host(kind, {.output = {1920, 1080}, .flags = {"--confine"}});
    // cage spreads its window over every output, and the kiosk has only one.
    if (kind == Kind::sway || kind == Kind::labwc) {
        const std::string second = host.plug_output({800, 600});
        host.run({"wlr-randr", "--output", "HEADLESS-1", "--pos", "0,0", "--output", second,
                  "--pos", "1920,0"});
    }
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture({640, 480}, red), host.client().output("HEADLESS-1"));
    host.move_pointer({960, 540});
    host.move_pointer({2200, 540});
    expect_cursor(host, {1679, 540}, exactly);
    host.move_pointer({-500, 540});
    expect_cursor(host, {240, 540}, exactly);
    pointer.expect_at(window, {0, 240});
    expect_eq<std::string>(listed(host, "/windows/0/confine"), "true");

    host.run({"wlfitctl", "set", "confine=no"});
    host.move_pointer({100, 540});
    expect_cursor(host, {100, 540}, exactly);
    host.run({"wlfitctl", "reset", "confine"});
    host.move_pointer({50, 540});
    expect_cursor(host, {50, 540}, exactly);
    host.move_pointer({960, 540});

    test_rig_hold_ctrl_and_alt(host.client().global<test_rig>(test_rig_interface));
    host.client().sync();
    host.move_pointer({1800, 540});
    expect_cursor(host, {1800, 540}, exactly);
}

SCENARIO(a_programs_own_constraint_comes_before_the_confine_setting, all_but_cage) {
    Host host(kind, {.flags = {"--confine", "yes"}});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture({320, 240}, red));
    host.move_pointer({400, 300});
    zwp_pointer_constraints_v1_confine_pointer(constraints_of(host.client()), window.proxy,
                                               pointer.proxy, window.region({50, 50, 100, 100}),
                                               ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT);
    window.commit();
    expect_to_roam(host, {310, 150, 300, 300});
}

} // namespace
} // namespace wlfit::test
