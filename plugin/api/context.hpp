// What the C API's context is.
#pragma once

#include "input/hidden_cursors.hpp"
#include "input/pointer_warp.hpp"
#include "input/seats.hpp"
#include "input/text_input.hpp"
#include "mirror/mirror.hpp"
#include "output/output.hpp"
#include "server/control.hpp"
#include "server/manager.hpp"
#include "server/window_log.hpp"
#include "window/output_scales.hpp"
#include "window/popup.hpp"
#include "window/scene_nodes.hpp"
#include "window/xdg_window.hpp"
#include "x11/xwayland.hpp"

// clang holds a type to the visibility of its first declaration.
struct __attribute__((visibility("hidden"))) wlfit_context;
struct __attribute__((visibility("hidden"))) wlfit_options;

// The library is built with hidden symbols; these are the exceptions.
#pragma GCC visibility push(default)
#include <wlfit/wlfit.h>
#pragma GCC visibility pop

// Each owner is given those above it that it uses. Only the C API sees them all.
struct __attribute__((visibility("hidden"))) wlfit_context {
    // Deletes itself with the display.
    wlfit_context(wl_display *display, const wlfit::Options &options);

    // The toplevel's window, made on first use.
    wlfit::XdgWindow &window_of(wlr_xdg_toplevel *toplevel);
    wlfit::Role *role_for(wlr_surface *surface);

    wl_event_loop *const loop;
    wlfit::Policy policy;
    wlfit::Launches launches;
    wlfit::Presentations presentations;
    wlfit::OutputGrids grids;
    wlfit::SurfaceRequests requests{presentations};
    wlfit::ScaledSurfaces scaled;

    wlfit::Roles roles{loop, scaled, requests};
    wlfit::Windows windows{roles, policy, launches, grids};
    wlfit::OutputScales output_scales{loop, roles, windows};
    wlfit::Popups popups{roles, scaled, grids};
    wlfit::Xwayland xwayland{loop, scaled, roles, windows};
    wlfit::SceneNodes nodes;
    wlfit::FrameUpdater updater{loop, roles, windows, scaled, requests, grids, policy};

    wlfit::Constraints constraints{loop, scaled, roles};
    wlfit::PointerWarps pointer_warps{scaled};
    wlfit::Seats seats{loop, scaled, roles, grids, constraints, xwayland};
    wlfit::HiddenCursors hidden_cursors{loop, roles, windows};
    wlfit::TextInputs text_inputs{scaled};

    wlfit::Outputs outputs;
    wlfit::Mirrors mirrors{loop, scaled, policy};
    wlfit::ConfigFile config;
    wlfit::WindowShaders shaders;
    wlfit::Manager manager;
    wlfit::FirstFrames first_frames{windows};
    wlfit::Control control;
    std::optional<wlfit::WindowLog> log;
    wlfit::Listener display_destroy;
};
