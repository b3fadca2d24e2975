// Names and numbers as people type them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace wlfit {

using Names = std::span<const std::string_view>;

std::string_view trimmed(std::string_view text);

// Nothing but digits, and at most 32 bits.
std::optional<int64_t> parse_digits(std::string_view text, int base = 10);

// The shortest that reads back as the same number, and has no exponent.
std::string decimal(double number);

// Trimmed, in lower case, and with one hyphen for each run of blanks, underscores and hyphens.
std::string normal_name(std::string_view text);

// Where the normal form of `text` is among `names`.
std::optional<size_t> find_name(Names names, std::string_view text);

// The name that is the fewest typing mistakes away.
std::string_view nearest_name(Names names, std::string_view text);

// "a, b or c"
std::string listed(Names names);

// One line: `unknown KIND "text"; the nearest known one is "name"`.
std::string unknown_name(std::string_view kind, std::string_view text, Names known);

// One line: `"text" is not allowed; use ALLOWED`.
std::string not_allowed(std::string_view text, std::string_view allowed);

// For --help: an indented heading, and beside it the text, wrapped to 80 columns.
std::string help_paragraph(std::string_view heading, std::string_view text);

} // namespace wlfit
