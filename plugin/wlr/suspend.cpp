#include "wlr/suspend.hpp"

#include "wlr/internals.hpp"

#include <array>

namespace wlfit {
namespace {

auto listeners_of(wlr_scene_surface &it) {
    return std::array{
        &it.surface_commit, &it.outputs_update, &it.output_sample, &it.frame_done,
#if WLR_VERSION_MINOR < 20
        &it.output_enter,   &it.output_leave,
#endif
    };
}

// Listeners are muted and not removed, so that each keeps its place among the host's.
struct Suspension : wlr_addon {
    wlr_scene_surface *scene_surface;
    std::array<wl_notify_func_t, 6> callbacks;
};

void destroy_suspension(wlr_addon *addon) {
    wlr_addon_finish(addon);
    delete static_cast<Suspension *>(addon);
}

const wlr_addon_interface suspension_interface{"wlfit_suspension", destroy_suspension};

Suspension *suspension_of(wlr_scene_node &node) {
    return static_cast<Suspension *>(wlr_addon_find(&node.addons, nullptr, &suspension_interface));
}

// All that is left of the node's work on a commit.
void handle_commit([[maybe_unused]] wl_listener *listener, void * /*data*/) {
#if WLR_VERSION_MINOR == 19
    const wlr_scene_surface *scene_surface =
        wl_container_of(listener, scene_surface, surface_commit);
    wlr_surface *surface = scene_surface->surface;
    auto *sync = wlr_linux_drm_syncobj_v1_get_surface_state(surface);
    if (sync != nullptr && (surface->current.committed & WLR_SURFACE_STATE_BUFFER) != 0 &&
        surface->buffer != nullptr && surface->buffer->source != nullptr) {
        wlr_linux_drm_syncobj_v1_state_signal_release_with_buffer(sync, surface->buffer->source);
    }
#endif
}

// Stops at the first for which `visit` returns true.
template <class Visit> bool any_buffer(wlr_scene_node &node, const Visit &visit) {
    if (node.type != WLR_SCENE_NODE_TREE) {
        return node.type == WLR_SCENE_NODE_BUFFER && visit(node);
    }
    wlr_scene_node *child = nullptr;
    wl_list_for_each(child, &wlr_scene_tree_from_node(&node)->children, link) {
        if (any_buffer(*child, visit)) {
            return true;
        }
    }
    return false;
}

Suspension *suspend(wlr_scene_node &node, bool stays_known) {
    wlr_scene_surface *scene_surface =
        wlr_scene_surface_try_from_buffer(wlr_scene_buffer_from_node(&node));
    if (scene_surface == nullptr) {
        return nullptr;
    }
    auto *suspension = new Suspension{{}, scene_surface, {}};
    wlr_addon_init(suspension, &node.addons, nullptr, &suspension_interface);
    auto *saved = suspension->callbacks.data();
    for (wl_listener *listener : listeners_of(*scene_surface)) {
        *saved++ = std::exchange(listener->notify, [](wl_listener *, void *) {});
    }
    scene_surface->surface_commit.notify = handle_commit;
    if (!stays_known) {
        scene_surface->addon.owner = suspension;
    }
    return suspension;
}

void resume(Suspension &suspension) {
    wlr_scene_surface &scene_surface = *suspension.scene_surface;
    wlr_scene_buffer &buffer = *scene_surface.buffer;
    scene_surface.addon.owner = &buffer;
    const auto *saved = suspension.callbacks.data();
    for (wl_listener *listener : listeners_of(scene_surface)) {
        listener->notify = *saved++;
    }
    destroy_suspension(&suspension);

    // So that it enters its outputs afresh.
    pixman_region32_clear(&buffer.node.visible);
    buffer.active_outputs = 0;
    buffer.primary_output = nullptr;

    wlr_surface *surface = scene_surface.surface;
    const uint32_t committed = std::exchange(surface->current.committed, 0);
    scene_surface.surface_commit.notify(&scene_surface.surface_commit, surface);
    surface->current.committed = committed;
}

} // namespace

void suspend_surfaces(wlr_scene_node &node, bool stays_known) {
    any_buffer(node, [&](wlr_scene_node &each) {
        const Suspension *known = suspension_of(each);
        const Suspension *suspension = known != nullptr ? known : suspend(each, stays_known);
        // A change of the host's clip gives it a buffer again.
        if (suspension != nullptr && suspension->scene_surface->buffer->buffer != nullptr) {
            show_buffer(*suspension->scene_surface, nullptr, nullptr);
        }
        return false;
    });
}

void resume_surfaces(wlr_scene_node &node) {
    any_buffer(node, [](wlr_scene_node &each) {
        if (Suspension *suspension = suspension_of(each)) {
            resume(*suspension);
        }
        return false;
    });
}

bool is_clipped(wlr_scene_node &node) {
    return any_buffer(node, [](wlr_scene_node &each) {
        const Suspension *suspension = suspension_of(each);
        const wlr_scene_surface *surface =
            suspension != nullptr
                ? suspension->scene_surface
                : wlr_scene_surface_try_from_buffer(wlr_scene_buffer_from_node(&each));
        return surface != nullptr && !wlr_box_empty(&surface->clip);
    });
}

} // namespace wlfit
