#include "window/scene_nodes.hpp"

#include "quirks/sway_needs_subsurface_tree.hpp"
#include "scene/second_copy.hpp"

namespace wlfit {

bool SceneNodes::is_in_a_scene(const wlr_surface *surface) const {
    const Role *role = roles_.find(surface);
    return role != nullptr && role->tree() != nullptr;
}

void SceneNodes::adopt(wlr_scene_tree *root, wlr_surface *surface, bool geometry_at_root) const {
    guarded([&] {
        if (Role *role = is_in_a_scene(surface) ? nullptr : role_for_tree_(surface)) {
            wlr_scene_node *subsurface_tree =
                wl_container_of(root->children.next, subsurface_tree, link);
            role->create_tree({&root->node, subsurface_tree, root, geometry_at_root});
        }
    });
}

wlr_scene_tree *SceneNodes::create_xdg_surface(wlr_scene_tree *parent,
                                               wlr_xdg_surface *xdg_surface) const {
    const auto create = [&] { return wlr_scene_xdg_surface_create(parent, xdg_surface); };
    if (is_in_a_scene(xdg_surface->surface)) {
        return create_second_copy(xdg_surface->surface, create);
    }
    wlr_scene_tree *root = create();
    if (root != nullptr) {
        adopt(root, xdg_surface->surface, true);
    }
    return root;
}

wlr_scene_layer_surface_v1 *
SceneNodes::create_layer_surface(wlr_scene_tree *parent,
                                 wlr_layer_surface_v1 *layer_surface) const {
    wlr_scene_layer_surface_v1 *layer = wlr_scene_layer_surface_v1_create(parent, layer_surface);
    if (layer != nullptr) {
        adopt(layer->tree, layer_surface->surface, false);
    }
    return layer;
}

wlr_scene_tree *SceneNodes::create_drag_icon(wlr_scene_tree *parent, wlr_drag_icon *icon) const {
    wlr_scene_tree *root = wlr_scene_drag_icon_create(parent, icon);
    if (root != nullptr) {
        adopt(root, icon->surface, false);
    }
    return root;
}

wlr_scene_tree *SceneNodes::create_subsurface_tree(wlr_scene_tree *parent,
                                                   wlr_surface *surface) const {
    const auto create = [&] { return wlr_scene_subsurface_tree_create(parent, surface); };
    if (is_in_a_scene(surface)) {
        return create_second_copy(surface, create);
    }
    Role *role = guarded([&] { return role_for_tree_(surface); });
    if (role == nullptr) {
        return create();
    }
    std::unique_ptr<wlr_scene_tree, DestroyNode> root{or_throw(wlr_scene_tree_create(parent))};
    // The surface may be mapped already, and must not enter its output twice.
    wlr_scene_node_set_enabled(&root->node, false);
    wlr_scene_tree *inner = or_throw(wlr_scene_subsurface_tree_create(root.get(), surface));
    quirks::destroy_wrapper_with(root.get(), inner);
    guarded([&] { role->create_tree({&root->node, &inner->node, root.get()}); });
    wlr_scene_node_set_enabled(&root->node, true);
    return root.release();
}

wlr_scene_surface *SceneNodes::create_surface(wlr_scene_tree *parent, wlr_surface *surface) const {
    const auto create = [&] { return wlr_scene_surface_create(parent, surface); };
    if (is_in_a_scene(surface)) {
        return create_second_copy(surface, create);
    }
    wlr_scene_surface *scene_surface = create();
    guarded([&] {
        if (Role *role = scene_surface != nullptr ? role_for_lone_surface_(surface) : nullptr) {
            wlr_scene_node *node = &scene_surface->buffer->node;
            role->create_tree({node, node, parent});
        }
    });
    return scene_surface;
}

} // namespace wlfit
