// When the window is drawn, and when the program is told to draw.
//
// The kiosk adds no wait of its own: the parent's frame callback goes on to the program, and the
// program's picture goes on to the parent as it comes. Were the program told to draw at the kiosk's
// commit, as on a screen, each picture would wait a whole frame for the next one.
#include "kiosk/parent/parts.hpp"

namespace wlfit::kiosk {
namespace {

class Pacing : public Part {
public:
    explicit Pacing(const Nest &nest)
        : server_(nest.kiosk.server), window_(nest.window),
          hurry_(server_.loop, [this] { hurry(); }), retry_(server_.loop, [this] { hurry(); }) {
        wlr_output *output = window_.output()->wlr;
        output_hooks_.on(output->events.frame, [this] { handle_frame(); });
        output_hooks_.on(output->events.commit, [this] { awaits_parent_ = true; });
        output_hooks_.on(output->events.destroy, [this] { output_hooks_.clear(); });
        hooks_.on(server_.compositor->events.new_surface,
                  [this](wlr_surface *surface) { watch(surface); });
    }

private:
    // A slow parent may still hold every buffer, and the picture may be the program's last.
    void commit() {
        constexpr int most_retries = 6;
        if (wlfit_scene_output_commit(server_.wlfit, window_.output()->scene, nullptr)) {
            retries_ = 0;
        } else if (retries_ < most_retries) {
            retry_.run_after(30 << retries_++);
        }
    }

    // This is the parent's callback, or else the scene has changed while none was awaited.
    void handle_frame() {
        const bool is_parents = std::exchange(awaits_parent_, false);
        if (is_parents) {
            may_hurry_ = true;
            send_frame_done(*window_.output());
        }
        commit();
        if (!is_parents && !awaits_parent_) {
            send_frame_done(*window_.output());
        }
    }

    void watch(wlr_surface *surface) {
        Hooks &hooks = surfaces_.add();
        hooks.on(surface->events.commit, [this, surface] {
            const bool is_paced = wl_list_empty(&surface->current.frame_callback_list) == 0;
            if (is_paced && awaits_parent_ && std::exchange(may_hurry_, false)) {
                hurry_.run_soon();
            }
        });
        hooks.on(surface->events.destroy, [&] { surfaces_.remove(hooks); });
    }

    // The cursor, or a late picture, may have used up this frame's commit. A program that keeps to
    // its callbacks gets one more, or it would stay a frame behind for good.
    void hurry() {
        if (window_.output() != nullptr) {
            commit();
        }
    }

    Server &server_;
    ParentWindow &window_;
    bool awaits_parent_ = true;
    bool may_hurry_ = false;
    int retries_ = 0;
    Task hurry_;
    Task retry_;
    Collection<Hooks> surfaces_;
    Hooks output_hooks_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_pacing(const Nest &nest) {
    return std::make_unique<Pacing>(nest);
}

} // namespace wlfit::kiosk
