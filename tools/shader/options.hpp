// Gives shaders' parameters the user's values.
#pragma once

#include "shader/hook.hpp"

#include <deque>

namespace wlfit::shader {

using Hooks = std::deque<Hook>;

// A name is that of a parameter of any shader, or as in mpv FILE/NAME, with no ending. Those that
// are not named, or are given a bad value, get their defaults.
ShaderProblems set_options(const Hooks &hooks, const std::string &options);

} // namespace wlfit::shader
