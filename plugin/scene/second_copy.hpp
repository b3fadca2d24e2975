// A host may show a surface a second time, to capture it. That copy stays the client's own picture.
#pragma once

#include "scene/surface_state.hpp"
#include "wlr/listener.hpp"

namespace wlfit {

// During a commit a scaled surface claims the size of its box. This gives it its own size back for
// the listeners that are added between the constructor and end_with().
class OwnSizeDuringCommit {
public:
    explicit OwnSizeDuringCommit(wlr_surface *surface) : surface_(surface) {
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

inline wlr_scene_node &node_of(wlr_scene_tree &tree) {
    return tree.node;
}

inline wlr_scene_node &node_of(wlr_scene_surface &scene_surface) {
    return scene_surface.buffer->node;
}

// Calls one of wlroots' constructors for a surface that is in a scene already.
template <class Create> auto create_second_copy(wlr_surface *surface, Create create) {
    auto own_size = std::make_unique<OwnSizeDuringCommit>(surface);
    auto *created = create();
    if (created != nullptr) {
        own_size.release()->end_with(node_of(*created));
    }
    return created;
}

} // namespace wlfit
