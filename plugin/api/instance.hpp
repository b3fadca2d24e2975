// What the C API's opaque types are.
#pragma once

#include "input/input.hpp"
#include "output/output.hpp"
#include "server/control.hpp"
#include "server/manager.hpp"

namespace wlfit {

class Instance {
public:
    // Deletes itself with the display.
    Instance(wl_display *display, const Options &options)
        : desktop(wl_display_get_event_loop(display), options), input(desktop), outputs(desktop),
          config(desktop), manager(desktop, display), control(desktop, input, config, display) {
        wl_display_add_destroy_listener(display, display_destroy_.prepare([this] { delete this; }));
    }

    Desktop desktop;
    Input input;
    Outputs outputs;
    ConfigFile config;
    Manager manager;
    Control control;

private:
    Listener display_destroy_;
};

} // namespace wlfit
