// What the launcher's flags, or wlfit_options_set(), choose for a whole compositor.
#pragma once

#include "rules/settings.hpp"

namespace wlfit {

struct Options {
    Settings settings;
    bool verbose = false;
    bool all = false; // the settings name every window
    bool scale_maximized = true;
    bool shrink_dialogs = false;
    std::optional<std::string> config; // a path, or "auto" for the user's file
};

// As set_setting(), and also for verbose, all, scale-maximized, shrink-dialogs and config.
Complaint set_option(Options &options, std::string_view name, std::string_view value);

// The paragraphs of --help for the options that users set by flag.
std::string flags_help();

} // namespace wlfit
