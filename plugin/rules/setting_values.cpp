#include "rules/setting_values.hpp"

#include <charconv>
#include <cstdio>
#include <numeric>
#include <vector>

namespace wlfit {
namespace {

constexpr int64_t max_number = max_target_side;

// In the order of their enums. Gravities go row by row.
constexpr std::string_view mode_words[] = {"off",  "stretch", "fit",       "one-to-one",
                                           "fill", "integer", "integer-up"};
constexpr std::string_view filter_words[] = {"auto", "nearest", "linear", "sharp", "detail"};
constexpr std::string_view cursor_words[] = {"normal", "scaled", "hidden"};
constexpr std::string_view plane_use_words[] = {"auto", "off", "always"};
constexpr std::string_view gravity_words[] = {"top-left",    "top",    "top-right",
                                              "left",        "center", "right",
                                              "bottom-left", "bottom", "bottom-right"};

// The trimmed parts between any of the separators.
std::vector<std::string_view> split(std::string_view text,
                                    std::initializer_list<std::string_view> separators) {
    std::vector<std::string_view> parts;
    size_t start = 0;
    for (size_t at = 0; at < text.size(); ++at) {
        for (const std::string_view separator : separators) {
            if (at >= start && text.substr(at).starts_with(separator)) {
                parts.push_back(trimmed(text.substr(start, at - start)));
                start = at + separator.size();
            }
        }
    }
    parts.push_back(trimmed(text.substr(start)));
    return parts;
}

std::optional<int64_t> parse_number(std::string_view text, int64_t least) {
    const auto number = parse_digits(text);
    return number && *number >= least && *number <= max_number ? number : std::nullopt;
}

template <class Enum> std::optional<Enum> parse_enum(Names names, std::string_view text) {
    const auto index = find_name(names, text);
    return index ? std::optional(static_cast<Enum>(*index)) : std::nullopt;
}

// A positive number with up to four decimals.
std::optional<int64_t> parse_ten_thousandths(std::string_view text) {
    const auto parts = split(text, {"."});
    std::string decimals(parts.size() == 2 ? parts[1] : "0");
    if (parts.size() > 2 || decimals.empty() || decimals.size() > 4) {
        return std::nullopt;
    }
    decimals.resize(4, '0');
    const auto whole = parse_number(parts[0], 0);
    const auto fraction = parse_digits(decimals);
    if (!whole || !fraction || *whole + *fraction == 0) {
        return std::nullopt;
    }
    return *whole * 10000 + *fraction;
}

bool take_suffix(std::string_view &text, std::initializer_list<std::string_view> suffixes) {
    for (const std::string_view suffix : suffixes) {
        if (text.ends_with(suffix)) {
            text = trimmed(text.substr(0, text.size() - suffix.size()));
            return true;
        }
    }
    return false;
}

} // namespace

std::optional<Mode> parse_mode(std::string_view text) {
    return parse_enum<Mode>(mode_words, text);
}

std::optional<Gravity> parse_gravity(std::string_view text) {
    const auto index = find_name(gravity_words, text);
    if (!index) {
        return std::nullopt;
    }
    return Gravity{static_cast<Align>(*index % 3 + 1), static_cast<Align>(*index / 3 + 1)};
}

std::optional<Filter> parse_filter(std::string_view text) {
    return parse_enum<Filter>(filter_words, text);
}

std::optional<Color> parse_color(std::string_view text) {
    text.remove_prefix(text.starts_with('#') ? 1 : 0);
    const auto number = parse_digits(text, 16);
    if (!number || (text.size() != 3 && text.size() != 6)) {
        return std::nullopt;
    }
    const auto channel = [bits = *number, is_short = text.size() == 3](int place) {
        return static_cast<uint8_t>(is_short ? (bits >> (4 * place) & 0xf) * 0x11
                                             : bits >> (8 * place));
    };
    return Color{channel(2), channel(1), channel(0)};
}

std::optional<LayoutSize> parse_size(std::string_view text) {
    const auto sides = split(text, {"x", "X", "×"});
    const auto width = parse_number(sides.front(), 1);
    const auto height = parse_number(sides.back(), 1);
    if (sides.size() != 2 || !width || !height) {
        return std::nullopt;
    }
    return LayoutSize{*width, *height};
}

std::optional<Aspect> parse_aspect(std::string_view text) {
    const auto sides = split(text, {":", "/"});
    const auto width = parse_ten_thousandths(sides.front());
    const auto height = parse_ten_thousandths(sides.back());
    if (sides.size() != 2 || !width || !height) {
        return std::nullopt;
    }
    // Whole numbers stay as written, so that 16:10 is not shown back as 8:5.
    const bool whole = *width % 10000 == 0 && *height % 10000 == 0;
    const int64_t divisor = whole ? 10000 : std::gcd(*width, *height);
    const Aspect aspect{*width / divisor, *height / divisor};
    return std::max(aspect.width, aspect.height) <= max_number ? std::optional(aspect)
                                                               : std::nullopt;
}

std::optional<Margins> parse_sides(std::string_view text) {
    std::vector<int64_t> sides;
    for (const std::string_view part : split(text, {","})) {
        const auto number = parse_number(part, 0);
        if (!number) {
            return std::nullopt;
        }
        sides.push_back(*number);
    }
    if (sides.size() == 1) {
        return Margins{sides[0], sides[0], sides[0], sides[0]};
    }
    if (sides.size() == 4) {
        return Margins{sides[0], sides[1], sides[2], sides[3]};
    }
    return std::nullopt;
}

std::optional<Transform> parse_rotation(std::string_view text) {
    take_suffix(text, {"°", "º", "deg", "degrees"});
    const bool is_negative = text.starts_with('-');
    const auto degrees = parse_digits(text.substr(is_negative || text.starts_with('+') ? 1 : 0));
    if (!degrees || *degrees % 90 != 0 || *degrees > 360) {
        return std::nullopt;
    }
    return static_cast<Transform>((is_negative ? 360 - *degrees : *degrees) / 90 % 4);
}

std::optional<Cursor> parse_cursor(std::string_view text) {
    return parse_enum<Cursor>(cursor_words, text);
}

std::optional<PlaneUse> parse_plane_use(std::string_view text) {
    return parse_enum<PlaneUse>(plane_use_words, text);
}

std::optional<bool> parse_switch(std::string_view text) {
    constexpr std::string_view words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    const auto index = find_name(words, text);
    return index ? std::optional(*index % 2 == 1) : std::nullopt;
}

std::optional<double> parse_factor(std::string_view text, double least, double most) {
    const bool is_percentage = take_suffix(text, {"%"});
    if (!is_percentage) {
        take_suffix(text, {"x", "X", "×"});
    }
    std::string digits(text);
    std::ranges::replace(digits, ',', '.');
    double number = 0;
    const char *end = digits.data() + digits.size();
    const auto [stop, error] =
        std::from_chars(digits.data(), end, number, std::chars_format::fixed);
    number /= is_percentage ? 100 : 1;
    const bool is_valid = error == std::errc{} && stop == end && !digits.starts_with('-');
    return is_valid && number >= least && number <= most ? std::optional(number) : std::nullopt;
}

Names mode_names() {
    return mode_words;
}

Names gravity_names() {
    return gravity_words;
}

Names filter_names() {
    return filter_words;
}

std::string name_of(Mode mode) {
    return std::string(mode_words[static_cast<size_t>(mode)]);
}

std::string name_of(Gravity gravity) {
    const auto place = [](Align align) { return static_cast<size_t>(align) - 1; };
    return std::string(gravity_words[place(gravity.y) * 3 + place(gravity.x)]);
}

std::string name_of(Filter filter) {
    return std::string(filter_words[static_cast<size_t>(filter)]);
}

std::string name_of(Color color) {
    char name[sizeof "#rrggbb"];
    snprintf(name, sizeof name, "#%02x%02x%02x", color.red, color.green, color.blue);
    return name;
}

std::string name_of(Aspect aspect) {
    return std::to_string(aspect.width) + ':' + std::to_string(aspect.height);
}

std::string name_of(Cursor cursor) {
    return std::string(cursor_words[static_cast<size_t>(cursor)]);
}

std::string name_of(PlaneUse use) {
    return std::string(plane_use_words[static_cast<size_t>(use)]);
}

} // namespace wlfit
