// Programs under zoom and fullscreen, which reason about their own place and scale.
#include "programs/likeness.hpp"
#include "programs/session.hpp"

#include <utility>

namespace wlfit::test {
namespace {

const Program neverball{"neverball", {"/usr/games/neverball"}, {800, 600}};
const Program mines{"mines", {"/usr/games/sgt-mines"}};
const Program featherpad{"featherpad", {"featherpad", "--standalone"}};

void fill_the_screen_from_the_start(Kind kind) {
    Session session(kind, {.config = rule_for_all("fullscreen = true\nsize = '1280x720'")},
                    neverball, Protocol::x11);
    constexpr Box content{160, 0, 960, 720};
    session.expect_steady("fullscreen", [&]() -> std::string {
        const ListedWindow window = focused_window(session.host);
        if (window.source != neverball.size || window.content != content) {
            return text(window.source, " at ", window.content);
        }
        return detail_in(session.host.screenshot().part({960, 600, 160, 120})) > 0
                   ? ""
                   : "a blank corner";
    });
}

// GTK 3 knows no scale but its output's.
void draw_twice_as_finely(Kind kind) {
    Session session(kind, {.config = rule_for_all("zoom = 2")}, mines, Protocol::wayland);
    session.expect_steady("zoomed", [&] {
        const ListedWindow window = focused_window(session.host);
        return !window.source.empty() && window.source == window.content.size()
                   ? ""
                   : text(window.source, " resampled to ", window.content);
    });
}

void keep_size_and_place(Kind kind) {
    Session session(
        kind,
        {.config = rule_for_all("mode = 'fit'"), .sway_config = "for_window [all] floating enable"},
        featherpad, Protocol::x11);
    ListedWindow before;
    session.expect_steady("opened", [&] {
        const Box last = std::exchange(before, focused_window(session.host)).content;
        return !last.empty() && last == before.content ? "" : "no window at rest";
    });
    for (const char *setting : {"zoom=2", "rotate=90"}) {
        session.host.run({"wlfitctl", "set", setting});
        session.expect_steady(setting, [&] {
            return focused_window(session.host).content != before.content ? "" : "no change";
        });
        session.host.run({"wlfitctl", "reset"});
        session.expect_steady(text("reset-", setting), [&] {
            const ListedWindow window = focused_window(session.host);
            return window.source == before.source && window.content == before.content
                       ? ""
                       : text(window.source, " at ", window.content);
        });
    }
}

const bool added =
    add_case(neverball, Protocol::x11, "forced", desktops, {}, fill_the_screen_from_the_start) &&
    add_case(mines, Protocol::wayland, "crisp", desktops, {}, draw_twice_as_finely) &&
    add_case(featherpad, Protocol::x11, "reset", desktops, {}, keep_size_and_place);

} // namespace
} // namespace wlfit::test
