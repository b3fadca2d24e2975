// A floating window that a rule names is as it is in the bare host: its shadow is drawn, and the
// handles in the shadow resize it.
#include "programs/likeness.hpp"
#include "programs/session.hpp"
#include "support/surfaces.hpp"

namespace wlfit::test {
namespace {

constexpr Box screen{0, 0, 1280, 720};
const Program demo{"gtk3-demo", {"gtk3-demo"}, {800, 600}};

// A shadow does not show on a host's black.
void map_white(Toplevel &backdrop) {
    xdg_toplevel_set_maximized(backdrop.role);
    backdrop.map(Picture(screen.size(), white));
}

void drag_the_right_edge(Host &host) {
    constexpr LayoutPosition in_the_shadow{(1280 + 800) / 2. + 5, 360};
    host.move_pointer(in_the_shadow - LayoutPosition{20, 0});
    host.move_pointer(in_the_shadow);
    host.press();
    // Until the program has asked the host to resize it, the motion is the program's.
    constexpr PixelPoint beyond{1090, 55}; // level with the title bar
    double wiggle = 0;
    expect(patiently([&] {
               host.move_pointer(in_the_shadow + LayoutPosition{100, wiggle = 1 - wiggle});
               return host.screenshot().at(beyond.x, beyond.y) != white;
           }),
           "the window to grow");
    host.press(false);
    host.move_pointer({5, 5});
}

void run(Kind kind) {
    std::vector<Picture> own;
    for (const bool bare : {true, false}) {
        std::optional<Toplevel> backdrop;
        Session session(
            kind, {.config = "[[rule]]\napp_id = 'gtk3-demo'\nmode = 'fit'", .bare = bare}, demo,
            Protocol::wayland, [&](Host &host) { map_white(backdrop.emplace(host.client())); });
        session.name += bare ? "-own" : "";
        const auto compare = [&](size_t step, const std::string &name) {
            if (bare) {
                own.push_back(session.still_picture([] { return screen; }));
                return;
            }
            session.expect_steady(
                name, [&] { return difference(session.host.screenshot(), own[step], 2); });
            expect(!focused_window(session.host).source.empty(), "the rule to be in force");
        };
        compare(0, "shadow");
        const Box drawn = extents_on(own[0], white);
        expect(drawn.width > demo.size.width + 4, text("a shadow, not only ", drawn));
        drag_the_right_edge(session.host);
        compare(1, "resized");
    }
}

const bool added = add_case(demo, Protocol::wayland, "shadow", {Kind::labwc}, {Kind::labwc}, run);

} // namespace
} // namespace wlfit::test
