// What passes between a program and its display server: from libwayland's trace, or as another X11
// client sees it.
#pragma once

#include "programs/program.hpp"

namespace wlfit::test {

class Traffic {
public:
    virtual ~Traffic() = default;

    // Where the program was last told that the pointer is, in its window.
    virtual std::optional<SurfacePosition> pointer() = 0;
    // How often it has asked to enter or leave fullscreen, or has opened a window.
    virtual int64_t state_requests() = 0;
};

// `program` must run with WAYLAND_DEBUG=client.
std::unique_ptr<Traffic> wayland_traffic(const Process &program);
std::unique_ptr<Traffic> x11_traffic(const Host &host);

} // namespace wlfit::test
