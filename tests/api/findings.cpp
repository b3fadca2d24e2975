// What fuzzing and review have found, each in the fewest steps that show it.
#include "api/containment.hpp"
#include "api/session.hpp"

namespace wlfit::test {
namespace {

using State = Compositor::State;

void expect_contained(Session &session, Where where = Where::current()) {
    session.client.sync();
    const char *escape = escape_of(session.host, session.host.windows.back());
    expect(escape == nullptr, text("no escape, but ", escape != nullptr ? escape : ""), where);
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

} // namespace
} // namespace wlfit::test
