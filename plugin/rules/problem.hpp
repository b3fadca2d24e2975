// Something wrong in a configuration file.
#pragma once

#include <string>
#include <vector>

namespace wlfit {

struct Problem {
    int line = 0;      // 0 for the file as a whole
    std::string cause; // one line that is safe to print
};

using Problems = std::vector<Problem>;

} // namespace wlfit
