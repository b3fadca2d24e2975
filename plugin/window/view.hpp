// One surface with its subsurfaces in the scene.
//
//   root            the tree that the host holds
//     stock         wlroots' own nodes; shown while nothing here is scaled
//     own           a Piece for each surface; shown otherwise
//     ...           whatever the host adds, such as popups
#pragma once

#include "window/piece.hpp"
#include "window/stock_nodes.hpp"
#include "wlr/event_source.hpp"
#include "wlr/registry.hpp"

namespace wlfit {

class Role;

struct Mount {
    wlr_scene_node *root;
    wlr_scene_node *stock;
    wlr_scene_tree *parent_of_own;
    // Whether wlroots puts the window geometry's corner at the root, and not the surface's.
    bool geometry_at_root = false;
};

// What a role wants of its view.
struct Stance {
    LayoutContext context;
    Fitting fitting;
    LayoutPoint corner; // where the host believes the surface's corner to be
    bool scales_with_parent = false;
};

class View {
public:
    View(Desktop &desktop, Role &role, const Mount &mount);
    ~View();
    View(const View &) = delete;
    View &operator=(const View &) = delete;

    // Brings the nodes up to date. Causes no damage if they are.
    void refresh();
    void refresh_soon() { refresh_.schedule(); }
    bool is_stale() const { return refresh_.is_scheduled(); }
    void drop_piece(wlr_surface *surface);
    // Keeps the own nodes on top of another view's.
    void show_in(const View &other);

    wlr_surface *surface() const;
    const Mount &mount() const { return mount_; }
    LayoutPoint origin() const { return origin_of(*mount_.root); }
    bool is_popup() const;
    bool draws() const { return draws_; }
    // Empty unless wlfit draws here or a client wants reports.
    const Layout &layout() const { return layout_; }
    void report() const;

private:
    void apply(LayoutPoint corner);
    void restack() const;
    void set_draws(bool draws);

    Desktop &desktop_;
    Role &role_;
    Mount mount_;
    StockNodes stock_;
    wlr_scene_tree *own_ = nullptr;
    Registry<wlr_surface, Piece> pieces_;
    Layout layout_;
    bool draws_ = false;
    bool remapped_ = false;
    Idle refresh_;
    Listener root_destroy_;
    Listener own_destroy_;
};

} // namespace wlfit
