// The token with which a launcher lets a new window take the focus.
#include "kiosk/parent/parts.hpp"

#include "xdg-activation-v1-client-protocol.h"

namespace wlfit::kiosk {

std::unique_ptr<Part> make_activation(const Nest &nest) {
    const std::string &token = nest.parent.activation_token;
    const Owned<xdg_activation_v1, xdg_activation_v1_destroy> activation(
        nest.parent.bind<xdg_activation_v1>(xdg_activation_v1_interface, 1));
    if (activation && !token.empty()) {
        xdg_activation_v1_activate(activation.get(), token.c_str(), nest.window.surface());
    }
    return nullptr;
}

} // namespace wlfit::kiosk
