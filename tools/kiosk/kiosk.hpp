// The parts of the kiosk that others call. Each is given only those before it.
#pragma once

#include "kiosk/input/pointer.hpp"
#include "kiosk/output/outputs.hpp"
#include "kiosk/server.hpp"
#include "kiosk/shell/windows.hpp"

namespace wlfit::kiosk {

struct Kiosk {
    explicit Kiosk(Server &shared)
        : server(shared), outputs(server), windows(server), pointer(server, windows) {}

    Server &server;
    Outputs outputs;
    Windows windows;
    Pointer pointer;
};

} // namespace wlfit::kiosk
