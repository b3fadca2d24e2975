// Zoomed windows and the screen around them: its edges, its panels and its scale.
#include "scenarios/floating.hpp"
#include "scenarios/preferred_scales.hpp"
#include "scenarios/x11_client.hpp"
#include "support/pointer.hpp"

#define namespace name_space // NOLINT(clang-diagnostic-keyword-macro): a parameter's name
#include "wlr-layer-shell-unstable-v1-client-protocol.h"
#undef namespace

namespace wlfit::test {
namespace {

void show_top_panel(Surface &panel, PixelSize size) {
    Client &client = panel.client;
    auto *layer = zwlr_layer_shell_v1_get_layer_surface(
        client.global<zwlr_layer_shell_v1>(zwlr_layer_shell_v1_interface), panel.proxy, nullptr,
        ZWLR_LAYER_SHELL_V1_LAYER_TOP, "panel");
    client.watch(layer, [layer](const Event &event) {
        if (event.name == "configure") {
            zwlr_layer_surface_v1_ack_configure(layer, event.serial());
        }
    });
    zwlr_layer_surface_v1_set_anchor(layer, 0xf & ~ZWLR_LAYER_SURFACE_V1_ANCHOR_BOTTOM);
    zwlr_layer_surface_v1_set_size(layer, 0, static_cast<uint32_t>(size.height));
    zwlr_layer_surface_v1_set_exclusive_zone(layer, clamp_to_int32(size.height));
    panel.commit();
    panel.show(Picture(size, black));
}

SCENARIO(the_pointer_reaches_the_last_pixel_at_the_edges_of_the_screen, every_host) {
    for (const double scale : {1., 1.2}) {
        Host host(kind, {.output = full_hd, .scale = scale});
        Pointer pointer(host.client());
        Toplevel window(host.client());
        window.map_fullscreen(Picture({1280, 720}, green));
        host.expect_screen(Picture(full_hd, green));
        host.move_pointer({5000, 5000});
        pointer.expect_at(window, {1279.5, 719.5}, 0.5);
        host.move_pointer({-5000, -5000});
        pointer.expect_at(window, {0, 0});
    }
}

// 1002 pixels at scale 1.25 are 801 units, and wlroots draws those on 1001 pixels.
SCENARIO(no_line_of_a_scaled_picture_stays_beyond_the_last_unit, every_host) {
    Host host(kind, {.output = {1002, 570}, .scale = 1.25});
    Toplevel window(host.client());
    window.obey([](PixelSize size) { return Picture(size, green); });
    window.map_fullscreen(Picture({100, 100}, green));
    host.run({"wlfitctl", "set", "size=400x300", "mode=stretch"});
    host.expect_screen(Picture({1002, 570}, green));
    host.run({"wlfitctl", "reset"});
    for (const uint32_t color : {red, blue, white}) {
        window.show(Picture({801, 456}, color));
        host.client().wait_for("the window, and black beyond it", [&] {
            const Picture screen = host.screenshot();
            return screen.at(500, 300) == color && screen.at(1001, 300) == black;
        });
    }
}

SCENARIO(a_window_is_zoomed_less_while_it_would_not_fit, desktops) {
    Host host(kind, floating_with("zoom = 2"));
    Surface panel(host.client());
    show_top_panel(panel, {1920, 80});
    Toplevel window(host.client());
    window.obey([](PixelSize size) { return Picture(size, green); });
    window.map(Picture({1000, 800}, green));
    host.expect_screen(Picture(full_hd).fill({335, 80, 1250, 1000}, green));
    expect_eq<std::string>(listed(host, "/windows/1/source"), R"({"width":1000,"height":800})");
    expect_contains(listed(host, "/windows/1/why"), "zoomed less");
    expect_contains(listed(host, "/windows/0/why"), "layer surface");

    window.on_answer = nullptr;
    window.show(game);
    expect_shown(host, game, {1280, 960});
}

SCENARIO(a_zoomed_x11_window_and_its_frame_keep_clear_of_a_panel, desktops) {
    Setup setup = floating_with("zoom = 2");
    setup.sway_config += "\ndefault_border normal 2";
    Host host(kind, setup);
    Surface panel(host.client());
    show_top_panel(panel, {1920, 80});
    X11Client client(host);
    const xcb_window_t window = client.create(Picture({1000, 800}, green));
    client.map(window);
    // The panel is black, and lies over anything that reaches under it.
    host.client().wait_for("a frame that fills the height under the panel", [&] {
        client.repaint(window);
        const Picture screen = host.screenshot();
        const Box frame = extents_on(screen, black);
        const int64_t top = atol(listed(host, "/windows/1/content/y").c_str());
        return frame.y == 80 && frame.bottom() == 1080 && top > 90 && top < 120 &&
               screen.at(960, top) == green && screen.at(960, 1079) != green;
    });
    expect_eq(client.box_of(window).size(), {1000, 800});
}

SCENARIO(reset_gives_a_wayland_window_its_size_back, desktops) {
    Host host(kind, {.output = full_hd, .sway_config = "for_window [all] floating enable"});
    Toplevel window(host.client());
    window.obey([](PixelSize size) { return Picture(size, green); });
    window.map(Picture({640, 480}, green));
    const auto expect_size = [&](PixelSize size, Where where = Where::current()) {
        host.client().wait_for(
            text(size), [&] { return extents_on(host.screenshot(), black).size() == size; }, where);
    };
    host.run({"wlfitctl", "set", "size=400x300"});
    expect_size({400, 300});
    host.run({"wlfitctl", "reset"});
    expect_size({640, 480});

    // The next change of state must not bring the zoomed size with it.
    host.run({"wlfitctl", "set", "zoom=1.5"});
    expect_size({960, 720});
    host.run({"wlfitctl", "reset"});
    expect_size({640, 480});
    Toplevel other(host.client(), "other");
    other.map(Picture({10, 10}, green));
    other.unmap();
    host.client().wait_for("the focus",
                           [&] { return window.is_configured(XDG_TOPLEVEL_STATE_ACTIVATED); });
    expect_size({640, 480});

    // The host comes back from fullscreen to the box that it knew.
    host.run({"wlfitctl", "set", "zoom=1.25"});
    expect_size({800, 600});
    xdg_toplevel_set_fullscreen(window.role, nullptr);
    expect_size(full_hd);
    host.run({"wlfitctl", "reset"});
    xdg_toplevel_unset_fullscreen(window.role);
    expect_size({640, 480});
}

SCENARIO(a_client_that_knows_only_the_outputs_scale_is_told_a_higher_one, desktops) {
    Host host(kind, floating_with(""));
    Client modern(host.socket());
    const auto scale_of = [](Client &client) {
        return client.log(client.output("")).last("scale").whole(0);
    };
    Toplevel fractional(modern);
    preferred_scales(fractional);
    fractional.map(Picture({100, 100}, red));
    host.run({"wlfitctl", "set", "zoom=2"});
    Toplevel window(host.client());
    window.map(Picture({100, 100}, green));
    expect_eq(scale_of(host.client()), 1);

    const auto expect_scale = [&](int32_t scale, Where where = Where::current()) {
        host.client().wait_for(
            text("scale ", scale), [&] { return scale_of(host.client()) == scale; }, where);
    };
    host.run({"wlfitctl", "set", "zoom=1.5"});
    expect_scale(2);
    expect_eq(scale_of(modern), 1, "the other client's scale");
    host.set_output(full_hd, 2);
    expect_scale(3);
    host.run({"wlfitctl", "reset"});
    expect_scale(2);
}

SCENARIO(such_a_client_is_resized_once_at_each_new_scale, desktops) {
    Host host(kind, floating_with("mode = 'fit'"));
    Toplevel window(host.client());
    int32_t scale = 1;
    std::vector<PixelSize> sizes;
    window.obey([&](PixelSize size) {
        sizes.push_back(size);
        return Picture({size.width * scale, size.height * scale}, green);
    });
    window.map(Picture({200, 100}, green));
    for (const int32_t zoom : {2, 1}) {
        host.run({"wlfitctl", "set", text("zoom=", zoom)});
        sizes.clear();
        wl_surface_set_buffer_scale(window.proxy, scale = zoom);
        const PixelSize shown{int64_t{200} * zoom, int64_t{100} * zoom};
        window.show(Picture(shown, green));
        host.client().wait_for("another size and then its own", [&] {
            return std::ranges::count(sizes, PixelSize{201, 100}) > 0 &&
                   sizes.back() == PixelSize{200, 100};
        });
        expect_shown(host, Picture(shown, green), shown);
    }
}

SCENARIO(a_popup_that_is_too_large_for_the_screen_is_shrunk, every_host) {
    Host host(kind);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture({640, 360}, green));
    Popup menu(window, {100, 20, 120, 480});
    menu.map(Picture({120, 480}, red));
    host.expect_screen(Picture({1280, 720}, green).fill({200, 0, 180, 720}, red));
    host.move_pointer({290, 690});
    pointer.expect_at(menu, {60, 460});
}

SCENARIO(list_says_who_set_a_zoom_and_calls_no_rounding_a_crop, {Kind::sway}) {
    Host host(kind, {.config = "[[rule]]\napp_id = '*'\nzoom = 3"});
    Toplevel window(host.client());
    window.obey([&](PixelSize size) {
        wp_viewport_set_destination(window.viewport(), clamp_to_int32(size.width),
                                    clamp_to_int32(size.height));
        return Picture({size.width * 3, size.height * 3}, green);
    });
    window.map(Picture({100, 100}, green));
    host.client().wait_for("a pixel too many",
                           [&] { return listed(host, "/windows/0/source/width") == "1281"; });
    expect_eq<std::string>(listed(host, "/windows/0/why"), "fit: it covers the target");
    host.run({"wlfitctl", "set", "gravity=top"});
    expect_eq<std::string>(listed(host, "/windows/0/set_by"),
                           R"({"gravity":"wlfitctl","zoom":"rule"})");
    expect_contains(host.run({"wlfitctl", "list"}), "zoom: rule");
}

} // namespace
} // namespace wlfit::test
