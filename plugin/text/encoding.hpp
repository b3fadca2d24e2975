// From a text file as any editor saves it to UTF-8.
#pragma once

#include "text/problem.hpp"

#include <string_view>

namespace wlfit {

// Takes UTF-8 or UTF-16, with or without a byte-order mark, and any kind of line ending.
// Gives valid UTF-8 with no mark and with LF, which is of use only if no problem was added.
std::string decode_text(std::string_view bytes, Problems &problems);

// Valid UTF-8 text in the encoding of a file that decode_text() takes.
std::string encoded_like(std::string_view file, std::string_view text);

} // namespace wlfit
