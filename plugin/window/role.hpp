// What a surface is to its host: a window, a popup or a menu. It says how its view is laid out.
#pragma once

#include "window/view.hpp"

namespace wlfit {

class Role {
public:
    explicit Role(Desktop &desktop) : desktop_(desktop) {}
    virtual ~Role();
    Role(const Role &) = delete;
    Role &operator=(const Role &) = delete;

    wlr_surface *surface() const { return surface_; } // null for an unmapped X11 window
    View *view() const { return view_.get(); }
    void add_view(const Mount &mount);
    void drop_view();

    // Takes in whatever has changed.
    virtual void update();
    // Takes in what the host may have done without a commit.
    virtual void update_for_frame();
    // Empty if there is nothing to lay out. A client that `wants_reports` needs a layout anyway.
    virtual std::optional<Stance> stance(View &view, bool wants_reports) = 0;
    // The role whose scale this one takes on.
    virtual const Role *leader() const { return nullptr; }

    // Has the host look at the surface again, as it does after a commit.
    void emit_commit();
    // Where the host believes the surface's corner to be. Needs a view.
    LayoutPoint corner() const;

protected:
    // The size that the surface is to claim for the length of a commit signal. Hosts take that for
    // an X11 window's size, and labwc prefers it to a window geometry that it did not ask for.
    virtual std::optional<SurfaceSize> claimed_size() const { return std::nullopt; }
    void set_surface(wlr_surface *surface);
    // True for most commits on most desktops, which must cost next to nothing.
    virtual bool commit_changes_nothing() const { return false; }
    // For a client's commit. Called ahead of the host's own handlers, so that they see the result.
    virtual void handle_commit() { update(); }
    // The context of the leader's surface, if it is scaled.
    std::optional<LayoutContext> leader_context() const;

    Desktop &desktop_;

private:
    void begin_commit();
    void claim_size(std::optional<SurfaceSize> size);

    wlr_surface *surface_ = nullptr;
    std::unique_ptr<View> view_;
    bool emitting_commit_ = false;
    bool claims_size_ = false;
    Listener commit_;
    Listener after_commit_;
    Listener map_;
    Listener unmap_;
    Listener destroy_;
};

} // namespace wlfit
