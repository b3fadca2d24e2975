#include "rules/settings.hpp"

#include "text/words.hpp"

#include <cstdio>
#include <numeric>
#include <vector>

namespace wlfit {
namespace {

constexpr int64_t max_number = max_target_side;

// In the order of their enums. Gravities go row by row.
constexpr std::string_view mode_names[] = {"off",        "stretch", "fit",
                                           "one-to-one", "fill",    "integer"};
constexpr std::string_view filter_names[] = {"auto", "nearest", "linear", "sharp"};
constexpr std::string_view gravity_names[] = {"top-left",    "top",    "top-right",
                                              "left",        "center", "right",
                                              "bottom-left", "bottom", "bottom-right"};

enum class Key { mode, gravity, filter, background, size, aspect, margins };
constexpr std::string_view key_names[] = {"mode", "gravity", "filter", "background",
                                          "size", "aspect",  "margins"};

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

std::optional<Margins> parse_margins(std::string_view text) {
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

// Has nothing set if the value is bad.
Settings parse_setting(Key key, std::string_view value) {
    switch (key) {
    case Key::mode:
        return {.mode = parse_enum<Mode>(mode_names, value)};
    case Key::gravity:
        if (const auto index = find_name(gravity_names, value)) {
            return {.align_x = static_cast<Align>(*index % 3 + 1),
                    .align_y = static_cast<Align>(*index / 3 + 1)};
        }
        break;
    case Key::filter:
        return {.filter = parse_enum<Filter>(filter_names, value)};
    case Key::background:
        return {.background = parse_color(value)};
    case Key::size:
        return {.size = parse_size(value)};
    case Key::aspect:
        return {.aspect = parse_aspect(value)};
    case Key::margins:
        return {.margins = parse_margins(value)};
    }
    return {};
}

std::string values_of(Key key) {
    const std::string most = std::to_string(max_number);
    switch (key) {
    case Key::mode:
        return listed(mode_names);
    case Key::gravity:
        return listed(gravity_names);
    case Key::filter:
        return listed(filter_names);
    case Key::background:
        return "a colour as \"#rrggbb\" or \"#rgb\"";
    case Key::size:
        return "WxH, such as \"1280x720\", with sides from 1 to " + most;
    case Key::aspect:
        return "W:H, such as \"4:3\" or \"1.85:1\", equal to a ratio of whole numbers from 1 to " +
               most;
    case Key::margins:
        return "T,R,B,L or one number for all four, each a whole number from 0 to " + most;
    }
    return {};
}

} // namespace

Settings Settings::over(const Settings &weaker) const {
    const auto first = [](const auto &own, const auto &other) { return own ? own : other; };
    return {.mode = first(mode, weaker.mode),
            .align_x = first(align_x, weaker.align_x),
            .align_y = first(align_y, weaker.align_y),
            .filter = first(filter, weaker.filter),
            .background = first(background, weaker.background),
            .size = first(size, weaker.size),
            .aspect = first(aspect, weaker.aspect),
            .margins = first(margins, weaker.margins)};
}

Style Settings::style() const {
    const Style usual;
    return {.mode = mode.value_or(usual.mode),
            .gravity = {align_x.value_or(usual.gravity.x), align_y.value_or(usual.gravity.y)},
            .filter = filter.value_or(usual.filter),
            .background = background.value_or(usual.background),
            .aspect = aspect,
            .margins = margins.value_or(usual.margins)};
}

std::span<const std::string_view> setting_names() {
    return key_names;
}

Complaint set_setting(Settings &settings, std::string_view name, std::string_view value) {
    const auto key = parse_enum<Key>(key_names, name);
    if (!key) {
        return unknown_name("setting", name, key_names);
    }
    const Settings parsed = parse_setting(*key, trimmed(value));
    if (parsed == Settings{}) {
        return not_allowed(value, values_of(*key));
    }
    settings = parsed.over(settings);
    return std::nullopt;
}

std::string allowed_values(std::string_view name) {
    const auto key = parse_enum<Key>(key_names, name);
    return key ? values_of(*key) : std::string();
}

std::string name_of(Mode mode) {
    return std::string(mode_names[static_cast<size_t>(mode)]);
}

std::string name_of(Gravity gravity) {
    const auto place = [](Align align) { return static_cast<size_t>(align) - 1; };
    return std::string(gravity_names[place(gravity.y) * 3 + place(gravity.x)]);
}

std::string name_of(Filter filter) {
    return std::string(filter_names[static_cast<size_t>(filter)]);
}

std::string name_of(Color color) {
    char name[sizeof "#rrggbb"];
    snprintf(name, sizeof name, "#%02x%02x%02x", color.red, color.green, color.blue);
    return name;
}

} // namespace wlfit
