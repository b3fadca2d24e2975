#include "window/role.hpp"

#include "window/desktop.hpp"
#include "window/surface_state.hpp"

namespace wlfit {

Role::~Role() {
    set_surface(nullptr);
}

void Role::set_surface(wlr_surface *surface) {
    claim_size(std::nullopt);
    drop_view();
    if (desktop_.role_of(surface_) == this) {
        desktop_.roles_by_surface.erase(surface_);
    }
    for (Listener *listener : {&commit_, &after_commit_, &map_, &unmap_, &destroy_}) {
        listener->disconnect();
    }
    surface_ = surface;
    if (surface == nullptr) {
        return;
    }
    desktop_.roles_by_surface[surface] = this;
    destroy_.connect_first(surface->events.destroy, [this] { set_surface(nullptr); });
    commit_.connect_first(surface->events.commit, [this] {
        if (emitting_commit_ || !commit_changes_nothing()) {
            begin_commit();
        }
    });
    map_.connect_first(surface->events.map, [this] { update(); });
}

void Role::begin_commit() {
    after_commit_.connect_to_emission(surface_->events.commit, [this] {
        after_commit_.disconnect();
        claim_size(std::nullopt);
    });
    if (!emitting_commit_) {
        handle_commit();
    }
    claim_size(claimed_size());
}

void Role::claim_size(std::optional<SurfaceSize> size) {
    if (std::exchange(claims_size_, size.has_value()) || size) {
        const SurfaceSize claimed = size.value_or(size_of(*surface_));
        surface_->current.width = clamp_to_int32(claimed.width);
        surface_->current.height = clamp_to_int32(claimed.height);
    }
}

void Role::add_view(const Mount &mount) {
    view_ = std::make_unique<View>(desktop_, *this, mount);
    // After the host's handler: sway copies a closing window's nodes in it.
    unmap_.connect(surface_->events.unmap, [this] { update(); });
    update();
}

void Role::drop_view() {
    if (view_) {
        view_.reset();
        desktop_.update_followers_of(*this);
    }
}

void Role::update() {
    if (view_) {
        view_->refresh();
    }
}

void Role::update_for_frame() {
    if (view_ && !view_->layout().surfaces.empty()) {
        update();
    }
}

void Role::emit_commit() {
    wlr_surface *committing = surface();
    if (committing == nullptr || !committing->mapped || emitting_commit_) {
        return;
    }
    // Every listener has seen the last real commit. This one brings nothing new.
    committing->current.committed = 0;
    pixman_region32_clear(&committing->buffer_damage);
    emitting_commit_ = true;
    wl_signal_emit_mutable(&committing->events.commit, committing);
    emitting_commit_ = false;
}

std::optional<LayoutContext> Role::leader_context() const {
    const Role *role = leader();
    if (role == nullptr || !role->view_ || !role->view_->draws()) {
        return std::nullopt;
    }
    const LayoutContext &context = role->view_->layout().surfaces.front().context;
    return context.projection.is_native() ? std::nullopt : std::optional(context.unbounded());
}

LayoutPoint Role::corner() const {
    const SurfacePoint offset = view_->mount().geometry_at_root
                                    ? geometry_of(desktop_, *surface_).origin()
                                    : SurfacePoint{};
    return view_->origin() - same_in<LayoutSpace>(offset);
}

} // namespace wlfit
