#include "server/first_frames.hpp"

#include "scene/surface_state.hpp"

namespace wlfit {
namespace {

// The scene has a surface enter an output once some of it is in sight there. A window's own
// surface may be wholly behind its subsurfaces.
bool is_in_sight(const Window &window, const wlr_output &output) {
    bool found = false;
    for_each_in_tree(*window.surface(), [&](const wlr_surface &surface) {
        const wlr_surface_output *each = nullptr;
        wl_list_for_each(each, &surface.current_outputs, link) {
            found = found || each->output == &output;
        }
    });
    return found;
}

} // namespace

FirstFrames::FirstFrames(Windows &windows) {
    windows.on_update().connect(update_, [this](Window &window) {
        const auto shown = shown_.find(&window);
        if (!window.is_mapped()) {
            forget(window);
        } else if (shown == shown_.end()) {
            if (std::ranges::count(not_yet_shown_, &window) == 0) {
                not_yet_shown_.push_back(&window);
            }
        } else if (shown->second != window.identity().app_id) {
            shown->second = window.identity().app_id;
            on_shown_.emit(window);
        }
    });
    windows.on_remove().connect(remove_, [this](Window &window) { forget(window); });
}

void FirstFrames::forget(Window &window) {
    std::erase(not_yet_shown_, &window);
    shown_.erase(&window);
}

void FirstFrames::after_frame(const wlr_output &output) {
    std::erase_if(not_yet_shown_, [&](Window *window) {
        if (!window->is_mapped() || !is_in_sight(*window, output)) {
            return false;
        }
        shown_.emplace(window, window->identity().app_id);
        on_shown_.emit(*window);
        return true;
    });
}

} // namespace wlfit
