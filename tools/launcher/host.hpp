// Finds the program to start, and tells whether and how wlfit can enter it.
#pragma once

#include <string>

namespace wlfit::launcher {

struct Host {
    enum class Kind { compositor, script, other_program, unreadable };

    std::string path;
    Kind kind = Kind::other_program;
    std::string wlroots; // a compositor's version, such as "0.18"; else its library's file name
};

// Searches PATH as a shell does. Throws Failure for what is missing or can never be entered.
Host find_host(const std::string &name);

} // namespace wlfit::launcher
