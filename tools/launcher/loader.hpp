// Runs the dynamic loader as a program.
#pragma once

#include <string>
#include <vector>

namespace wlfit::launcher {

// Those of glibc and musl take the flags that are used here. Another might not.
bool is_known_loader(const std::string &loader);

// The paths of the libraries that a program gets, its libraries' own included. One that is missing
// has only its name. Runs none of the program's code. Empty if the loader cannot tell.
std::vector<std::string> libraries_loaded(const std::string &loader, const std::string &program);

// As execv(), but the kernel sees only the loader, so the program's file gives no privilege.
void exec_through_loader(const std::string &loader, const std::string &program,
                         char *const *arguments);

} // namespace wlfit::launcher
