// The outputs that a backend brings by itself: their modes and their frames.
#include "kiosk/failure.hpp"
#include "kiosk/kiosk.hpp"
#include "kiosk/output/modes.hpp"
#include "kiosk/parts.hpp"

#include <algorithm>

extern "C" {
#include <wlr/backend/headless.h>
}

namespace wlfit::kiosk {
namespace {

class Displays : public Part {
public:
    explicit Displays(Kiosk &kiosk)
        : server_(kiosk.server), outputs_(kiosk.outputs), flags_(server_.flags),
          after_start_(server_.loop, [this] { tell_if_missing(); }) {
        outputs_.preferred_name = flags_.output;
        if (!flags_.output.empty()) {
            after_start_.run_after(1);
        }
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
        if (!flags_.output.empty() && flags_.output != wlr->name && !flags_.mirrors) {
            leave_off(wlr);
        } else if (enable(wlr, is_meant_by_flags(wlr))) {
            checked(wlr_output_layout_add_auto(server_.layout, wlr));
        } else {
            say(std::string("no mode works on ") + wlr->name);
            outputs_.arrange();
        }
    }

    // The firmware or the console may have lit it.
    void leave_off(wlr_output *output) {
        OutputState state;
        wlr_output_state_set_enabled(&state, false);
        wlfit_output_commit_state(server_.wlfit, output, &state);
        outputs_.arrange();
    }

    // A mirror keeps its own mode, scale and turn, even while it stands in for the screen.
    bool is_meant_by_flags(const wlr_output *output) {
        if (outputs_.preferred_name.empty()) {
            outputs_.preferred_name = output->name;
        }
        return !flags_.mirrors || outputs_.preferred_name == output->name;
    }

    bool enable(wlr_output *output, bool follows_flags) {
        OutputState state;
        wlr_output_state_set_enabled(&state, true);
        const std::optional<Size> size = follows_flags ? flags_.output_size : std::nullopt;
        if (follows_flags && flags_.output_scale) {
            wlr_output_state_set_scale(&state, static_cast<float>(*flags_.output_scale));
        }
        if (follows_flags) {
            wlr_output_state_set_transform(
                &state, static_cast<wl_output_transform>(flags_.output_transform));
        }
        const auto commit = [&] {
            return wlfit_output_commit_state(server_.wlfit, output, &state);
        };
        const auto works = [&](wlr_output_mode *mode) {
            wlr_output_state_set_mode(&state, mode);
            return commit();
        };
        if (wl_list_empty(&output->modes) != 0) {
            if (size) {
                wlr_output_state_set_custom_mode(
                    &state, size->width, size->height,
                    wlr_output_is_headless(output) ? flags_.output_refresh : 0);
            }
            return commit();
        }
        if (size) {
            const auto wanted = modes_of(output, *size, flags_.output_refresh);
            if (std::ranges::any_of(wanted, works)) {
                return true;
            }
            if (!wanted.empty()) {
                say(std::string(output->name) + " has the mode of --output-size, but refuses it");
            }
        }
        return std::ranges::any_of(modes_of(output), works);
    }

    // It may yet be plugged in.
    void tell_if_missing() {
        std::string names;
        for (const Output &output : outputs_.all()) {
            names += (names.empty() ? "" : ", ") + std::string(output.wlr->name);
            if (output.wlr->name == flags_.output) {
                return;
            }
        }
        say("waiting for the output " + flags_.output +
            "; connected: " + (names.empty() ? "none" : names));
    }

    Server &server_;
    Outputs &outputs_;
    const Flags &flags_;
    Task after_start_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_displays(Kiosk &kiosk) {
    return std::make_unique<Displays>(kiosk);
}

} // namespace wlfit::kiosk
