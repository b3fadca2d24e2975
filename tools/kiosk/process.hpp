// Starting the command, alone or under a keeper that outlasts all its descendants.
#pragma once

#include <csignal>

#include <sys/types.h>

namespace wlfit::kiosk {

// Throws Failure.
pid_t spawn(char **command);

// Returns a process that adopts the command's orphans, and ends after the last with the command's
// status. SIGTERM goes to the command, and to the rest once that has ended. The kiosk cannot adopt
// them itself: it would adopt Xwayland too.
pid_t spawn_with_keeper(char **command);
// Has the keeper kill them all.
inline constexpr int keeper_kill_signal = SIGUSR1;

// As a shell gives it, from what waitpid() does.
int exit_status(int status);

} // namespace wlfit::kiosk
