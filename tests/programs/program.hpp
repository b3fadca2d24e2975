// A real program from Debian, unmodified, and how to make it show a still picture.
#pragma once

#include "programs/keyboard.hpp"

namespace wlfit::test {

enum class Protocol { wayland, x11 };

inline constexpr std::initializer_list<Protocol> both_protocols{Protocol::wayland, Protocol::x11};

// As wlfitctl names the kind of window.
inline const char *name_of(Protocol protocol) {
    return protocol == Protocol::wayland ? "wayland" : "x11";
}

struct Program {
    std::string name;
    Command command;
    PixelSize size; // of the picture that is compared
    // By their names in its home folder, which is also its working folder.
    std::map<std::string, std::string> files;
    Keys fullscreen_key;                 // its own, if it has one
    Command fullscreen_flags;            // make it start so
    std::optional<SurfacePosition> menu; // a click here opens one that fits into the window
    bool grabs_pointer = false;
    double restlessness = 0.05; // the unlikeness of two right pictures, as when a cursor blinks
    PixelSize screen{1280, 720};
};

// `program` with more arguments.
Program with(Program program, const Command &arguments);

Program chocolate_doom();
Program chromium();
Program dosbox();
Program firefox();
Program gtk3();
Program gtk4();
Program mpv();
Program qterminal();
Program retroarch();
Program scummvm();
Program sdl2();
Program sdl3();
Program supertux();
Program wine_game();
Program wine_notepad();
Program xterm();

} // namespace wlfit::test
