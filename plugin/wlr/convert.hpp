// wlroots' boxes, nodes and states in our terms.
#pragma once

#include "geometry/grid.hpp"
#include "geometry/transform.hpp"
#include "wlr/guard.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

template <class Space> Rect<Space, int64_t> rect_in(const wlr_box &box) {
    return {box.x, box.y, box.width, box.height};
}

// Cut down to where wlroots can add its edges without overflow.
template <class Space> wlr_box box_of(const Rect<Space, int64_t> &rect) {
    const auto safe = [](int64_t value) {
        constexpr int64_t limit = int64_t{1} << 29;
        return static_cast<int>(std::clamp(value, -limit, limit));
    };
    return {safe(rect.x), safe(rect.y), safe(rect.width), safe(rect.height)};
}

inline wlr_fbox box_of(const BufferArea &area) {
    return {area.x, area.y, area.width, area.height};
}

inline Transform transform_of(wl_output_transform transform) {
    return static_cast<Transform>(transform);
}

inline Grid grid_of(const wlr_scene_output &scene_output) {
    const wlr_output &output = *scene_output.output;
    return {{scene_output.x, scene_output.y},
            turned(PixelSize{output.width, output.height}, transform_of(output.transform)),
            output.scale};
}

inline LayoutPoint origin_of(wlr_scene_node &node) {
    int x = 0;
    int y = 0;
    wlr_scene_node_coords(&node, &x, &y);
    return {x, y};
}

inline wlr_scene &scene_of(wlr_scene_node &node) {
    wlr_scene_tree *tree = node.parent;
    while (tree->node.parent != nullptr) {
        tree = tree->node.parent;
    }
    wlr_scene *scene = wl_container_of(tree, scene, tree);
    return *scene;
}

// Null unless the node is a surface's.
inline wlr_surface *surface_of(wlr_scene_node &node) {
    const wlr_scene_surface *scene_surface =
        node.type == WLR_SCENE_NODE_BUFFER
            ? wlr_scene_surface_try_from_buffer(wlr_scene_buffer_from_node(&node))
            : nullptr;
    return scene_surface != nullptr ? scene_surface->surface : nullptr;
}

inline void move_node(wlr_scene_node &node, LayoutPoint position) {
    const wlr_box box = box_of(LayoutRect::at(position, {}));
    wlr_scene_node_set_position(&node, box.x, box.y);
}

// Visits each enabled buffer node with its place in the layout, bottom first.
template <class Visit> void for_each_buffer(wlr_scene_node &root, Visit visit) {
    wlr_scene_node_for_each_buffer(
        &root,
        [](wlr_scene_buffer *node, int x, int y, void *data) {
            guarded([&] { (*static_cast<Visit *>(data))(*node, LayoutPoint{x, y}); });
        },
        &visit);
}

// A client's first object of an interface, or null.
inline wl_resource *find_resource(wl_client &client, const char *interface) {
    std::pair<const char *, wl_resource *> search{interface, nullptr};
    const auto look = [](wl_resource *resource, void *data) {
        auto &[wanted, found] = *static_cast<decltype(search) *>(data);
        if (strcmp(wl_resource_get_class(resource), wanted) != 0) {
            return WL_ITERATOR_CONTINUE;
        }
        found = resource;
        return WL_ITERATOR_STOP;
    };
    wl_client_for_each_resource(&client, look, &search);
    return search.second;
}

// The user data of that object, or null. For a global that wlroots gives no way to find.
inline void *data_of_resource(wl_client &client, const char *interface) {
    wl_resource *resource = find_resource(client, interface);
    return resource != nullptr ? wl_resource_get_user_data(resource) : nullptr;
}

struct OutputState : wlr_output_state {
    OutputState() { wlr_output_state_init(this); }
    ~OutputState() { wlr_output_state_finish(this); }
    OutputState(const OutputState &) = delete;
    OutputState &operator=(const OutputState &) = delete;
};

struct DestroyNode {
    template <class Node> void operator()(Node *owner) const {
        wlr_scene_node_destroy(&owner->node);
    }
};

} // namespace wlfit
