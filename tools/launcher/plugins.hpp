// Finds the builds of the plugin, one for each version of wlroots, and picks those for a host.
#pragma once

#include "launcher/host.hpp"

#include <vector>

namespace wlfit::launcher {

struct Plugins {
    std::string folder; // absolute
    std::vector<std::string> files;
};

// The one that matches a compositor, or all for a program that may start one. Throws Failure.
Plugins plugins_for(const Host &host);

} // namespace wlfit::launcher
