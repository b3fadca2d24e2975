// From TOML text to a configuration.
#pragma once

#include "rules/config.hpp"
#include "text/lines.hpp"
#include "text/problem.hpp"

#include <map>

namespace wlfit {

// Takes what decode_text() gives. The result is of use only if no problem was added.
Config parse_config(std::string text, Problems &problems);

// From a file's bytes. The problems are in the order of their lines.
std::variant<Config, Problems> parse_config_bytes(std::string_view bytes);

// A line of ConfigErrors.
std::string problem_in_file(const std::string &path, const Problem &problem);

// Where each key is, with its value, of the rule that starts at this line of a valid text.
std::map<std::string, LineRange> keys_of_rule(std::string text, int line);

} // namespace wlfit
