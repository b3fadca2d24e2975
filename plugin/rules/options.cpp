#include "rules/options.hpp"

#include "rules/setting_table.hpp"

#include <vector>

namespace wlfit {
namespace {

Complaint set_switch(bool &on, std::string_view value) {
    const std::string_view words[] = {"on", "off"};
    const auto index = find_name(words, value);
    if (!index) {
        return not_allowed(value, listed(words));
    }
    on = *index == 0;
    return std::nullopt;
}

} // namespace

Complaint set_option(Options &options, std::string_view name, std::string_view value) {
    const std::string option = normal_name(name);
    if (option == "verbose") {
        return set_switch(options.verbose, value);
    }
    if (option == "scale-maximized") {
        return set_switch(options.scale_maximized, value);
    }
    if (option == "all") {
        return set_switch(options.all, value);
    }
    if (option == "shrink-dialogs") {
        return set_switch(options.shrink_dialogs, value);
    }
    if (option == "config") {
        if (value.empty()) {
            return not_allowed(value, "the path of a file, or auto");
        }
        options.config = value;
        return std::nullopt;
    }
    if (option == "shader") {
        return set_setting(options.settings, name, with_absolute_paths(value));
    }
    if (find_setting(name) != nullptr) {
        return set_setting(options.settings, name, value);
    }
    std::vector<std::string_view> known(setting_names().begin(), setting_names().end());
    known.insert(known.end(), {"verbose", "all", "scale-maximized", "shrink-dialogs", "config"});
    return unknown_name("option", name, known);
}

std::string flags_help() {
    return settings_help(HelpFor::flags) +
           help_paragraph("--all", "scale every window, not only those that fill the screen") +
           help_paragraph("--config FILE",
                          "read FILE instead of $XDG_CONFIG_HOME/wlfit/config.toml") +
           help_paragraph("--verbose", "log each change of a window to standard error");
}

} // namespace wlfit
