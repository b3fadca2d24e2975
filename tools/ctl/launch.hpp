// wlfitctl run.
#pragma once

#include "ctl/command.hpp"

namespace wlfit::ctl {

// Returns the command's exit status, or dies of the signal that it died of.
int launch(const Command &command);

} // namespace wlfit::ctl
