// The configuration file: defaults and rules.
#pragma once

#include "rules/settings.hpp"

#include <variant>
#include <vector>

namespace wlfit {

// What rules match on. The first two come from a client and are not to be trusted.
struct Identity {
    std::string app_id; // or the X11 class
    std::string title;
    std::string output;

    bool operator==(const Identity &) const = default;
};

struct Rule {
    // Globs. All that are set must match.
    std::optional<std::string> app_id;
    std::optional<std::string> title;
    std::optional<std::string> output;
    Settings settings;
    int line = 0;
};

struct RuleMatch {
    Settings settings; // each from the last matching rule that has it
    int line = 0;      // of the last matching rule that has a mode, else of the last that matches
    bool by_title = false; // one of them has a title, and so may be meant for a dialog
};

struct Config {
    Settings defaults;
    std::vector<Rule> rules;

    // Empty if no rule names the window.
    std::optional<RuleMatch> match(const Identity &identity) const;
};

// Lines of the form "FILE:LINE: cause", or "FILE: cause", that are safe to print.
struct ConfigErrors {
    std::vector<std::string> lines;
};

inline constexpr size_t max_config_bytes = size_t{256} * 1024;

// A file that does not exist is an error only if it is `required`.
std::variant<Config, ConfigErrors> read_config(const std::string &path, bool required);

// $XDG_CONFIG_HOME/wlfit/config.toml, or its fallback under $HOME. Empty if neither is set.
std::string user_config_path();

// As a rule matches app_id: * ? and [...], with no difference between A-Z and a-z.
bool glob_matches(const std::string &glob, const std::string &text);

} // namespace wlfit
