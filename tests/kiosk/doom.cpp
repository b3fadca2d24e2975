// Chocolate Doom under wlfit run, on Wayland and on X11.
#include "kiosk/desktop.hpp"

namespace wlfit::test {
namespace {

// The kiosk logs its messages.
std::unique_ptr<Process> start_doom(Desktop &desktop, const char *driver) {
    std::ofstream(desktop.path("doom.cfg"))
        << "fullscreen 1\nforce_software_renderer 1\nstartup_delay 0\n"
           "max_scaling_buffer_pixels 64000\n";
    return desktop.start({"wlfit",
                          "run",
                          "--screen",
                          "320x240",
                          "--mode",
                          "integer",
                          "--",
                          "env",
                          "-u",
                          "WAYLAND_DEBUG",
                          "/usr/games/chocolate-doom",
                          "-iwad",
                          "freedoom1.wad",
                          "-nosound",
                          "-nogui",
                          "-extraconfig",
                          desktop.path("doom.cfg"),
                          "-warp",
                          "1",
                          "1",
                          "-nomonsters"},
                         {{"SDL_VIDEODRIVER", driver}, {"WAYLAND_DEBUG", "1"}});
}

size_t count_in(const Process &process, const std::string &part) {
    const std::string log = process.output();
    size_t count = 0;
    for (size_t at = 0; (at = log.find(part, at)) != std::string::npos; at++) {
        count++;
    }
    return count;
}

void check_mouse_look(Desktop &desktop, const char *driver) {
    desktop.move_pointer({640, 360});
    const auto doom = start_doom(desktop, driver);
    // The kiosk has no use for the desktop's answer. Xwayland may lock only at a move.
    expect(eventually(
               [&] {
                   desktop.move_pointer_by({0, 1});
                   desktop.move_pointer_by({0, -1});
                   return count_in(*doom, "discarded zwp_locked_pointer_v1") > 0;
               },
               90),
           "the desktop to lock the pointer");

    for (int i = 0; i < 5; i++) {
        desktop.move_pointer_by({-300, 0});
    }
    // The kiosk gets each on its own pointer and on wlroots', and sends it once.
    const std::string move = "-300.00000000, 0.00000000, -300.00000000, 0.00000000)";
    const auto sent = [&] {
        std::istringstream lines(doom->output());
        size_t count = 0;
        for (std::string line; std::getline(lines, line);) {
            count +=
                line.find("-> zwp_relative") != std::string::npos && line.ends_with(move) ? 1 : 0;
        }
        return count;
    };
    eventually([&] { return sent() >= 5; });
    expect_eq<size_t>(sent(), 5, "moves sent to the game");
    if (desktop.parent == Parent::sway) {
        const Box picture{160, 0, 960, 720};
        Picture shot;
        eventually([&] { return extents_on(shot = desktop.sway.screenshot(), black) == picture; },
                   60);
        shot.save(text("doom-in-a-window-", driver, ".png"));
        expect_eq(extents_on(shot, black), picture, "the picture");
    } else if (desktop.parent == Parent::kwin && driver == std::string("x11")) {
        expect(count_in(*doom, ".add_buffer(") > 0, "Doom's icon");
    }
}

const bool added = [] {
    for (const auto &[parent, name] :
         {std::pair(Parent::sway, "sway"), std::pair(Parent::kwin, "kwin"),
          std::pair(Parent::mutter, "mutter")}) {
        for (const char *driver : {"wayland", "x11"}) {
            add_test(text("elsewhere/", name, "/doom_looks_around_on_", driver), [parent, driver] {
                Desktop desktop(parent);
                check_mouse_look(desktop, driver);
            });
        }
    }
    return true;
}();

} // namespace
} // namespace wlfit::test
