#include "rules/setting_table.hpp"

#include <vector>

namespace wlfit {
namespace {

template <class T> SettingValue value_of(const T &value) {
    if constexpr (std::is_same_v<T, Transform>) {
        return 90.0 * static_cast<uint32_t>(value);
    } else if constexpr (std::is_constructible_v<SettingValue, T>) {
        return value;
    } else {
        return name_of(value);
    }
}

template <auto member, auto parse>
constexpr Setting::Field field{
    .parse =
        [](Settings &settings, std::string_view text) {
            const auto parsed = parse(text);
            settings.*member = parsed ? parsed : settings.*member;
            return parsed.has_value();
        },
    .fill =
        [](Settings &settings, const Settings &weaker) {
            if (!(settings.*member)) {
                settings.*member = weaker.*member;
            }
        },
    .clear = [](Settings &settings) { (settings.*member).reset(); },
    .value =
        [](const Settings &settings) {
            const auto &value = settings.*member;
            return value ? value_of(*value) : SettingValue{};
        },
};

// A client may ask for one axis alone.
constexpr Setting::Field gravity_field{
    .parse =
        [](Settings &settings, std::string_view text) {
            const std::optional<Gravity> gravity = parse_gravity(text);
            if (gravity) {
                settings.align_x = gravity->x;
                settings.align_y = gravity->y;
            }
            return gravity.has_value();
        },
    .fill =
        [](Settings &settings, const Settings &weaker) {
            settings.align_x = settings.align_x ? settings.align_x : weaker.align_x;
            settings.align_y = settings.align_y ? settings.align_y : weaker.align_y;
        },
    .clear = [](Settings &settings) { settings.align_x = settings.align_y = std::nullopt; },
    .value =
        [](const Settings &settings) {
            return settings.align_x ? value_of(settings.style().gravity) : SettingValue{};
        },
};

std::optional<double> parse_zoom(std::string_view text) {
    return parse_factor(text, 0.25, 8);
}

std::optional<double> parse_max_scale(std::string_view text) {
    return parse_factor(text, 1, 64);
}

std::optional<double> parse_sharpness(std::string_view text) {
    return parse_factor(text, 0, 1);
}

std::vector<Setting> make_table() {
    using enum Setting::Form;
    const std::string most = std::to_string(max_target_side);
    const std::string four_sides =
        "T,R,B,L or one number for all four, each a whole number from 0 to " + most;
    return {
        {"mode", "M", "how the picture meets its box", listed(mode_names()), "fit",
         field<&Settings::mode, parse_mode>},
        {"gravity", "G", "where the picture sits", listed(gravity_names()), "center",
         gravity_field},
        {"filter", "F", "how pixels are blended", listed(filter_names()), "auto",
         field<&Settings::filter, parse_filter>},
        {"background", "C", "the colour of the bars", R"(a colour as "#rrggbb" or "#rgb")",
         "#000000", field<&Settings::background, parse_color>},
        {"size", "WxH", "the size that the program is told it has",
         R"(WxH, such as "1280x720", with sides from 1 to )" + most, "",
         field<&Settings::size, parse_size>, text, "pinned_size"},
        {"aspect", "W:H", "the shape of the picture, for pixels that are not square",
         R"(W:H, such as "4:3" or "1.85:1", equal to a ratio of whole numbers from 1 to )" + most,
         "", field<&Settings::aspect, parse_aspect>},
        {"margins", "T,R,B,L", "room to leave at the edges, in logical units", four_sides, "0",
         field<&Settings::margins, parse_sides>, sides},
        {"zoom", "Z", "a scale for one window", "a number from 0.25 to 8", "",
         field<&Settings::zoom, parse_zoom>, number},
        {"crop", "T,R,B,L", "what to cut off the picture, in its own units", four_sides, "0",
         field<&Settings::crop, parse_sides>, sides},
        {"rotate", "R", "a clockwise turn", "0, 90, 180 or 270", "0",
         field<&Settings::rotate, parse_rotation>, number},
        {"max_scale", "N", "the largest factor", "a number from 1 to 64", "",
         field<&Settings::max_scale, parse_max_scale>, number},
        {"sharpness", "S", "the strength of the detail filter", "a number from 0 to 1", "0.5",
         field<&Settings::sharpness, parse_sharpness>, number},
        {"fullscreen", "[B]", "go fullscreen without telling the program", "true or false", "false",
         field<&Settings::fullscreen, parse_switch>, boolean},
        {"confine", "[B]", "keep the pointer on the picture, unless Ctrl and Alt are held",
         "true or false", "false", field<&Settings::confine, parse_switch>, boolean},
        {"cursor", "C", "the pointer's image over the window", "normal, scaled or hidden", "normal",
         field<&Settings::cursor, parse_cursor>},
        {"planes", "P", "whether display planes may scale the window", "auto, off or always",
         "auto", field<&Settings::planes, parse_plane_use>},
        {"shader", "S", "user shaders in mpv's format, such as crt or pixel-art",
         "a name or a path, up to " + std::to_string(max_shaders) + R"( joined by ":", or none)",
         no_shader, field<&Settings::shader, parse_shader_list>, list},
        {"shader_options", "O", "the values of their parameters",
         R"(NAME=VALUE, several joined by ",", or none)", no_shader,
         field<&Settings::shader_options, parse_shader_options>},
    };
}

} // namespace

std::string Setting::flag() const {
    return "--" + normal_name(name);
}

std::span<const Setting> setting_table() {
    static const std::vector<Setting> table = make_table();
    return table;
}

const Setting *find_setting(std::string_view name) {
    const std::string typed = normal_name(name);
    const auto found = std::ranges::find(
        setting_table(), typed, [](const Setting &each) { return normal_name(each.name); });
    return found != setting_table().end() ? &*found : nullptr;
}

const Settings &default_settings() {
    static const Settings defaults = [] {
        Settings settings;
        for (const Setting &setting : setting_table()) {
            setting.field.parse(settings, setting.fallback);
        }
        return settings;
    }();
    return defaults;
}

std::string settings_help(HelpFor kind) {
    std::string help;
    for (const Setting &setting : setting_table()) {
        const std::string argument(setting.argument);
        const std::string fallback(setting.fallback);
        help += help_paragraph(kind == HelpFor::flags ? setting.flag() + ' ' + argument
                                                      : std::string(setting.name),
                               std::string(setting.meaning) + ": " + setting.allowed +
                                   (fallback.empty() ? "" : " (default: " + fallback + ')'));
    }
    return help;
}

// The rest of settings.hpp, which the table makes short.

Settings Settings::over(const Settings &weaker) const {
    Settings merged = *this;
    for (const Setting &setting : setting_table()) {
        setting.field.fill(merged, weaker);
    }
    return merged;
}

Names setting_names() {
    static const std::vector<std::string_view> names = [] {
        std::vector<std::string_view> all;
        std::ranges::transform(setting_table(), std::back_inserter(all), &Setting::name);
        return all;
    }();
    return names;
}

Complaint set_setting(Settings &settings, std::string_view name, std::string_view value) {
    const Setting *setting = find_setting(name);
    if (setting == nullptr) {
        return unknown_name("setting", name, setting_names());
    }
    return setting->field.parse(settings, trimmed(value))
               ? std::nullopt
               : Complaint(not_allowed(value, setting->allowed));
}

} // namespace wlfit
