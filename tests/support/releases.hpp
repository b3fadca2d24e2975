// For scenarios of what only a later wlroots has. Needs wlroots_minor_argument in meson.build.
#pragma once

#include "support/host.hpp"

namespace wlfit::test {

// None in a build for an earlier release than 0.`minor`.
constexpr std::initializer_list<Kind> desktops_from_wlroots(int minor) {
    return WLROOTS_MINOR >= minor ? desktops : std::initializer_list<Kind>();
}

} // namespace wlfit::test
