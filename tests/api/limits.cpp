// Each limit of docs/limits.md that needs no X server, at its value and one beyond.
#include "api/session.hpp"
#include "support/pointer.hpp"
#include "wlr/convert.hpp"
#include "wlr/region.hpp"

#include "pointer-constraints-unstable-v1-client-protocol.h"

namespace wlfit::test {
namespace {

const Picture dot({1, 1}, red);

// Scaled ten times, onto the whole output.
struct Tenfold : Session {
    Tenfold() {
        draws = false;
        wl_log_set_handler_client([](const char *, va_list) {});
        map(window, Picture({32, 18}, green));
    }

    // The colour that a unit of the window has on screen.
    uint32_t color_at(int64_t x, int64_t y) {
        return screenshot().at(x * 10 + 5, y * 10 + 5) | black;
    }

    Toplevel window{client};
};

TEST(a_target_side_may_be_32767) {
    Tenfold session;
    wlfit_surface_v1_set_target(session.window.fit(), 32767, 32767);
    session.window.commit();
    wlfit_surface_v1_set_target(session.window.fit(), 1, 32768);
    session.client.expect_error(wlfit_surface_v1_interface, WLFIT_SURFACE_V1_ERROR_INVALID_TARGET);
}

TEST(a_larger_window_is_scaled_into_32767) {
    Session session;
    Toplevel window(session.client);
    window.set_mode(Mode::stretch);
    wp_viewport_set_destination(window.viewport(), 1 << 20, 10);
    session.map(window, dot, Compositor::State::floating);
    expect_eq(session.host.geometry_of(session.host.windows.back()).width, 32767);
}

TEST(a_client_may_have_1024_surface_objects) {
    Tenfold session;
    std::deque<Surface> surfaces;
    while (surfaces.size() < 1024) {
        surfaces.emplace_back(session.client).fit();
    }
    // Both ways of ending one make room, and other clients have their own count.
    wlfit_surface_v1_destroy(surfaces[0].fit());
    wl_surface_destroy(surfaces[1].proxy);
    surfaces.emplace_back(session.client).fit();
    surfaces.emplace_back(session.client).fit();
    session.client.sync();
    Client other(session.host.connect(), [&] { session.serve(); });
    Surface(other).fit();
    other.sync();

    surfaces.emplace_back(session.client).fit();
    session.client.expect_error(wlfit_manager_v1_interface,
                                WLFIT_MANAGER_V1_ERROR_TOO_MANY_SURFACES);
}

TEST(subsurfaces_are_drawn_32_deep) {
    Tenfold session;
    std::deque<Subsurface> chain;
    for (int depth = 1; depth <= 1000; depth++) {
        Surface &parent = depth == 1 ? static_cast<Surface &>(session.window) : chain.back();
        chain.emplace_back(parent, depth == 32 || depth == 33 ? 1 : 0, 0);
    }
    wl_buffer *buffer = session.client.buffer(dot).proxy;
    std::for_each(chain.rbegin(), chain.rend(), [&](const Subsurface &each) {
        wl_surface_attach(each.proxy, buffer, 0, 0);
        wl_surface_commit(each.proxy);
    });
    session.window.commit();
    expect_eq(session.color_at(1, 0), red, "the 32nd");
    expect_eq(session.color_at(2, 0), green, "the place of the 33rd");
}

TEST(a_window_is_drawn_with_256_surfaces) {
    Tenfold session;
    std::deque<Subsurface> children;
    wl_buffer *buffer = session.client.buffer(dot).proxy;
    for (int index = 0; index < 256; index++) {
        const Subsurface &child = children.emplace_back(session.window, index % 32, index / 32);
        wl_surface_attach(child.proxy, buffer, 0, 0);
        wl_surface_commit(child.proxy);
    }
    session.window.commit();
    expect_eq(session.color_at(30, 7), red, "the 256th surface");
    expect_eq(session.color_at(31, 7), green, "the place of the 257th");
    expect(session.host.hit(315, 75).surface == session.host.windows.back().surface,
           "the 257th to take no input");

    wl_subsurface_destroy(children.front().role);
    expect_eq(session.color_at(31, 7), red, "the last, once there is room");
}

TEST(a_client_has_32_popups_scaled) {
    Tenfold session;
    std::deque<Popup> nested;
    const auto open = [&](uint32_t color) {
        XdgSurface &parent =
            nested.empty() ? static_cast<XdgSurface &>(session.window) : nested.back();
        Popup &popup = nested.emplace_back(parent, Box{0, 0, 2, 2});
        popup.wait_for_configure();
        popup.show(Picture({2, 2}, color));
    };
    while (nested.size() < 32) {
        open(nested.size() == 31 ? red : white);
    }
    open(blue);
    expect_same(session.screenshot(),
                Picture({320, 180}, green).fill({0, 0, 20, 20}, red).fill({0, 0, 2, 2}, blue));

    for (int closed = 0; closed < 2; closed++) {
        xdg_popup_destroy(nested.back().role);
        nested.pop_back();
    }
    open(blue);
    expect_same(session.screenshot(), Picture({320, 180}, green).fill({0, 0, 20, 20}, blue));
}

TEST(a_constraint_keeps_256_rectangles) {
    Tenfold session;
    Client &client = session.client;
    Pointer pointer(client);
    // The dark squares of a chessboard, row by row.
    const auto squares = [&](int count) {
        wl_region *region = session.window.region({0, 0, 1, 1});
        for (int index = 0; index < count; index++) {
            wl_region_add(region, index % 16 * 2 + index / 16 % 2, index / 16, 1, 1);
        }
        return region;
    };
    auto *confinement = zwp_pointer_constraints_v1_confine_pointer(
        client.global<zwp_pointer_constraints_v1>(zwp_pointer_constraints_v1_interface),
        session.window.proxy, pointer.proxy, nullptr,
        ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT);
    const auto seen_by_host = [&](int count) {
        zwp_confined_pointer_v1_set_region(confinement, squares(count));
        session.window.commit();
        const wlr_pointer_constraint_v1 *constraint =
            wl_container_of(session.host.constraints->constraints.next, constraint, link);
        return LayoutRegion(constraint->region);
    };
    expect_eq(seen_by_host(256).boxes().size(), 256U);
    expect(seen_by_host(257) == LayoutRegion(LayoutRect{0, 0, 320, 170}), "the box around them");
}

} // namespace
} // namespace wlfit::test
