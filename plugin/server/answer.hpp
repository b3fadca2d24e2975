// The JSON that wlfitctl gets. docs/wlfitctl.md describes it; keys may be added but not changed.
#pragma once

#include "server/describe.hpp"

namespace wlfit {

struct ListedWindow {
    Description description;
    bool focused;
    Settings set; // by wlfitctl
};

std::string windows_as_json(const std::vector<ListedWindow> &windows,
                            const std::vector<std::string> &config_errors);
std::string changes_as_json(const std::vector<ListedWindow> &windows,
                            const std::string &config_file);
std::string errors_as_json(const std::vector<std::string> &errors);

} // namespace wlfit
