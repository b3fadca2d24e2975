// No size, ratio or rectangle trips a wlroots assertion or overflows. The host's survival, and the
// sanitizers' silence, are checked when it ends.
#include "support/host.hpp"
#include "support/pointer.hpp"

#include <random>

namespace wlfit::test {
namespace {

SCENARIO(the_thinnest_buffers_still_show, every_host) {
    Host host(kind);
    Toplevel window(host.client());
    window.map_fullscreen(Picture({1, 1}, green));
    host.expect_screen(Picture({1280, 720}).fill({280, 0, 720, 720}, green));
    window.show(Picture({30000, 1}, green));
    host.expect_screen(Picture({1280, 720}).fill({0, 359, 1280, 1}, green));
    window.set_mode(Mode::fill);
    window.show(Picture({1, 30000}, blue));
    host.expect_screen(Picture({1280, 720}, blue));
}

SCENARIO(a_client_that_dies_leaves_nothing_behind, every_host) {
    Host host(kind);
    for (const bool covered : {false, true}) {
        {
            Client dying(host.socket());
            Toplevel window(dying);
            Subsurface cover(window, 0, 0);
            window.map_fullscreen(Picture({320, 240}, red));
            Popup popup(window, {0, 0, 50, 50});
            popup.map(Picture({50, 50}, blue));
            if (covered) {
                wlfit_surface_v1_set_foreground(cover.fit(), 1);
                cover.show(Picture({1280, 720}, green));
                window.commit();
            }
        }
        host.expect_screen(Picture({1280, 720}));
        // Binding an output visits every surface that is believed to be on it.
        Client(host.socket()).output("");
    }
}

SCENARIO(random_extremes_never_harm_the_host, every_host) {
    Host host(kind, {.output = {333, 211}, .scale = 1.25});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    Subsurface child(window, 0, 0);
    window.set_mode(Mode::fit);
    window.map_fullscreen(Picture({8, 8}, red));

    std::mt19937 random(20261220);
    const auto pick = [&](std::initializer_list<int32_t> values) {
        return values.begin()[random() % values.size()];
    };
    const auto size = [&] {
        return pick({1, 2, 3, 7, 211, 640, 32767, 65537, 1 << 24, INT32_MAX});
    };
    const auto place = [&] { return pick({0, 0, 1, -1, 100, -32768, 1 << 24, -(1 << 24)}); };
    for (int round = 0; round < 120; round++) {
        for (Surface *surface : std::initializer_list<Surface *>{&child, &window}) {
            const int32_t width = pick({1, 3, 64, 4000});
            const int32_t height = pick({1, 5, 48});
            surface->attach(Picture::card({width, height}));
            wl_surface_set_buffer_transform(surface->proxy, pick({0, 1, 2, 3, 4, 5, 6, 7}));
            surface->set_mode(static_cast<Mode>(pick({surface == &child ? 0 : 2, 1, 2, 3, 4, 5})));
            surface->set_filter(static_cast<Filter>(pick({1, 2, 3})));
            wlfit_surface_v1_set_gravity(surface->fit(), random() % 4, random() % 4);
            wlfit_surface_v1_set_target(surface->fit(), pick({1, 300, 32767}),
                                        pick({1, 200, 32767}));
            surface->set_source(pick({0, 1}) != 0 ? Box{width - 1, 0, 1, height}
                                                  : Box{-1, -1, -1, -1});
            surface->set_destination(pick({0, 1}) != 0 ? Box{size() - 1, size() - 1, size(), size()}
                                                       : Box{-1, -1, -1, -1});
            // A viewport source may be as small as 1/256 of a pixel.
            const wl_fixed_t side = pick({1, 100, 256});
            wp_viewport_set_source(surface->viewport(), 256 - side, 0, side, pick({1, 256}));
            wp_viewport_set_destination(surface->viewport(), std::min(size(), 1 << 29),
                                        std::min(size(), 1 << 29));
        }
        wlfit_surface_v1_set_foreground(child.fit(), random() % 2);
        wl_subsurface_set_position(child.role, place(), place());
        xdg_surface_set_window_geometry(window.base, place(), place(), std::min(size(), 1 << 29),
                                        std::min(size(), 1 << 29));
        wl_surface_commit(child.proxy);
        wl_surface_commit(window.proxy);
        host.move_pointer(
            {static_cast<double>(random() % 266), static_cast<double>(random() % 168)});
        host.screenshot();
    }
}

} // namespace
} // namespace wlfit::test
