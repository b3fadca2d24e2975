// Into and out of fullscreen and maximized, by the program's own key and by the host's.
#include "programs/own_picture.hpp"

namespace wlfit::test {
namespace {

bool is_desktop(Kind kind) {
    return kind == Kind::sway || kind == Kind::labwc;
}

// For both, see "When a window looks wrong" in docs/using.md. This one holds after a toggle.
bool ignores_configures(Kind kind, const Program &program, Protocol protocol) {
    return program.name == "retroarch" && protocol == Protocol::wayland && kind == Kind::cage;
}

bool keeps_screens_size(const Program &program, Protocol protocol) {
    return program.name == "wine-game" && protocol == Protocol::wayland;
}

void take_pictures(Kind kind, const Program &program, Protocol protocol) {
    take_own_pictures(program, protocol);
    if (keeps_screens_size(program, protocol) || ignores_configures(kind, program, protocol)) {
        take_own_pictures_unscaled(program, protocol);
    }
}

void wait_for_target(Session &session, const std::function<bool(const Box &)> &is_right) {
    Box target;
    const bool reached =
        patiently([&] { return is_right(target = focused_window(session.host).target); });
    expect(reached, text("the host to give the window another box than ", target));
}

void expect_fullscreen(Session &session, const std::string &step) {
    const Program &program = session.program;
    const Box content = fitted(program.size, Box::at({}, program.screen));
    expect_own_picture(session, step, content);
    if (!program.grabs_pointer) {
        session.expect_click({static_cast<double>(program.size.width) - 2.5,
                              static_cast<double>(program.size.height) - 2.5},
                             program.size, content);
    }
}

void expect_own_fullscreen(Session &session, const std::string &step) {
    if (keeps_screens_size(session.program, session.protocol)) {
        expect_own_picture_unscaled(session, step);
    } else {
        expect_fullscreen(session, step);
    }
}

void expect_window(Session &session, const std::string &step) {
    if (!is_desktop(session.host.kind)) {
        expect_fullscreen(session, step);
        return;
    }
    wait_for_target(session, [&](const Box &box) {
        return !box.empty() && box.size() != session.program.screen;
    });
    expect_own_picture(session, step);
}

void use_menu(Session &session) {
    const Program &program = session.program;
    if (program.menu) {
        expect_own_menu(session, fitted(program.size, Box::at({}, program.screen)));
    }
}

void toggle_by_own_key(Session &session) {
    const int64_t before = session.traffic->state_requests();
    session.keyboard.press(session.program.fullscreen_key);
    if (ignores_configures(session.host.kind, session.program, session.protocol)) {
        expect_own_picture_unscaled(session, "2-fullscreen");
        return;
    }
    expect_own_fullscreen(session, "2-fullscreen");
    session.keyboard.press(session.program.fullscreen_key);
    expect_window(session, "3-back");
    // Nothing else shows it where every window fills the screen.
    expect(eventually([&] { return session.traffic->state_requests() > before; }),
           "the program to act on its key");
}

void toggle_by_host(Session &session) {
    session.keyboard.press(host_fullscreen_key);
    expect_fullscreen(session, "4-fullscreen-by-host");
    use_menu(session);
    session.keyboard.press(host_fullscreen_key);
    expect_window(session, "5-back");
    if (session.host.kind == Kind::labwc) {
        const Box before = focused_window(session.host).target;
        session.keyboard.press(host_maximize_key);
        wait_for_target(session,
                        [&](const Box &box) { return box.width == session.program.screen.width; });
        expect_own_picture(session, "6-maximized");
        session.keyboard.press(host_maximize_key);
        wait_for_target(session, [&](const Box &box) { return box == before; });
        expect_own_picture(session, "7-back");
    }
}

void toggle(Kind kind, const Program &program, Protocol protocol, const std::string &how,
            const std::string &settings) {
    take_pictures(kind, program, protocol);
    // The gaps tell a tile from fullscreen.
    Session session(kind,
                    {.output = program.screen,
                     .config = rule_for_all(settings),
                     .sway_config = "gaps inner 30\n"},
                    program, protocol);
    session.name += '-' + how;
    expect_window(session, "1-window");
    if (!program.fullscreen_key.empty()) {
        toggle_by_own_key(session);
    }
    if (is_desktop(kind)) {
        toggle_by_host(session);
    } else {
        use_menu(session);
    }
}

void start_fullscreen(Kind kind, const Program &program, Protocol protocol) {
    take_pictures(kind, program, protocol);
    Session session(kind, {.output = program.screen, .flags = {"--size", text(program.size)}},
                    with(program, program.fullscreen_flags), protocol);
    expect_own_fullscreen(session, "started-fullscreen");
    // Wine has by now asked to leave once, and was ignored.
    if (program.name == "wine-game" && protocol == Protocol::x11 && is_desktop(kind)) {
        session.keyboard.press(program.fullscreen_key);
        expect(patiently([&] { return focused_window(session.host).source.empty(); }),
               "an unscaled window after the game's key");
    }
}

void add(const Program &program, Protocol protocol, std::initializer_list<Kind> core = {}) {
    // Not in a bare cage either does Wine answer a configure that is fullscreen and maximized.
    const auto hosts =
        program.name == "wine-game" && protocol == Protocol::wayland ? all_but_cage : every_host;
    add_case(program, protocol, "pinned", hosts, core, [=](Kind kind) {
        toggle(kind, program, protocol, "pinned", text("size = '", program.size, "'"));
    });
    if (!program.fullscreen_flags.empty()) {
        add_case(program, protocol, "started_fullscreen", hosts, {},
                 [=](Kind kind) { start_fullscreen(kind, program, protocol); });
    }
}

// With no size to pin, an X11 window keeps the one that it opens with.
void add_kept(const Program &program, std::initializer_list<Kind> core = {}) {
    add_case(program, Protocol::x11, "kept", every_host, core,
             [=](Kind kind) { toggle(kind, program, Protocol::x11, "kept", "mode = 'fit'"); });
}

const bool added = [] {
    for (const Protocol protocol : both_protocols) {
        add(chocolate_doom(), protocol, {Kind::labwc});
        add(sdl2(), protocol, {Kind::cage, Kind::kiosk});
        add(sdl3(), protocol, {Kind::labwc});
        add(qterminal(), protocol, {Kind::sway});
        for (const Program &program : {dosbox(), gtk3(), gtk4(), retroarch(), scummvm(), supertux(),
                                       wine_game(), wine_notepad()}) {
            add(program, protocol);
        }
    }
    add_kept(sdl2(), {Kind::sway});
    for (const Program &program : {dosbox(), scummvm(), sdl3()}) {
        add_kept(program);
    }
    return true;
}();

} // namespace
} // namespace wlfit::test
