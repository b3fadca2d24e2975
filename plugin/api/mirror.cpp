// The C API: mirrors.
#include "api/context.hpp"

using namespace wlfit;

wlr_scene_output *wlfit_mirror_output_create(wlfit_context *context, wlr_scene_output *original,
                                             wlr_output *output) {
    return guarded([&] { return context->mirrors.add(*original, *output); });
}

bool wlfit_mirror_output_to_layout_coords(wlfit_context *context, wlr_scene_output *mirror,
                                          double x, double y, double *lx, double *ly) {
    const Mirror *found = context->mirrors.find(mirror);
    const auto position = found != nullptr ? found->to_layout(x, y) : std::nullopt;
    if (position) {
        *lx = position->x;
        *ly = position->y;
    }
    return position.has_value();
}
