// UTF-8, one character at a time and whatever the process's locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace wlfit {

inline constexpr char32_t replacement_character = 0xfffd;

struct Character {
    std::string_view bytes;
    std::optional<char32_t> code; // empty for one byte that starts no valid sequence
};

inline bool is_surrogate(char32_t code) {
    return code >= 0xd800 && code <= 0xdfff;
}

// The text must not be empty.
inline Character first_character(std::string_view text) {
    const Character bad_byte{text.substr(0, 1), std::nullopt};
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0x80) {
        return {text.substr(0, 1), lead};
    }
    const size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead < 0xc0 || lead > 0xf4 || text.size() < length) {
        return bad_byte;
    }
    char32_t code = lead & (0x7fU >> length);
    for (const char byte : text.substr(1, length - 1)) {
        if ((byte & 0xc0) != 0x80) {
            return bad_byte;
        }
        code = code << 6 | (byte & 0x3f);
    }
    const char32_t smallest = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
    if (code < smallest || code > 0x10ffff || is_surrogate(code)) {
        return bad_byte;
    }
    return {text.substr(0, length), code};
}

inline Character take_character(std::string_view &text) {
    const Character character = first_character(text);
    text.remove_prefix(character.bytes.size());
    return character;
}

inline void append_utf8(std::string &text, char32_t code) {
    const int following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr char32_t lead_bits[] = {0, 0xc0, 0xe0, 0xf0};
    text += static_cast<char>(lead_bits[following] | code >> (6 * following));
    for (int shift = 6 * (following - 1); shift >= 0; shift -= 6) {
        text += static_cast<char>(0x80 | (code >> shift & 0x3f));
    }
}

} // namespace wlfit
