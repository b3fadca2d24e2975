#include "text/escape.hpp"

#include "text/utf8.hpp"

#include <cstdio>

namespace wlfit {
namespace {

constexpr size_t max_quoted_characters = 80;

// Beyond ASCII: C1 controls, line separators, and what reorders text or takes no room.
bool misleads_reader(char32_t code) {
    return (code >= 0x80 && code <= 0x9f) || code == 0x61c || code == 0x200b || code == 0x200e ||
           code == 0x200f || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2060 && code <= 0x206f) || code == 0xfeff;
}

std::string escaped(const Character &character) {
    char escape[12];
    const char32_t code = character.code.value_or(0);
    switch (code) {
    case '\\':
        return "\\\\";
    case '\n':
        return "\\n";
    case '\r':
        return "\\r";
    case '\t':
        return "\\t";
    default:
        break;
    }
    if (code < 0x20 || code == 0x7f) {
        snprintf(escape, sizeof escape, "\\x%02x", static_cast<unsigned char>(character.bytes[0]));
        return escape;
    }
    if (misleads_reader(code)) {
        snprintf(escape, sizeof escape, "\\u%04x", static_cast<unsigned>(code));
        return escape;
    }
    return std::string(character.bytes);
}

} // namespace

std::string valid_utf8(std::string_view text, size_t limit) {
    std::string result;
    while (!text.empty()) {
        const size_t before = result.size();
        append_utf8(result, take_character(text).code.value_or(replacement_character));
        if (result.size() > limit) {
            result.resize(before);
            break;
        }
    }
    return result;
}

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        result += escaped(take_character(text));
    }
    return result;
}

std::string in_quotes(std::string_view text) {
    std::string result = "\"";
    for (size_t count = 0; count < max_quoted_characters && !text.empty(); ++count) {
        const Character character = take_character(text);
        result += character.bytes == "\"" ? "\\\"" : escaped(character);
    }
    return result + (text.empty() ? "\"" : "...\"");
}

std::string toml_string(std::string_view text) {
    std::string result = "\"";
    while (!text.empty()) {
        const Character character = take_character(text);
        const std::string plain = character.bytes == "\"" ? "\\\"" : escaped(character);
        // TOML has our other escapes.
        result += plain.starts_with("\\x") ? "\\u00" + plain.substr(2) : plain;
    }
    return result + '"';
}

} // namespace wlfit
