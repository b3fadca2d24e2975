// Something wrong in what a person has written.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace wlfit {

// Empty on success, else one line that quotes the offending text and says what is allowed.
using Complaint = std::optional<std::string>;

struct Problem {
    int line = 0;      // 0 for the file as a whole
    std::string cause; // one line that is safe to print
};

using Problems = std::vector<Problem>;

} // namespace wlfit
