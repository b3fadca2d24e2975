// One surface with its subsurfaces in the scene.
//
//   root            the tree that the host holds
//     stock         wlroots' own nodes; shown while nothing here is scaled
//     own           a ScaledSurface for each surface; shown otherwise
//     ...           whatever the host adds, such as popups
#pragma once

#include "geometry/shader_input.hpp"
#include "scene/scaled_surfaces.hpp"
#include "scene/stock_nodes.hpp"
#include "scene/surface_request.hpp"
#include "wlr/event_source.hpp"

namespace wlfit {

struct HostNodes {
    wlr_scene_node *root;
    wlr_scene_node *stock;
    wlr_scene_tree *parent_of_own;
    // Whether wlroots puts the window geometry's corner at the root, and not the surface's.
    bool geometry_at_root = false;
};

// How a tree is to be laid out.
struct LayoutParams {
    LayoutContext context;
    Fitting fitting;
    // Where the host believes the surface's corner to be; by default at the picture's.
    std::optional<LayoutPoint> corner;
    bool scales_with_parent = false;
    bool is_popup = false;
    bool takes_input = true;
    std::optional<uint32_t> shaded_image; // its number in ShadedImages, if it has user shaders
};

class SurfaceTree {
public:
    struct Callbacks {
        std::function<void()> stale;          // must call refresh()
        std::function<void()> root_destroyed; // must destroy the tree
    };

    SurfaceTree(wl_event_loop *loop, ScaledSurfaces &scaled, const SurfaceRequests &requests,
                wlr_surface *surface, const HostNodes &nodes, Callbacks callbacks);
    ~SurfaceTree();
    SurfaceTree(const SurfaceTree &) = delete;
    SurfaceTree &operator=(const SurfaceTree &) = delete;

    // Brings the nodes up to date, which causes no damage if they are. With no parameters wlroots'
    // own nodes show. Returns whether the root's place or scale has changed.
    bool refresh(const std::optional<LayoutParams> &params);
    void refresh_soon() { refresh_.schedule(); }
    bool is_stale() const { return refresh_.is_scheduled(); }

    const HostNodes &nodes() const { return nodes_; }
    wlr_scene &scene() const { return scene_of(*nodes_.root); }
    LayoutPoint origin() const;
    bool is_clipped_by_host() const { return stock_.is_clipped_by_host(); }
    bool draws() const { return draws_; }
    // Empty unless wlfit draws here or a client wants reports.
    const Layout &layout() const { return layout_; }
    // Empty unless it is scaled and has user shaders.
    const std::optional<ShaderInput> &shader_input() const { return shader_input_; }
    // Changes when one of that input's surfaces is redrawn.
    uint64_t redraws() const { return redraws_; }

private:
    std::optional<LayoutContext> drawn_context() const;
    void set_draws(bool draws);
    ScaledSurface &scaled_surface_for(wlr_surface *surface);
    void find_shader_input(const LayoutParams &params, const SurfaceState &root);
    void apply(const LayoutParams &params);
    void restack() const;
    void give_hits_to_stock_node();
    void report() const;

    ScaledSurfaces &all_scaled_;
    const SurfaceRequests &requests_;
    wlr_surface *surface_;
    HostNodes nodes_;
    StockNodes stock_;
    wlr_scene_tree *own_ = nullptr;
    Registry<wlr_surface, ScaledSurface> scaled_;
    Layout layout_;
    std::optional<ShaderInput> shader_input_;
    uint64_t redraws_ = 0;
    bool draws_ = false;
    bool remapped_ = false;
    Idle refresh_;
    Listener root_destroy_;
    Listener own_destroy_;
};

} // namespace wlfit
