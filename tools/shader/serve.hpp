// Answers a compositor, as shading/messages.hpp says.
#pragma once

#include "shader/search.hpp"

namespace wlfit::shader {

// Each ends the process when the compositor has gone.
[[noreturn]] void serve(const Search &search, const std::string &drm_node,
                        const std::string &shaders);
[[noreturn]] void only_watch(const Search &search, const std::string &shaders);

} // namespace wlfit::shader
