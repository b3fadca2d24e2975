// --screen: the monitor that the kiosk makes up.
#include "kiosk/desktop.hpp"
#include "scenarios/x11_client.hpp"
#include "support/surfaces.hpp"

namespace wlfit::test {
namespace {

constexpr PixelSize screen{1280, 720};

NESTED(screen_is_the_only_monitor_on_wayland_and_x11, {Parent::sway}) {
    Desktop desktop(parent, {.scale = 2});
    Kiosk kiosk(desktop, {"--screen", "320x240", "--filter", "nearest", "--cursor", "hidden"});
    const std::string globals = kiosk.run({"wayland-info"});
    for (const char *part : {"width: 320 px, height: 240 px", "scale: 1,",
                             "logical_width: 320, logical_height: 240"}) {
        expect_contains(globals, part);
    }
    expect_eq<size_t>(kiosk.client().output_names().size(), 1, "outputs");
    expect_contains(kiosk.run({"xrandr"}), "current 320 x 240");

    Toplevel window(kiosk.client());
    window.obey([](PixelSize size) { return Picture::card(size); });
    window.map_fullscreen(Picture({1, 1}), kiosk.client().output(""));
    expect_eq(window.configured_size(), {320, 240}, "the size");
    desktop.sway.expect_screen(Picture(screen).draw(Picture::card({320, 240}), {160, 0, 960, 720}));
}

// With no parent, whose pointer would only be in the way.
NESTED(x11_windows_and_dialogs_get_their_clicks_on_that_screen, {Parent::sway}) {
    Host host(Kind::kiosk, {.flags = {"--screen", "320x240"}});
    X11Client client(host);
    const xcb_window_t game = client.create(Picture({320, 240}, red));
    client.map(game);
    Picture expected = Picture(screen).fill({160, 0, 960, 720}, red);
    host.expect_screen(expected);
    client.expect_hover(host, {1091, 691}, game, {310, 230});

    const xcb_window_t dialog = client.create(Picture({100, 60}, blue));
    client.set_parent(dialog, game);
    client.map(dialog);
    host.expect_screen(expected.fill({490, 270, 300, 180}, blue));
    client.expect_hover(host, {760, 420}, dialog, {90, 50});
    expect_eq(client.screen_size(), {320, 240}, "the X screen");
}

} // namespace
} // namespace wlfit::test
