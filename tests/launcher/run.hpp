// Runs a program to its end.
#pragma once

#include "support/scratch.hpp"

#include <vector>

namespace wlfit::test {

using Words = std::vector<std::string>;

struct Outcome {
    pid_t pid = 0;
    int status = 0;
    std::string out;
    std::string err;
};

// In the scratch folder, and with no other environment. Fails the test if a signal ends it.
Outcome run_in(const Scratch &scratch, Words command, Words environment);

} // namespace wlfit::test
