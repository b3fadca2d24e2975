// A look at a configuration's tokens before toml++ gets them.
//
// toml++ 3.4 recurses once for each part of a dotted key, and has undefined behaviour on a table
// header with no key, a `}` in an array, a half-written date and some letters outside strings or
// after a line-joining backslash. No configuration needs any of those. Stopping them here also
// lets the usual slips, such as a value without quotes, get a message that says what to write.
#pragma once

#include "text/problem.hpp"

#include <optional>

namespace wlfit {

// The first problem in valid UTF-8 text, if any. What passes may still be bad TOML.
// No-break spaces and byte-order marks between tokens are replaced by blanks.
std::optional<Problem> precheck_toml(std::string &text);

} // namespace wlfit
