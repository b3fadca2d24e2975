// Output scales, and several outputs.
#include "scenarios/preferred_scales.hpp"
#include "support/listing.hpp"
#include "support/pointer.hpp"

namespace wlfit::test {
namespace {

SCENARIO(pixels_are_exact_at_every_scale_and_on_turned_outputs, every_host) {
    constexpr uint32_t bars = 0xff204060;
    Host host(kind, {.flags = {"--background", "#204060"}});
    Toplevel window(host.client());
    const Picture board = Picture::checkerboard({301, 201});
    window.set_mode(Mode::fit);
    window.map_fullscreen(board);
    int transform = 0;
    for (const double scale : {1.0, 1.25, 1.4, 1.5, 1.75, 2.0, 2.5, 3.0}) {
        // Sides that no scale divides.
        const PixelSize upright{1001, 701};
        host.set_output(transform % 2 == 1 ? PixelSize{701, 1001} : upright, scale, transform);
        window.attach(board);
        for (const auto &[mode, content] : {std::pair{Mode::one_to_one, Box{350, 250, 301, 201}},
                                            std::pair{Mode::integer, Box{49, 49, 903, 603}}}) {
            window.set_mode(mode);
            window.commit();
            host.expect_screen(Picture(upright, bars).draw(board, content).transformed(transform));
        }
        window.set_mode(Mode::stretch);
        window.show(Picture({33, 17}, white));
        host.expect_screen(Picture(upright, white).transformed(transform));
        transform++;
    }
}

SCENARIO(the_pixels_beyond_the_last_unit_are_cleared_when_a_window_goes, every_host) {
    // 333x233 units, and two more pixels each way.
    constexpr PixelSize output{1001, 701};
    Host host(kind, {.output = output, .scale = 3, .flags = {"--mode", "stretch"}});
    Toplevel window(host.client());
    window.map_fullscreen(Picture({33, 17}, white));
    // Into every buffer that the output takes turns with, and out of each again.
    for (int frame = 0; frame < 4; frame++) {
        window.show(Picture({33, 17}, white));
        host.expect_screen(Picture(output, white));
    }
    window.unmap();
    host.expect_screen(Picture(output));
    for (int frame = 0; frame < 4; frame++) {
        expect_same(host.screenshot(), Picture(output));
    }
}

SCENARIO(a_tile_at_an_odd_place_is_exact_at_a_fractional_scale, {Kind::sway}) {
    Host host(kind,
              {.output = {1000, 750}, .scale = 1.25, .sway_config = "gaps left 33\ngaps top 7"});
    Toplevel window(host.client());
    const Picture board = Picture::checkerboard({301, 201});
    window.set_mode(Mode::one_to_one);
    wlfit_surface_v1_set_gravity(window.fit(), 1, 1);
    window.map(board);
    host.expect_screen(Picture({1000, 750}).draw(board, {41, 9, 301, 201}));
}

SCENARIO(a_window_moves_between_outputs_and_survives_an_unplug, desktops) {
    Host host(kind, {.config = "[defaults]\nmode = 'integer'\n[[rule]]\noutput = "
                               "'HEADLESS-[2-9]'\nbackground = '#00f'"});
    const std::string second = host.plug_output({1500, 1200});
    host.set_output({1500, 1200}, 1.5, 0, second);
    Client &client = host.client();
    Pointer pointer(client);
    Toplevel window(client);
    const Picture board = Picture::checkerboard({320, 240});
    const Picture on_first = Picture({1280, 720}).draw(board, {160, 0, 960, 720});
    window.map_fullscreen(board, client.output("HEADLESS-1"));
    host.expect_screen(on_first, 0, "HEADLESS-1");

    xdg_toplevel_unset_fullscreen(window.role);
    window.commit_and_wait();
    xdg_toplevel_set_fullscreen(window.role, client.output(second));
    host.expect_screen(Picture({1500, 1200}, blue).draw(board, {110, 120, 1280, 960}), 0, second);
    host.expect_screen(Picture({1280, 720}), 0, "HEADLESS-1");
    host.move_pointer({1280 + 100, 160});
    pointer.expect_at(window, {10, 30});
    expect_eq<std::string>(listed(host, "/windows/0/output"), second);

    host.unplug_output(second);
    if (kind == Kind::sway) {
        // Its workspace has moved over, but sway shows it only after a switch.
        host.run({"swaymsg", "workspace 1; workspace 2"});
    }
    xdg_toplevel_set_fullscreen(window.role, nullptr);
    host.expect_screen(on_first, 0, "HEADLESS-1");
}

SCENARIO(a_rule_for_an_output_reaches_an_unscaled_window_that_moves_there, {Kind::sway}) {
    Host host(kind, {.config = "[[rule]]\noutput = 'HEADLESS-[2-9]'\nmode = 'integer'"});
    Toplevel window(host.client());
    const Picture board = Picture::checkerboard({320, 240});
    window.map(board);
    window.commit_and_wait();
    const Picture unscaled = host.screenshot();
    expect_same(unscaled.part(extents_on(unscaled, black)), board);

    // Of the same size, so that the window gets no configure.
    const std::string second = host.plug_output({1280, 720});
    window.answers = false;
    host.run({"swaymsg", "move", "container", "to", "output", second});
    host.expect_screen(Picture({1280, 720}).draw(board, {160, 0, 960, 720}), 0, second);

    host.run({"swaymsg", "[app_id=test]", "move", "container", "to", "output", "HEADLESS-1"});
    host.unplug_output(second);
    host.expect_screen(unscaled);
}

SCENARIO(a_window_across_outputs_of_different_scales_shows_on_both, {Kind::sway, Kind::cage}) {
    Host host(kind, {.output = {600, 400}, .flags = {"--mode", "stretch", "--filter", "nearest"}});
    const std::string second = host.plug_output({400, 800});
    host.set_output({400, 800}, 2, 0, second);
    Toplevel window(host.client());
    const Picture card = Picture::card({200, 100});
    window.map_fullscreen(card);
    if (kind == Kind::sway) {
        host.run({"swaymsg", "fullscreen enable global"});
    }
    host.expect_screen(Picture({600, 400}).draw(card, {0, 0, 800, 400}), 0, "HEADLESS-1");
    host.expect_screen(Picture({400, 800}).draw(card, {-1200, 0, 1600, 800}), 0, second);
}

SCENARIO(a_scaled_window_survives_having_no_output, every_host) {
    Host host(kind, {.flags = {"--filter", "nearest"}});
    Toplevel window(host.client());
    const Picture card = Picture::card({320, 240});
    window.map_fullscreen(card);
    host.unplug_output("HEADLESS-1");
    window.show(card);
    host.plug_output({800, 480});
    xdg_toplevel_set_fullscreen(window.role, nullptr);
    host.expect_screen(Picture({800, 480}).draw(card, {80, 0, 640, 480}));
}

SCENARIO(an_output_that_a_scaled_window_has_left_has_no_say_in_its_scale, {Kind::sway}) {
    Host host(kind, {.config = "[[rule]]\napp_id = 'test'"});
    Toplevel window(host.client());
    const Log &scales = preferred_scales(window);
    window.map(Picture({320, 240}, red));
    host.run({"wlfitctl", "set", "mode=off"});
    window.commit_and_wait();
    host.run({"wlfitctl", "reset"});
    const std::string second = host.plug_output({1280, 720});
    host.run({"swaymsg", "move", "container", "to", "output", second});
    host.expect_screen(Picture({1280, 720}).fill({160, 0, 960, 720}, red), 0, second);
    host.set_output({1280, 720}, 2, 0, "HEADLESS-1");
    window.commit_and_wait();
    for (const Event &event : scales) {
        expect_eq(event.whole(0), 120, "a preferred scale, in 120ths");
    }
    expect(!scales.empty(), "a preferred scale");
}

} // namespace
} // namespace wlfit::test
