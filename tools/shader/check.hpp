// For wlfit --check: finds what can be found with no window.
#pragma once

#include "shader/failure.hpp"
#include "shader/search.hpp"

namespace wlfit::shader {

// With a GPU the shaders also enlarge a small picture, which compiles the passes that apply to it.
ShaderProblems check(const Search &search, const std::string &shaders, const std::string &options);

} // namespace wlfit::shader
