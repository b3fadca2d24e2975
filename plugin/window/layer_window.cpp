#include "window/layer_window.hpp"

#include "window/desktop.hpp"

namespace wlfit {

LayerWindow::LayerWindow(Desktop &desktop, wlr_layer_surface_v1 *layer_surface)
    : Window(desktop), layer_surface_(layer_surface) {
    set_surface(layer_surface->surface);
    destroy_.connect(layer_surface->events.destroy,
                     [this] { desktop_.windows.erase(layer_surface_); });
}

// The host moves a layer surface as it configures it, so the last size sent is the one in force.
Configure LayerWindow::offer() const {
    LayoutSize size{layer_surface_->pending.actual_width, layer_surface_->pending.actual_height};
    if (wl_list_empty(&layer_surface_->configure_list) == 0) {
        const struct wlr_layer_surface_v1_configure *last =
            wl_container_of(layer_surface_->configure_list.prev, last, link);
        size = {last->width, last->height};
    }
    return {.size = size, .tiled = true};
}

} // namespace wlfit
