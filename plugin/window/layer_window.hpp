// A layer surface. It is scaled only if its client or wlfitctl asks.
#pragma once

#include "window/window.hpp"

namespace wlfit {

class LayerWindow : public Window {
public:
    LayerWindow(const Init &init, wlr_layer_surface_v1 *layer_surface);
    ~LayerWindow() override { panels_.remove(layer_surface_); }

    const char *kind() const override { return "layer"; }

private:
    Names names() const override { return {layer_surface_->name_space, nullptr}; }
    ClientState client_state() const override;
    bool is_application() const override { return false; }

    Panels &panels_;
    wlr_layer_surface_v1 *layer_surface_;
    Listener destroy_;
};

} // namespace wlfit
