// Sets the environment that loads the plugin and carries its options: preload/environment.hpp.
#pragma once

#include "launcher/flags.hpp"
#include "launcher/plugins.hpp"

namespace wlfit::launcher {

// Removes what an earlier launcher set and no plugin took away.
void clear_handover();

// These throw Failure.
void hand_over_name(const std::string &process_name);
void hand_over_options(const Command &command);
void hand_over_plugins(const Plugins &plugins);

} // namespace wlfit::launcher
