#include "scene/host_frame.hpp"

#include "wlr/convert.hpp"

namespace wlfit {
namespace {

// labwc has the frame beside the window's tree, and sway its title bar five trees up.
constexpr int most_levels = 5;
constexpr int most_siblings = 16;
constexpr int64_t widest_frame = 128;

// Moves `corner` out to the rects under `node`. Returns false if there is a surface among them.
bool reach_rects(wlr_scene_node &node, LayoutPoint parent, LayoutPoint &corner) {
    const LayoutPoint origin = parent + LayoutPoint{node.x, node.y};
    if (node.type == WLR_SCENE_NODE_BUFFER) {
        return surface_of(node) == nullptr;
    }
    if (!node.enabled) {
        return true;
    }
    if (node.type == WLR_SCENE_NODE_RECT) {
        // labwc's handles for resizing are clear.
        if (wlr_scene_rect_from_node(&node)->color[3] > 0 && origin.x >= -widest_frame &&
            origin.y >= -widest_frame) {
            corner = {std::min(corner.x, origin.x), std::min(corner.y, origin.y)};
        }
        return true;
    }
    wlr_scene_node *child = nullptr;
    wl_list_for_each(child, &wlr_scene_tree_from_node(&node)->children, link) {
        if (!reach_rects(*child, origin, corner)) {
            return false;
        }
    }
    return true;
}

// Then it holds many windows, and not one with its frame.
bool is_crowded(const wlr_scene_tree &tree) {
    const wl_list *link = tree.children.next;
    for (int count = 0; count < most_siblings && link != &tree.children; count++) {
        link = link->next;
    }
    return link != &tree.children;
}

} // namespace

Margins host_frame_around(wlr_scene_node &root) {
    LayoutPoint corner; // these two are measured from the window's
    LayoutPoint parent;
    wlr_scene_node *own = &root;
    for (int level = 0; level < most_levels && own->parent != nullptr; level++) {
        if (is_crowded(*own->parent)) {
            break;
        }
        LayoutPoint reached = corner;
        bool is_alone = true;
        wlr_scene_node *sibling = nullptr;
        wl_list_for_each(sibling, &own->parent->children, link) {
            // Its popups may lie beside it, but further up are other windows and their frames.
            if (sibling != own && !reach_rects(*sibling, parent, reached) && level > 0) {
                is_alone = false;
                break;
            }
        }
        if (!is_alone) {
            break;
        }
        corner = reached;
        own = &own->parent->node;
        if (level == 0 && corner != LayoutPoint{}) {
            break;
        }
        // With the lowest tree, sway centres a window that is smaller than its frame.
        parent = level > 0 ? parent - LayoutPoint{own->x, own->y} : parent;
    }
    return {-corner.y, -corner.x, -corner.x, -corner.x};
}

bool is_frame_shown(const wlr_scene_node &root) {
    int x = 0;
    int y = 0;
    wlr_scene_tree *above = root.parent != nullptr ? root.parent->node.parent : nullptr;
    return above != nullptr && wlr_scene_node_coords(&above->node, &x, &y);
}

} // namespace wlfit
