// sway 1.10 to 1.12. It aborts on a window that has child nodes but no subsurface tree.
#pragma once

#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit::quirks {

// Makes a wrapper go with the subsurface tree inside it, as the bare tree would have gone.
inline void destroy_wrapper_with(wlr_scene_tree *wrapper, wlr_scene_tree *inner) {
    struct Listeners {
        Listener wrapper_destroy;
        Listener inner_destroy;
    };
    auto *listeners = new Listeners;
    listeners->wrapper_destroy.connect(wrapper->node.events.destroy,
                                       [listeners] { delete listeners; });
    listeners->inner_destroy.connect(inner->node.events.destroy, [wrapper, inner] {
        // The inner tree is already being destroyed and must not be destroyed again.
        wlr_scene_node_set_enabled(&inner->node, false);
        wlr_scene_node_reparent(&inner->node, wrapper->node.parent);
        wlr_scene_node_destroy(&wrapper->node);
    });
}

} // namespace wlfit::quirks
