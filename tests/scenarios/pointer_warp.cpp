// wp_pointer_warp_v1, in a build for wlroots 0.21. 320x240 is at (160,0), three times the size.
#include "support/host.hpp"
#include "support/pointer.hpp"

#if WLROOTS_MINOR >= 21
#include "pointer-warp-v1-client-protocol.h"

namespace wlfit::test {
namespace {

SCENARIO(a_warp_lands_on_the_scaled_picture, {Kind::sway}) {
    Host host(kind);
    Client &client = host.client();
    expect(client.has(wp_pointer_warp_v1_interface), "a sway that offers wp_pointer_warp_v1");
    Pointer pointer(client);
    Toplevel window(client);
    window.map_fullscreen(Picture::card({320, 240}));
    host.move_pointer({640, 360});
    const auto warp = [&](double x, double y) {
        client.sync();
        wp_pointer_warp_v1_warp_pointer(
            client.global<wp_pointer_warp_v1>(wp_pointer_warp_v1_interface), window.proxy,
            pointer.proxy, wl_fixed_from_double(x), wl_fixed_from_double(y),
            pointer.log().last("enter").serial());
        client.sync();
    };
    warp(10, 20.5);
    expect_eq(host.cursor(), {190, 61.5});
    pointer.expect_at(window, {10, 20.5});
    warp(300, 230);
    expect_eq(host.cursor(), {1060, 690});
    pointer.expect_at(window, {300, 230});

    // Outside the surface, though a bar is there.
    warp(-10, 20);
    warp(330, 20);
    expect_eq(host.cursor(), {1060, 690});
    expect_contains(host.run({"wlfitctl", "list"}), "320x240");
}

} // namespace
} // namespace wlfit::test
#endif
