#include "api/context.hpp"

// After the context, whose type it would otherwise declare with another visibility.
#include "preload/pointer_area.hpp"
#include "quirks/wlmaker_pointer_area.hpp"

void wlfit_engine_widen_pointer_area(wlfit_context *context, wlr_surface *surface, wlr_box *box) {
    constexpr int reach = wlfit::quirks::wlmaker_pointer_reach;
    if (context->scaled.find(surface) != nullptr) {
        *box = {-reach, -reach, 2 * reach, 2 * reach};
    }
}
