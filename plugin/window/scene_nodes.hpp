// wlroots' scene constructors, made to give each role a tree that can replace wlroots' nodes.
#pragma once

#include "window/role.hpp"

namespace wlfit {

class SceneNodes {
public:
    // Gives the role for a surface that the host is about to show, or null to leave it to wlroots.
    using RoleFactory = std::function<Role *(wlr_surface *)>;

    SceneNodes(const Roles &roles, RoleFactory for_tree, RoleFactory for_lone_surface)
        : roles_(roles), role_for_tree_(std::move(for_tree)),
          role_for_lone_surface_(std::move(for_lone_surface)) {}

    // Each returns what its wlroots counterpart would, whether or not wlfit takes the surface on.
    wlr_scene_tree *create_xdg_surface(wlr_scene_tree *parent, wlr_xdg_surface *xdg_surface) const;
    wlr_scene_tree *create_subsurface_tree(wlr_scene_tree *parent, wlr_surface *surface) const;
    wlr_scene_surface *create_surface(wlr_scene_tree *parent, wlr_surface *surface) const;
    wlr_scene_tree *create_drag_icon(wlr_scene_tree *parent, wlr_drag_icon *icon) const;
    wlr_scene_layer_surface_v1 *create_layer_surface(wlr_scene_tree *parent,
                                                     wlr_layer_surface_v1 *layer_surface) const;

private:
    bool is_in_a_scene(const wlr_surface *surface) const;
    void adopt(wlr_scene_tree *root, wlr_surface *surface, bool geometry_at_root) const;

    const Roles &roles_;
    RoleFactory role_for_tree_;
    RoleFactory role_for_lone_surface_;
};

} // namespace wlfit
