#include "window/mount.hpp"

#include "window/desktop.hpp"
#include "window/layer_window.hpp"
#include "window/popup.hpp"
#include "window/surface_state.hpp"
#include "window/xdg_window.hpp"
#include "window/xwayland.hpp"

namespace wlfit {
namespace {

// Makes a wrapper go with the tree inside it, as the bare tree would have gone. sway aborts on a
// window that has children but no subsurface tree.
class WrapperLife {
public:
    WrapperLife(wlr_scene_tree *wrapper, wlr_scene_tree *inner) {
        wrapper_destroy_.connect(wrapper->node.events.destroy, [this] { delete this; });
        inner_destroy_.connect(inner->node.events.destroy, [wrapper, inner] {
            // The inner tree is already being destroyed and must not be destroyed again.
            wlr_scene_node_set_enabled(&inner->node, false);
            wlr_scene_node_reparent(&inner->node, wrapper->node.parent);
            wlr_scene_node_destroy(&wrapper->node);
        });
    }

private:
    Listener wrapper_destroy_;
    Listener inner_destroy_;
};

// A host may show a surface a second time, to capture it. That copy stays the client's own picture.
bool is_in_a_scene(const Desktop &desktop, const wlr_surface *surface) {
    const Role *role = desktop.role_of(surface);
    return role != nullptr && role->view() != nullptr;
}

// During a commit a scaled surface claims the size of its box. This gives it its own size back for
// the listeners that are added between the constructor and end_with().
class OwnSizeSpan {
public:
    explicit OwnSizeSpan(wlr_surface *surface) : surface_(surface) {
        begin_.connect(surface->events.commit,
                       [this] { claimed_ = exchange_size(size_of(*surface_)); });
    }

    // From here on it deletes itself with the node.
    void end_with(wlr_scene_node &node) {
        end_.connect(surface_->events.commit, [this] { exchange_size(claimed_); });
        node_destroy_.connect(node.events.destroy, [this] { delete this; });
    }

private:
    SurfaceSize exchange_size(SurfaceSize size) {
        return {std::exchange(surface_->current.width, clamp_to_int32(size.width)),
                std::exchange(surface_->current.height, clamp_to_int32(size.height))};
    }

    wlr_surface *surface_;
    SurfaceSize claimed_;
    Listener begin_;
    Listener end_;
    Listener node_destroy_;
};

wlr_scene_node &node_of(wlr_scene_tree &tree) {
    return tree.node;
}

wlr_scene_node &node_of(wlr_scene_surface &scene_surface) {
    return scene_surface.buffer->node;
}

// Calls one of wlroots' constructors for a surface that is in a scene already.
template <class Create> auto mount_again(wlr_surface *surface, Create create) {
    auto span = std::make_unique<OwnSizeSpan>(surface);
    auto *created = create();
    if (created != nullptr) {
        span.release()->end_with(node_of(*created));
    }
    return created;
}

Role *role_for(Desktop &desktop, wlr_surface *surface) {
    if (is_in_a_scene(desktop, surface)) {
        return nullptr;
    }
    if (wlr_xdg_toplevel *toplevel = wlr_xdg_toplevel_try_from_wlr_surface(surface)) {
        return &XdgWindow::of(desktop, toplevel);
    }
    if (wlr_xdg_popup *popup = wlr_xdg_popup_try_from_wlr_surface(surface)) {
        return Popup::take_on(desktop, popup);
    }
    if (wlr_layer_surface_v1 *layer = wlr_layer_surface_v1_try_from_wlr_surface(surface)) {
        return &desktop.windows.add<LayerWindow>(layer, desktop, layer);
    }
    return x11_role_for(desktop, surface);
}

void adopt(Desktop &desktop, wlr_scene_tree *root, wlr_surface *surface, bool geometry_at_root) {
    guarded([&] {
        if (Role *role = role_for(desktop, surface)) {
            wlr_scene_node *subsurface_tree =
                wl_container_of(root->children.next, subsurface_tree, link);
            role->add_view({&root->node, subsurface_tree, root, geometry_at_root});
        }
    });
}

} // namespace

wlr_scene_tree *mount_xdg_surface(Desktop &desktop, wlr_scene_tree *parent,
                                  wlr_xdg_surface *xdg_surface) {
    if (is_in_a_scene(desktop, xdg_surface->surface)) {
        return mount_again(xdg_surface->surface,
                           [&] { return wlr_scene_xdg_surface_create(parent, xdg_surface); });
    }
    wlr_scene_tree *root = wlr_scene_xdg_surface_create(parent, xdg_surface);
    if (root != nullptr) {
        adopt(desktop, root, xdg_surface->surface, true);
    }
    return root;
}

wlr_scene_layer_surface_v1 *mount_layer_surface(Desktop &desktop, wlr_scene_tree *parent,
                                                wlr_layer_surface_v1 *layer_surface) {
    wlr_scene_layer_surface_v1 *layer = wlr_scene_layer_surface_v1_create(parent, layer_surface);
    if (layer != nullptr) {
        adopt(desktop, layer->tree, layer_surface->surface, false);
    }
    return layer;
}

wlr_scene_tree *mount_subsurface_tree(Desktop &desktop, wlr_scene_tree *parent,
                                      wlr_surface *surface) {
    if (is_in_a_scene(desktop, surface)) {
        return mount_again(surface,
                           [&] { return wlr_scene_subsurface_tree_create(parent, surface); });
    }
    Role *role = guarded([&] { return role_for(desktop, surface); });
    if (role == nullptr) {
        return wlr_scene_subsurface_tree_create(parent, surface);
    }
    std::unique_ptr<wlr_scene_tree, DestroyNode> root{or_throw(wlr_scene_tree_create(parent))};
    // The surface may be mapped already, and must not enter its output twice.
    wlr_scene_node_set_enabled(&root->node, false);
    wlr_scene_tree *inner = or_throw(wlr_scene_subsurface_tree_create(root.get(), surface));
    // It deletes itself with the root.
    new WrapperLife(root.get(), inner);
    guarded([&] { role->add_view({&root->node, &inner->node, root.get()}); });
    wlr_scene_node_set_enabled(&root->node, true);
    return root.release();
}

wlr_scene_surface *mount_surface(Desktop &desktop, wlr_scene_tree *parent, wlr_surface *surface) {
    if (is_in_a_scene(desktop, surface)) {
        return mount_again(surface, [&] { return wlr_scene_surface_create(parent, surface); });
    }
    wlr_scene_surface *scene_surface = wlr_scene_surface_create(parent, surface);
    guarded([&] {
        if (scene_surface == nullptr) {
            return;
        }
        if (Role *menu = x11_menu_for(desktop, surface)) {
            wlr_scene_node *node = &scene_surface->buffer->node;
            menu->add_view({node, node, parent});
        }
    });
    return scene_surface;
}

} // namespace wlfit
