// Buffers of wp_single_pixel_buffer_v1. From wlroots 0.19 the scene draws them as rects, and each
// of 0.18, 0.19.0 and 0.19.1 has its own way to count the locks on one.
#include "support/host.hpp"
#include "support/pointer.hpp"

#include "single-pixel-buffer-v1-client-protocol.h"

namespace wlfit::test {
namespace {

constexpr PixelSize screen{1280, 720};
constexpr Box content{160, 0, 960, 720};

wl_buffer *single_pixel(Client &client, uint32_t argb) {
    const auto channel = [argb](int shift) { return (argb >> shift & 0xff) * 0x01010101; };
    return wp_single_pixel_buffer_manager_v1_create_u32_rgba_buffer(
        client.global<wp_single_pixel_buffer_manager_v1>(
            wp_single_pixel_buffer_manager_v1_interface),
        channel(16), channel(8), channel(0), channel(24));
}

wl_buffer *show_color(Surface &surface, uint32_t argb, int32_t width, int32_t height) {
    wl_buffer *buffer = single_pixel(surface.client, argb);
    wp_viewport_set_destination(surface.viewport(), width, height);
    wl_surface_attach(surface.proxy, buffer, 0, 0);
    wl_surface_damage(surface.proxy, 0, 0, width, height);
    surface.commit();
    return buffer;
}

SCENARIO(a_single_pixel_window_is_fitted_and_can_change_and_go, every_host) {
    Host host(kind, {.flags = {"--background", "#0000ff"}});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(Picture({320, 240}, white));
    for (const uint32_t color : {red, black, green}) {
        show_color(window, color, 320, 240);
        host.expect_screen(Picture(screen, blue).fill(content, color));
    }
    host.move_pointer({460, 150});
    pointer.expect_at(window, {100, 50});

    // An ordinary buffer of the same size, which a renderer may copy into the old texture.
    window.show(Picture({1, 1}, white));
    host.expect_screen(Picture(screen, blue).fill(content, white));

    wl_buffer_destroy(show_color(window, red, 320, 240));
    window.commit();
    host.expect_screen(Picture(screen, blue).fill(content, red));
    show_color(window, green, 320, 240);
    window.unmap();
    host.client().sync();
}

SCENARIO(a_single_pixel_window_is_scaled_and_let_go_in_turn, every_host) {
    Host host(kind, {.flags = {"--background", "#0000ff"}});
    Toplevel window(host.client());
    window.map_fullscreen(Picture({320, 240}, white));
    // wlroots' pixman renderer fades an enlarged pixel, so its picture is not worth comparing.
    const auto expect_unscaled = [&] {
        expect_contains(host.run({"wlfitctl", "list", "--json"}), "\"scaled\":false");
    };
    for (const uint32_t color : {red, green}) {
        show_color(window, color, 1280, 720);
        expect_unscaled();
        // Scaling begins and ends with no new buffer.
        wp_viewport_set_destination(window.viewport(), 320, 240);
        window.commit();
        host.expect_screen(Picture(screen, blue).fill(content, color));
        wp_viewport_set_destination(window.viewport(), 1280, 720);
        window.commit();
        expect_unscaled();
    }
    show_color(window, red, 320, 240);
    host.expect_screen(Picture(screen, blue).fill(content, red));
}

SCENARIO(single_pixel_subsurfaces_are_scaled_and_blended, every_host) {
    Host host(kind, {.flags = {"--filter", "nearest"}});
    Toplevel window(host.client());
    Subsurface solid(window, 10, 20);
    Subsurface shade(window, 100, 100);
    constexpr uint32_t half_black = 0x80000000;
    show_color(solid, red, 30, 40);
    show_color(shade, half_black, 50, 60);
    window.map_fullscreen(Picture({320, 240}, white));
    Picture expected = Picture(screen).fill(content, white).fill({460, 300, 150, 180}, 0xff7f7f7f);
    host.expect_screen(Picture(expected).fill({190, 60, 90, 120}, red), 1);

    wl_subsurface_destroy(solid.role);
    window.commit();
    host.expect_screen(expected, 1);
}

} // namespace
} // namespace wlfit::test
