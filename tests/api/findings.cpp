// What fuzzing and review have found, each in the fewest steps that show it.
#include "api/containment.hpp"
#include "api/session.hpp"
#include "support/pointer.hpp"

#include "pointer-constraints-unstable-v1-client-protocol.h"
#include "wlfit-control-v1-client-protocol.h"

namespace wlfit::test {
namespace {

using State = Compositor::State;

void expect_contained(Session &session, Where where = Where::current()) {
    session.client.sync();
    const char *escape = escape_of(session.host, session.host.windows.back());
    expect(escape == nullptr, text("no escape, but ", escape != nullptr ? escape : ""), where);
}

void confine(const Pointer &pointer, Surface &surface) {
    zwp_pointer_constraints_v1_confine_pointer(
        surface.client.global<zwp_pointer_constraints_v1>(zwp_pointer_constraints_v1_interface),
        surface.proxy, pointer.proxy, nullptr, ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT);
    surface.client.sync();
}

TEST(below_scale_1_a_window_takes_no_input_past_its_box) {
    Session session;
    session.host.change(session.host.outputs[0],
                        [](wlr_output_state *state) { wlr_output_state_set_scale(state, 0.75F); });
    Toplevel window(session.client);
    window.set_mode(Mode::stretch);
    // Units 6 and 7 both start at pixel 5.
    session.map(window, Picture({4, 4}, red), State::tiled, {0, 0, 6, 6});
    expect(session.host.hit(5.5, 3).surface != nullptr, "a hit in the box");
    expect(session.host.hit(6.5, 3).surface == nullptr, "no hit past it");
}

TEST(an_unanswered_configure_still_confines_a_scaled_subsurface) {
    Session session;
    Toplevel window(session.client);
    Subsurface child(window, 0, 0);
    child.set_mode(Mode::stretch);
    wlfit_surface_v1_set_target(child.fit(), 300, 170);
    child.show(Picture({2, 2}, red));
    session.map(window, Picture({10, 10}, green), State::floating);

    window.answers = false;
    session.host.place(session.host.windows.back(), State::tiled, {20, 20, 50, 40});
    expect_same(session.screenshot(), Picture({320, 180}, backdrop).fill({20, 20, 50, 40}, red));
    expect_contained(session);
}

TEST(a_window_on_a_dark_output_does_not_grow_with_the_next_one) {
    Session session;
    Compositor &host = session.host;
    host.plug(100, 100);
    Toplevel window(session.client);
    session.map(window, Picture({32, 18}, green));
    host.change(host.outputs[0],
                [](wlr_output_state *state) { wlr_output_state_set_enabled(state, false); });
    session.client.sync();
    host.change(host.outputs[1], [](wlr_output_state *state) {
        wlr_output_state_set_custom_mode(state, 200, 100, 0);
    });
    expect_same(session.screenshot(), Picture({200, 100}, backdrop));
}

TEST(a_picture_of_less_than_a_pixel_on_a_second_output_stays_in_its_box) {
    Session session;
    Compositor &host = session.host;
    host.plug(32, 32);
    host.change(host.outputs[0],
                [](wlr_output_state *state) { wlr_output_state_set_scale(state, 4); });
    host.change(host.outputs[1],
                [](wlr_output_state *state) { wlr_output_state_set_scale(state, 0.75F); });
    Toplevel window(session.client);
    window.set_mode(Mode::stretch);
    // The second output starts at unit 80, and its units 2 and 3 both start at pixel 2.
    window.set_destination({22, 2, 1, 1});
    session.map(window, Picture({8, 8}, 0x80800000), State::tiled, {60, 0, 23, 3});
    expect_contained(session);
}

TEST(a_window_may_unmap_under_a_confined_pointer) {
    Session session;
    Pointer pointer(session.client);
    Toplevel window(session.client);
    session.map(window, Picture({32, 18}, green));
    confine(pointer, window);
    session.host.focus(session.host.windows.back().surface);
    session.host.move_pointer(100, 50);
    pointer.expect_at(window, {10, 5});

    window.unmap();
    expect_same(session.screenshot(), Picture({320, 180}, backdrop));
}

TEST(a_pointer_may_rest_on_a_bar_of_a_confining_window_that_has_no_focus) {
    Session session;
    Pointer pointer(session.client);
    Toplevel window(session.client);
    session.map(window, Picture({40, 30}, green));
    confine(pointer, window);
    session.host.move_pointer(10, 90);
    pointer.expect_nowhere();
}

TEST(a_pointer_on_the_rim_of_a_picture_is_inside_its_surface) {
    Session session;
    Pointer pointer(session.client);
    Toplevel window(session.client);
    window.set_mode(Mode::stretch);
    Subsurface child(window, 1, 0);
    child.show(Picture({10, 10}, red));
    session.map(window, Picture({100, 90}, green));
    // The child starts at 3.2, and so is drawn from pixel 3.
    session.host.move_pointer(3, 10);
    pointer.expect_at(child, {0, 5});
}

// The compositor aborts if its event loop does not come to rest.
TEST(a_first_commit_may_have_a_buffer_if_the_host_has_configured_early) {
    Session session;
    Toplevel window(session.client);
    xdg_toplevel_set_fullscreen(window.role, nullptr);
    if (WLR_VERSION_MINOR >= 19) {
        window.commit();
    }
    window.wait_for_configure();
    window.show(Picture({32, 18}, green));
    expect_same(session.screenshot(), Picture({320, 180}, green));
}

TEST(a_popup_that_is_its_own_ancestor_is_left_to_wlroots) {
    // Never torn down: wlroots recurses without end when such a popup closes.
    static Session &session = *new Session;
    static Toplevel &window = *new Toplevel(session.client);
    session.map(window, Picture({32, 18}, green));
    xdg_wm_base *shell = session.client.global<xdg_wm_base>(xdg_wm_base_interface);
    xdg_surface *base = xdg_wm_base_get_xdg_surface(shell, Surface(session.client).proxy);
    xdg_positioner *positioner = xdg_wm_base_create_positioner(shell);
    xdg_positioner_set_size(positioner, 1, 1);
    xdg_positioner_set_anchor_rect(positioner, 0, 0, 1, 1);
    xdg_surface_get_popup(base, base, positioner);
    session.client.sync();

    // Listing looks for the window of the surface that has the focus.
    wlr_surface *surface = session.host.popups.back().surface;
    wlfit_scene_xdg_surface_create(session.host.context, &session.host.scene->tree,
                                   wlr_xdg_surface_try_from_wlr_surface(surface));
    session.host.focus(surface);
    auto *control = session.client.global<wlfit_control_v1>(wlfit_control_v1_interface);
    wlfit_control_v1_list(control);
    session.client.sync();
    expect_eq(session.client.log(control).count("finished"), 1U, "the number of answers");
}

} // namespace
} // namespace wlfit::test
