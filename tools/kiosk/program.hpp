// The program that the kiosk runs. The compositor outlives it, as it may need one to shut down.
#pragma once

#include "kiosk/hooks.hpp"

#include <sys/types.h>

namespace wlfit::kiosk {

class Program {
public:
    // Make it before the renderer starts threads, which inherit the signal mask.
    explicit Program(wl_display *display);

    // One that `lingers` lasts as long as anything that it starts. Throws Failure.
    void start(char **command, bool lingers);
    // Asks it to end, and insists after a while. Ends the display's loop if there is no program.
    void stop();
    int status() const { return status_; }

private:
    void reap();
    void kill_now();

    wl_display *display_;
    pid_t pid_ = 0; // 0 while there is none
    int status_ = 0;
    bool has_keeper_ = false; // which pid_ then names
    bool is_stopping_ = false;
    Task child_signal_;
    Task interrupt_;
    Task terminate_;
    Task grace_;
};

} // namespace wlfit::kiosk
