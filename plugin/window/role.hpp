// What a surface is to its host: a window, a popup or a menu. It says how its tree is laid out.
#pragma once

#include "scene/surface_tree.hpp"

namespace wlfit {

class Roles;

class Role {
public:
    explicit Role(Roles &roles) : roles_(roles) {}
    virtual ~Role();
    Role(const Role &) = delete;
    Role &operator=(const Role &) = delete;

    wlr_surface *surface() const { return surface_; } // null for an unmapped X11 window
    SurfaceTree *tree() const { return tree_.get(); } // null until the host shows the surface
    void create_tree(const HostNodes &nodes);

    // Takes in whatever has changed.
    virtual void update();
    // Takes in what the host may have done without a commit.
    virtual void update_for_frame();
    // The role whose scale a popup or menu takes on.
    virtual const Role *leader() const { return nullptr; }

    // Has the host look at the surface again, as it does after a commit.
    void emit_commit();
    // The root surface's, while wlfit draws it.
    const Placement *placement() const;
    // Where the host believes the surface's corner to be. Needs a tree.
    LayoutPoint corner() const;

protected:
    // Empty if there is nothing to lay out. A client that `wants_reports` needs a layout anyway.
    virtual std::optional<LayoutParams> layout_params(bool wants_reports) = 0;
    // The size that the surface is to claim for the length of a commit signal. Hosts take that for
    // an X11 window's size, and labwc prefers it to a window geometry that it did not ask for.
    virtual std::optional<SurfaceSize> claimed_size() const { return std::nullopt; }
    // True for most commits on most desktops, which must cost next to nothing.
    virtual bool commit_changes_nothing() const { return false; }
    // For a client's commit. Called ahead of the host's own handlers, so that they see the result.
    virtual void handle_commit() { update(); }
    virtual void handle_map() { update(); }

    void set_surface(wlr_surface *surface);
    bool is_emitting_commit() const { return emitting_commit_; }
    // For what scales with `leader`, which may be null. Empty unless that is scaled.
    static std::optional<LayoutContext> context_of(const Role *leader);
    // For a popup or menu, of which `part` is to show. See kept_whole().
    LayoutContext whole_on_output(LayoutContext context, const SurfaceRect &part,
                                  const Role *parent_menu,
                                  std::optional<LayoutPosition> pointer = std::nullopt) const;
    Roles &roles() const { return roles_; }
    const SurfaceRequests &requests() const;
    wl_event_loop *loop() const;

private:
    void begin_commit();
    void claim_size(std::optional<SurfaceSize> size);
    void destroy_tree();

    Roles &roles_;
    wlr_surface *surface_ = nullptr;
    std::unique_ptr<SurfaceTree> tree_;
    bool emitting_commit_ = false;
    bool claims_size_ = false;
    Listener commit_;
    Listener after_commit_;
    Listener map_;
    Listener unmap_;
    Listener destroy_;
};

// Finds roles by their surfaces.
class Roles {
public:
    Roles(wl_event_loop *loop, ScaledSurfaces &scaled, SurfaceRequests &requests);

    Role *find(const wlr_surface *surface) const { return index_.find(surface); }
    // The window that a surface is part of, or belongs to as a subsurface, popup or menu.
    const Role *window_of(wlr_surface *surface) const;

    void update_all() const;
    void update_all_for_frame() const;
    void refresh_soon(wlr_surface *surface_or_subsurface) const;

    // A role's place or scale has changed, and those who follow it must too.
    Signal<Role> &on_rescale() { return on_rescale_; }

private:
    friend class Role;

    wl_event_loop *loop_;
    ScaledSurfaces &scaled_;
    const SurfaceRequests &requests_;
    Index<wlr_surface, Role> index_;
    Signal<Role> on_rescale_;
    Listener subsurface_commit_;
};

} // namespace wlfit
