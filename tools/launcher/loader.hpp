// Asks the dynamic loader which libraries a program gets, its libraries' own included.
#pragma once

#include <string>
#include <vector>

namespace wlfit::launcher {

// Runs none of the program's code. Empty if the loader cannot tell.
std::vector<std::string> libraries_loaded(const std::string &loader, const std::string &program);

} // namespace wlfit::launcher
