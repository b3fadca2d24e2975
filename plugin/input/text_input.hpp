// A text input's cursor rectangle, turned into the host's units before the host reads it.
#pragma once

#include "scene/scaled_surfaces.hpp"

namespace wlfit {

class TextInputs {
public:
    explicit TextInputs(const ScaledSurfaces &scaled) : scaled_(scaled) {}

    void attach(wlr_text_input_manager_v3 *manager);

private:
    struct ManagerListeners {
        Listener new_input;
        Listener destroy;
    };
    struct InputListeners {
        Listener enable;
        Listener commit;
        Listener destroy;
    };

    void add(wlr_text_input_v3 *input);

    const ScaledSurfaces &scaled_;
    Registry<wlr_text_input_manager_v3, ManagerListeners> managers_;
    Registry<wlr_text_input_v3, InputListeners> inputs_;
};

} // namespace wlfit
