// Finds the program to start, and tells whether and how wlfit can enter it.
#pragma once

#include <string>

namespace wlfit::launcher {

struct Host {
    enum class Kind { compositor, script, other_program, unreadable };

    std::string path;
    Kind kind = Kind::other_program;
    std::string wlroots; // a compositor's version, such as "0.18"; else its library's file name
    std::string loader;  // set if it has file capabilities, and so must start through this
};

// Searches PATH as a shell does. Throws Failure for what is missing or can never be entered.
Host find_host(const std::string &name);

// The path of a compositor with file capabilities that this wrapper seems to start, if any. The
// plugin would not reach it.
std::string capable_compositor_behind(const Host &wrapper, char *const *arguments);

} // namespace wlfit::launcher
