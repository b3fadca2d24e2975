// A program that is fullscreen from the start, for each reason that gets one scaled.
#include "programs/likeness.hpp"
#include "programs/own_picture.hpp"

namespace wlfit::test {
namespace {

struct Case {
    Program program;
    Protocol protocol;
    std::string rule; // none: it is scaled for being fullscreen at another size
    Box content;
    Command asks_for_fullscreen; // with these flags; otherwise the host's own rule makes it so
    bool is_still = true;
    std::function<void(Session &)> more;
};

Program at(PixelSize size, Program program) {
    program.size = size;
    return program;
}

Program doom_with_a_video_mode() {
    Program doom = at({640, 480}, chocolate_doom());
    doom.files["doom.cfg"] += "fullscreen_width 640\nfullscreen_height 480\n";
    return doom;
}

// It is taller than the window, so there is no unscaled picture to hold it against.
void expect_xterm_menu(Session &session) {
    Host &host = session.host;
    const Box opened{500, 400, 200, 100};
    const Box beside{1000, 300, 100, 300};
    const Picture before = host.screenshot();
    host.move_pointer({602, 102});
    host.move_pointer({600, 100});
    host.press();
    expect(patiently([&] {
               return !difference(host.screenshot().part(opened), before.part(opened)).empty();
           }),
           "the menu");
    expect_same(host.screenshot().part(beside), before.part(beside));
}

// For a picture that is never the same twice.
std::string fault_in_mapping(Session &session, const Box &content) {
    const ListedWindow window = focused_window(session.host);
    if (window.kind != name_of(session.protocol) || window.source != session.program.size ||
        window.content != content) {
        return text("no window of ", session.program.size, " is at ", content);
    }
    Picture screen = session.host.screenshot();
    if (detail_in(screen.part(content)) == 0) {
        return "the picture is blank";
    }
    return difference(screen.fill(content, bars), Picture(session.program.screen, bars));
}

void run(Kind kind, const Case &it) {
    if (it.is_still) {
        take_own_pictures(it.program, it.protocol);
    }
    Session session(kind,
                    {.config = it.rule.empty() ? "" : rule_for_all(it.rule),
                     .all_fullscreen = it.asks_for_fullscreen.empty()},
                    with(it.program, it.asks_for_fullscreen), it.protocol);
    if (it.is_still) {
        expect_own_picture(session, "fullscreen", it.content);
    } else {
        session.expect_steady("fullscreen", [&] { return fault_in_mapping(session, it.content); });
    }
    if (it.program.menu) {
        expect_own_menu(session, it.content);
    }
    if (it.more) {
        it.more(session);
    }
}

std::vector<Case> cases() {
    constexpr Protocol wayland = Protocol::wayland;
    constexpr Protocol x11 = Protocol::x11;
    constexpr Box four_by_three{160, 0, 960, 720};
    constexpr Box square{280, 0, 720, 720};
    return {
        {at({640, 480}, chocolate_doom()), wayland, "size = '640x480'", four_by_three},
        {doom_with_a_video_mode(), x11, "", four_by_three, {"-fullscreen"}},
        {at({400, 300}, sdl3()),
         wayland,
         "size = '400x300'\nmode = 'integer'",
         {240, 60, 800, 600}},
        {mpv(), wayland, "size = '640x272'", {0, 88, 1280, 544}, {"--fs"}},
        {gtk4(), wayland, "size = '480x360'", four_by_three},
        {gtk4(), x11, "size = '480x360'", four_by_three},
        {xterm(), x11, "size = '480x360'", four_by_three, {}, true, expect_xterm_menu},
        {{"weston-flower", {"weston-flower"}, {200, 200}}, wayland, "", square, {}, false},
        {{"weston-simple-shm", {"weston-simple-shm"}, {250, 250}},
         wayland,
         "size = '250x250'",
         square,
         {},
         false},
        {{"weston-terminal", {"weston-terminal", "--shell=/bin/sh"}, {640, 400}},
         wayland,
         "size = '640x400'\nfilter = 'sharp'",
         {64, 0, 1152, 720},
         {},
         false},
    };
}

const bool added = [] {
    for (const Case &it : cases()) {
        add_case(it.program, it.protocol, "fullscreen", every_host, every_host,
                 [it](Kind kind) { run(kind, it); });
    }
    return true;
}();

} // namespace
} // namespace wlfit::test
