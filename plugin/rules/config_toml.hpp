// From TOML text to a configuration.
#pragma once

#include "rules/config.hpp"
#include "text/problem.hpp"

namespace wlfit {

// Takes what decode_text() gives. The result is of use only if no problem was added.
Config parse_config(std::string text, Problems &problems);

} // namespace wlfit
