// The promise that a window which wlfit draws stays in the box that its host gave it.
#pragma once

#include "api/compositor.hpp"

namespace wlfit::test {

// Shows the window alone, without its popups, for one frame. Says how it draws or takes input
// outside its box. Null if it does not, if plain wlroots draws it, or if no output is on.
const char *escape_of(Compositor &compositor, Compositor::Window &window);

} // namespace wlfit::test
