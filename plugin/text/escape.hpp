// Keeps text from clients and users harmless.
#pragma once

#include <string>
#include <string_view>

namespace wlfit {

// Valid UTF-8 of at most `limit` bytes: bad bytes become U+FFFD, and no character is cut in two.
std::string valid_utf8(std::string_view text, size_t limit);

// For a log or a terminal: one line, with control and bidirectional formatting characters, bad
// bytes and backslashes escaped.
std::string printable(std::string_view text);

// printable(), in double quotes, with quotes inside escaped and long text shortened.
std::string in_quotes(std::string_view text);

// A TOML string on one line that holds just this UTF-8 text, and is as safe to show as printable().
std::string toml_string(std::string_view text);

} // namespace wlfit
