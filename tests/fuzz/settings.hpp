// Valid settings in any combination.
#pragma once

#include "fuzz/choices.hpp"

#include <map>
#include <string>

namespace wlfit::test {

// From one to all of them, by name, with values as wlfitctl takes them. Reads three bytes.
std::map<std::string, std::string> some_settings(Choices &in);

} // namespace wlfit::test
