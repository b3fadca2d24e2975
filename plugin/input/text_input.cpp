#include "input/text_input.hpp"

#include "wlr/internals.hpp"

namespace wlfit {

void TextInputs::attach(wlr_text_input_manager_v3 *manager) {
    ManagerListeners &listeners = managers_.add(manager);
    listeners.new_input.connect(new_text_input_signal(*manager), [this](void *data) {
        add(static_cast<wlr_text_input_v3 *>(data));
    });
    listeners.destroy.connect(manager->events.destroy,
                              [this, manager] { managers_.erase(manager); });
}

void TextInputs::add(wlr_text_input_v3 *input) {
    // Each commit copies the client's rectangle afresh, so none is translated twice.
    const auto translate = [this, input] {
        if (const ScaledSurface *scaled = scaled_.find(input->focused_surface)) {
            wlr_box &box = input->current.cursor_rectangle;
            box = box_of(scaled->to_host(fractional(rect_in<SurfaceSpace>(box))));
        }
    };
    InputListeners &listeners = inputs_.add(input);
    listeners.enable.connect_first(input->events.enable, translate);
    listeners.commit.connect_first(input->events.commit, translate);
    listeners.destroy.connect(input->events.destroy, [this, input] { inputs_.erase(input); });
}

} // namespace wlfit
