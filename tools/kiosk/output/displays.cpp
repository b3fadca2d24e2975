// The outputs that a backend brings by itself: their modes and their frames.
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"

extern "C" {
#include <wlr/backend/headless.h>
}

namespace wlfit::kiosk {
namespace {

class Displays : public Part {
public:
    explicit Displays(Kiosk &kiosk) : server_(kiosk.server), outputs_(kiosk.outputs) {
        hooks_.on(server_.new_output, [this](wlr_output *output) { add(output); });
    }

private:
    void add(wlr_output *wlr) {
        Output *output = wlr->non_desktop ? nullptr : outputs_.add(wlr);
        if (output == nullptr) {
            return;
        }
        output->hooks.on(wlr->events.frame, [this, output] {
            wlfit_scene_output_commit(server_.wlfit, output->scene, nullptr);
            send_frame_done(*output);
        });
        output->hooks.on(wlr->events.request_state,
                         [this](const wlr_output_event_request_state *event) {
                             wlfit_output_commit_state(server_.wlfit, event->output, event->state);
                         });
        if (enable(wlr)) {
            checked(wlr_output_layout_add_auto(server_.layout, wlr));
        } else {
            wlr_log(WLR_ERROR, "No mode works on %s", wlr->name);
            outputs_.arrange();
        }
    }

    bool enable(wlr_output *output) {
        // The cable may be too slow for the preferred mode.
        bool is_enabled = enable_in(output, wlr_output_preferred_mode(output));
        wlr_output_mode *mode = nullptr;
        wl_list_for_each(mode, &output->modes, link) {
            is_enabled = is_enabled || enable_in(output, mode);
        }
        return is_enabled;
    }

    bool enable_in(wlr_output *output, wlr_output_mode *mode) {
        const Flags &flags = server_.flags;
        OutputState state;
        wlr_output_state_set_enabled(&state, true);
        if (mode != nullptr) {
            wlr_output_state_set_mode(&state, mode);
        } else if (flags.output_size) {
            wlr_output_state_set_custom_mode(
                &state, flags.output_size->width, flags.output_size->height,
                wlr_output_is_headless(output) ? flags.output_refresh : 0);
        }
        return wlfit_output_commit_state(server_.wlfit, output, &state);
    }

    Server &server_;
    Outputs &outputs_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_displays(Kiosk &kiosk) {
    return std::make_unique<Displays>(kiosk);
}

} // namespace wlfit::kiosk
