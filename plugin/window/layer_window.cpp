#include "window/layer_window.hpp"

#include "scene/surface_state.hpp"

namespace wlfit {

LayerWindow::LayerWindow(const Init &init, wlr_layer_surface_v1 *layer_surface)
    : Window(init, SizeNegotiation::for_wayland()), panels_(init.panels),
      layer_surface_(layer_surface) {
    set_surface(layer_surface->surface);
    destroy_.connect(layer_surface->events.destroy, init.destroy);
    panels_.add(layer_surface);
}

// The host moves a layer surface as it configures it, so the last size sent is the one in force.
ClientState LayerWindow::client_state() const {
    LayoutSize size{layer_surface_->pending.actual_width, layer_surface_->pending.actual_height};
    if (wl_list_empty(&layer_surface_->configure_list) == 0) {
        const struct wlr_layer_surface_v1_configure *last =
            wl_container_of(layer_surface_->configure_list.prev, last, link);
        size = {last->width, last->height};
    }
    return {.mapped = layer_surface_->surface->mapped,
            .size = same_in<LayoutSpace>(size_of(*layer_surface_->surface)),
            .configure = {.size = size, .tiled = true}};
}

} // namespace wlfit
