// Touch, tablets and drag-and-drop.
#include "support/host.hpp"
#include "support/pointer.hpp"

#include "tablet-v2-client-protocol.h"

namespace wlfit::test {
namespace {

using Phase = Host::Phase;

Log &touches_of(Client &client) {
    return client.log(client.watch(wl_seat_get_touch(seat_of(client))));
}

void expect_touch(const Log &log, const std::string &name, int32_t id, SurfacePosition position,
                  Where where = Where::current()) {
    const Event event = log.last(name, where);
    const size_t at = name == "down" ? 3 : 1;
    expect_eq(event.whole(at), id, "the touch id", where);
    expect_position(event.position(at + 1), position, exactly, where);
}

SCENARIO(a_tap_on_a_bar_is_lost_and_the_next_one_is_not, every_host) {
    Host host(kind, {.output = {1280, 800}});
    const Log &touches = touches_of(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture::card({640, 480}));
    host.touch(Phase::down, 0, {50, 400});
    host.touch(Phase::motion, 0, {300, 400});
    host.touch(Phase::up, 0);
    expect_eq<size_t>(touches.count("down") + touches.count("motion") + touches.count("up"), 0,
                      "touch events");
    host.touch(Phase::down, 0, {640, 200});
    host.touch(Phase::up, 0);
    expect_touch(touches, "down", 0, {320.3, 120});
    expect_eq<size_t>(touches.count("up"), 1, "up events");
}

SCENARIO(several_fingers_run_on_past_the_edge, every_host) {
    // Shrunken: labwc keeps a touch's offset unsigned, which that would make negative.
    Host host(kind, {.output = {640, 400}});
    const Log &touches = touches_of(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture({1280, 720}, red));
    host.touch(Phase::down, 1, {100, 120});
    expect_touch(touches, "down", 1, {200, 200});
    host.touch(Phase::down, 2, {320, 5});
    host.touch(Phase::down, 3, {500, 300});
    expect_touch(touches, "down", 3, {1000, 560});
    host.touch(Phase::motion, 1, {110, 10});
    expect_touch(touches, "motion", 1, {220, -20});
    host.touch(Phase::up, 2);
    host.touch(Phase::motion, 3, {400, 395});
    expect_touch(touches, "motion", 3, {800, 750});
    host.touch(Phase::up, 1);
    host.touch(Phase::up, 3);
    expect_eq<size_t>(touches.count("down"), 2, "down events");
    expect_eq<size_t>(touches.count("up"), 2, "up events");
}

SCENARIO(a_touch_on_a_turned_panel_lands_right, every_host) {
    Host host(kind, {.flags = {"--filter", "nearest"}});
    host.set_output({800, 1280}, 1, WL_OUTPUT_TRANSFORM_90);
    const Log &touches = touches_of(host.client());
    Toplevel window(host.client());
    const Picture card = Picture::card({800, 480});
    window.map_fullscreen(card);
    host.expect_screen(Picture({1280, 800}).draw(card, {0, 16, 1280, 768}).transformed(1));
    // (512,200) of the picture, turned counter-clockwise onto the panel.
    host.touch(Phase::down, 0, {200, 1280 - 512});
    expect_touch(touches, "down", 0, {320, 115});
    host.touch(Phase::up, 0);
}

SCENARIO(a_pen_hovers_and_draws_in_the_clients_coordinates, all_but_cage) {
    Host host(kind);
    Client &client = host.client();
    void *tool = nullptr;
    client.watch(
        zwp_tablet_manager_v2_get_tablet_seat(
            client.global<zwp_tablet_manager_v2>(zwp_tablet_manager_v2_interface), seat_of(client)),
        [&](const Event &event) {
            client.watch(event.objects[0]);
            tool = event.name == "tool_added" ? event.objects[0] : tool;
        });
    Toplevel window(client);
    window.map_fullscreen(Picture::card({320, 240}));
    host.pen(Phase::near, {50, 300});
    host.pen(Phase::motion, {60, 300});
    expect(tool != nullptr, "a tool");
    const Log &log = client.log(tool);
    expect_eq<size_t>(log.count("proximity_in"), 0, "proximity over a bar");

    host.pen(Phase::motion, {460, 150});
    expect_eq<size_t>(log.count("proximity_in"), 1, "proximity over the content");
    expect_position(log.last("motion").position(0), {100, 50});
    host.pen(Phase::down, {460, 150});
    host.pen(Phase::motion, {100, 300});
    expect_position(log.last("motion").position(0), {-20, 100});
    host.pen(Phase::up, {100, 300});
    host.pen(Phase::motion, {90, 300});
    expect_eq(log.count("down") + log.count("up"), size_t{2}, "tip events");
    expect_eq<size_t>(log.count("proximity_out"), 1, "leaving over a bar");
    host.pen(Phase::away, {90, 300});
}

SCENARIO(a_drag_and_drop_lands_right_and_leaves_over_a_bar, every_host) {
    Host host(kind);
    Client &client = host.client();
    Pointer pointer(client);
    auto *manager = client.global<wl_data_device_manager>(wl_data_device_manager_interface, 2);
    wl_data_device *device =
        client.watch(wl_data_device_manager_get_data_device(manager, seat_of(client)));
    const Log &log = client.log(device);
    Toplevel window(client);
    window.map_fullscreen(Picture::card({320, 240}));

    host.move_pointer({460, 150});
    host.press();
    wl_data_source *source = client.watch(wl_data_device_manager_create_data_source(manager));
    wl_data_source_offer(source, "text/plain");
    wl_data_device_start_drag(device, source, window.proxy, nullptr,
                              pointer.log().last("button").serial());
    host.move_pointer({760, 450});
    expect_position(log.last("motion").position(1), {200, 150});
    const size_t leaves = log.count("leave");
    host.move_pointer({50, 450});
    expect_eq(log.count("leave"), leaves + 1, "leave events");
    host.move_pointer({190, 30});
    const Event enter = log.last("enter");
    expect_position(enter.position(2), {10, 10});
    auto *offer = static_cast<wl_data_offer *>(enter.objects[4]);
    wl_data_offer_accept(offer, enter.serial(), "text/plain");
    client.sync();
    host.press(false);
    expect_eq<size_t>(log.count("drop"), 1, "drops");
}

} // namespace
} // namespace wlfit::test
