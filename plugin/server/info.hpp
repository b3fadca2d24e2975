// The answer to wlfitctl info. docs/wlfitctl.md describes it; keys may be added but not changed.
#pragma once

#include "output/output.hpp"
#include "server/config_file.hpp"

namespace wlfit {

std::string info_as_json(const std::vector<OutputInfo> &outputs, const Policy &policy,
                         const ConfigFile &config);

} // namespace wlfit
