// The table of settings. A row gives a setting its key in the configuration, its flag, its name in
// wlfitctl, its help and its JSON.
#pragma once

#include "rules/settings.hpp"

#include <variant>

namespace wlfit {

// Nothing stands for null.
using SettingValue = std::variant<std::monostate, bool, double, std::string, LayoutSize, Margins>;

struct Setting {
    // What a value in the configuration may be, besides text.
    enum class Form { text, number, boolean, sides, list };

    // How to reach its members of Settings.
    struct Field {
        bool (*parse)(Settings &settings, std::string_view text); // false changes nothing
        void (*fill)(Settings &settings, const Settings &weaker);
        void (*clear)(Settings &settings);
        SettingValue (*value)(const Settings &settings);
    };

    std::string_view name; // its flag has hyphens for underscores
    std::string_view argument;
    std::string_view meaning;
    std::string allowed;       // words to follow "use"
    std::string_view fallback; // the built-in default, if it has one
    Field field;
    Form form = Form::text;
    std::string_view json_key = name;

    std::string flag() const;
};

std::span<const Setting> setting_table();
// Null if there is none. Takes a name as people type it.
const Setting *find_setting(std::string_view name);
// Every setting that has a built-in default, at that.
const Settings &default_settings();

// One paragraph for each setting, headed by its flag or by its name.
enum class HelpFor { flags, names };
std::string settings_help(HelpFor kind);

} // namespace wlfit
