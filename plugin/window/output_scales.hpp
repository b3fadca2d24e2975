// A client that knows neither fractional scales nor a surface's preferred one, as GTK 3, draws at
// the scale of its wl_output. While one of its windows is zoomed, it alone is told a higher one.
#pragma once

#include "window/windows.hpp"

namespace wlfit {

bool knows_only_output_scale(const wlr_surface &surface);

class OutputScales {
public:
    OutputScales(wl_event_loop *loop, Roles &roles, const Windows &windows);

private:
    struct Told {
        wl_resource *resource = nullptr; // a wl_output
        int32_t scale = 0;
        float true_scale = 0; // wlroots sends its own again when this changes
        bool is_wanted = false;
        Listener destroy;
    };

    void update();
    void tell(wl_resource *resource, const wlr_output &output, double zoom);

    const Windows &windows_;
    Registry<wl_resource, Told> told_;
    Idle update_;
    Listener rescale_;
};

} // namespace wlfit
