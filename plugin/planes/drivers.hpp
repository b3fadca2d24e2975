// The drivers on which a plane is known to show what a test commit has passed, each with the states
// that it passes and then shows wrongly.
#pragma once

#include "planes/assignment.hpp"

#include <string_view>

namespace wlfit::planes {

// By the name that the kernel gives. One that is not listed is trusted with nothing.
const Driver &driver_named(std::string_view name);
// Of layers, which scales with a filter of its own.
const Driver &parent_compositor();

} // namespace wlfit::planes
