#include "text/encoding.hpp"

#include "text/escape.hpp"
#include "text/utf8.hpp"

namespace wlfit {
namespace {

using namespace std::string_view_literals;

constexpr char32_t byte_order_mark = 0xfeff;

enum class Encoding { utf8, utf16_little, utf16_big, utf32 };

// TOML starts with an ASCII character, so without a mark its zero bytes tell the encoding.
Encoding detect(std::string_view bytes) {
    if (bytes.starts_with("\xff\xfe\0\0"sv) || bytes.starts_with("\0\0\xfe\xff"sv)) {
        return Encoding::utf32;
    }
    if (bytes.starts_with("\xff\xfe")) {
        return Encoding::utf16_little;
    }
    if (bytes.starts_with("\xfe\xff")) {
        return Encoding::utf16_big;
    }
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
        return bytes[0] == 0 ? Encoding::utf16_big : Encoding::utf16_little;
    }
    return Encoding::utf8;
}

std::optional<char32_t> take_utf16(std::string_view &bytes, Encoding encoding) {
    const auto unit = [&]() -> char32_t {
        const auto first = static_cast<unsigned char>(bytes[0]);
        const auto second = static_cast<unsigned char>(bytes[1]);
        return encoding == Encoding::utf16_big ? first << 8 | second : second << 8 | first;
    };
    if (bytes.size() < 2) {
        bytes = {};
        return std::nullopt;
    }
    const char32_t high = unit();
    bytes.remove_prefix(2);
    if (!is_surrogate(high)) {
        return high;
    }
    if (high >= 0xdc00 || bytes.size() < 2 || (unit() & 0xfc00) != 0xdc00) {
        return std::nullopt;
    }
    const char32_t low = unit();
    bytes.remove_prefix(2);
    return 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff));
}

} // namespace

std::string decode_text(std::string_view bytes, Problems &problems) {
    const Encoding encoding = detect(bytes);
    if (encoding == Encoding::utf32) {
        problems.push_back({1, "the file is in UTF-32; save it as UTF-8"});
        return {};
    }
    const bool is_utf8 = encoding == Encoding::utf8;
    std::string text;
    int line = 1;
    char32_t previous = 0;
    while (!bytes.empty()) {
        const std::string_view first_byte = bytes.substr(0, 1);
        const auto code = is_utf8 ? take_character(bytes).code : take_utf16(bytes, encoding);
        if (!code || *code == 0) {
            const std::string what = code      ? "a zero byte is not text"
                                     : is_utf8 ? "byte " + printable(first_byte) + " is not UTF-8"
                                               : "the UTF-16 text is damaged";
            problems.push_back({line, what + "; save the file as UTF-8"});
            return {};
        }
        if (*code == '\r' || (*code == '\n' && previous != '\r')) {
            text += '\n';
            ++line;
        } else if (*code != '\n' && (*code != byte_order_mark || !text.empty())) {
            append_utf8(text, *code);
        }
        previous = *code;
    }
    return text;
}

std::string encoded_like(std::string_view file, std::string_view text) {
    const Encoding encoding = detect(file);
    if (encoding == Encoding::utf8) {
        return std::string(text);
    }
    std::string bytes;
    const auto put = [&](char32_t unit) {
        const int first_shift = encoding == Encoding::utf16_big ? 8 : 0;
        bytes += static_cast<char>(unit >> first_shift);
        bytes += static_cast<char>(unit >> (8 - first_shift));
    };
    while (!text.empty()) {
        const char32_t code = take_character(text).code.value_or(replacement_character);
        if (code >= 0x10000) {
            put(0xd800 | (code - 0x10000) >> 10);
        }
        put(code >= 0x10000 ? 0xdc00 | (code & 0x3ff) : code);
    }
    return bytes;
}

} // namespace wlfit
