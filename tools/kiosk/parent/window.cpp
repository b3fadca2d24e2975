#include "kiosk/parent/window.hpp"

#include "kiosk/failure.hpp"

#include "fractional-scale-v1-client-protocol.h"
#include "viewporter-client-protocol.h"
#include "xdg-decoration-unstable-v1-client-protocol.h"

#include <cmath>
#include <cstring>

extern "C" {
#include <wlr/backend/wayland.h>
#include <wlr/util/transform.h>
}

namespace wlfit::kiosk {
namespace {

// Halves go up, as the fractional-scale protocol has it.
Size scaled(Size size, double factor) {
    const auto side = [factor](int length) {
        return static_cast<int>(fmin(fmax(round(length * factor), 1), longest_side));
    };
    return {side(size.width), side(size.height)};
}

Size first_size(const Flags &flags) {
    const std::optional<Size> content = flags.screen ? flags.screen : flags.size;
    return flags.output_size.value_or(content ? scaled(*content, flags.zoom) : Size{1280, 720});
}

Point turned(Point fraction, wl_output_transform transform) {
    wlr_fbox box{fraction.x, fraction.y};
    wlr_fbox_transform(&box, &box, transform, 1, 1);
    return {box.x, box.y};
}

std::unique_ptr<ParentToplevel> make_toplevel(Connection &parent, wl_surface *surface, Size size) {
#if HAS_LIBDECOR
    if (!parent.has(zxdg_decoration_manager_v1_interface)) {
        if (auto toplevel = make_libdecor_toplevel(parent, surface, size)) {
            return toplevel;
        }
    }
#endif
    return make_xdg_toplevel(parent, surface, size);
}

} // namespace

struct ParentWindow::Scaling {
    Proxy<wp_viewporter> viewporter{nullptr, wp_viewporter_destroy};
    Proxy<wp_viewport> viewport{nullptr, wp_viewport_destroy};
    Proxy<wp_fractional_scale_manager_v1> fractions{nullptr,
                                                    wp_fractional_scale_manager_v1_destroy};
    Proxy<wp_fractional_scale_v1> fraction{nullptr, wp_fractional_scale_v1_destroy};
};

ParentWindow::ParentWindow(Kiosk &kiosk, Connection &parent)
    : kiosk_(kiosk), parent_(parent),
      compositor_(parent.bind<wl_compositor>(wl_compositor_interface, 6), wl_compositor_destroy),
      surface_(checked(wl_compositor_create_surface(compositor())), wl_surface_destroy),
      scaling_(std::make_unique<Scaling>()) {
    const Flags &flags = kiosk.server.flags;
    follow_scale();
    toplevel_ = make_toplevel(parent, surface(), first_size(flags));
    toplevel_->set_title("wlfit-kiosk");
    toplevel_->set_app_id("wlfit-kiosk");
    if (flags.fullscreen) {
        toplevel_->set_fullscreen(true);
    }
    toplevel_->map();
    while (!toplevel_->state()) {
        if (wl_display_dispatch(parent.display()) < 0) {
            throw Failure("the desktop closed the connection");
        }
    }
    add_output();
    hooks_.on(toplevel_->on_configure, [this] { update(); });
}

ParentWindow::~ParentWindow() {
    if (output_ != nullptr) {
        wlr_output_destroy(output_->wlr);
    }
}

void ParentWindow::follow_scale() {
    scaling_->viewporter.reset(parent_.bind<wp_viewporter>(wp_viewporter_interface, 1,
                                                           "the window is drawn at a scale of 1"));
    if (!scaling_->viewporter) {
        return;
    }
    scaling_->viewport.reset(wp_viewporter_get_viewport(scaling_->viewporter.get(), surface()));
    scaling_->fractions.reset(
        parent_.bind<wp_fractional_scale_manager_v1>(wp_fractional_scale_manager_v1_interface, 1));
    if (scaling_->fractions) {
        static constexpr wp_fractional_scale_v1_listener listener{
            [](void *self, wp_fractional_scale_v1 *, uint32_t in_120ths) noexcept {
                static_cast<ParentWindow *>(self)->set_scale(in_120ths / 120.0);
            }};
        scaling_->fraction.reset(wp_fractional_scale_manager_v1_get_fractional_scale(
            scaling_->fractions.get(), surface()));
        wp_fractional_scale_v1_add_listener(scaling_->fraction.get(), &listener, this);
        return;
    }
    // Not a listener, whose data wlroots takes for itself.
    const auto dispatch = [](const void *self, void *, uint32_t, const wl_message *message,
                             wl_argument *arguments) noexcept {
        if (strcmp(message->name, "preferred_buffer_scale") == 0) {
            static_cast<ParentWindow *>(const_cast<void *>(self))->set_scale(arguments[0].i);
        }
        return 0;
    };
    wl_proxy_add_dispatcher(reinterpret_cast<wl_proxy *>(surface()), dispatch, this, nullptr);
}

void ParentWindow::set_scale(double scale) {
    scale_ = scale > 0 ? scale : 1;
    update();
}

void ParentWindow::add_output() {
    wlr_output *wlr = checked(wlr_wl_output_create_from_surface(parent_.backend(), surface()));
    output_ = kiosk_.outputs.add(wlr);
    if (output_ != nullptr) {
        output_->hooks.first_on(wlr->events.destroy, [this] { output_ = nullptr; });
        output_->hooks.on(wlr->events.precommit, [this](const wlr_output_event_precommit *event) {
            if ((event->state->committed & WLR_OUTPUT_STATE_BUFFER) != 0) {
                fit_surface_to(*event->state->buffer);
            }
        });
        // wlr-randr --off unmaps the window, which must then ask for a configure anew.
        output_->hooks.on(wlr->events.commit, [this](const wlr_output_event_commit *event) {
            if ((event->state->committed & WLR_OUTPUT_STATE_ENABLED) != 0 &&
                !event->state->enabled) {
                toplevel_->map();
            }
        });
        update();
    }
    if (!wlr->enabled) {
        wlr_output_destroy(wlr);
        throw Failure("cannot draw the window; try WLR_RENDERER=pixman");
    }
    checked(wlr_output_layout_add_auto(kiosk_.server.layout, wlr));
}

void ParentWindow::update() {
    const auto &told = toplevel_ ? toplevel_->state() : std::nullopt;
    if (output_ == nullptr || !told) {
        return;
    }
    if (told->size == applied_size_ && scale_ == applied_scale_) {
        wl_surface_commit(surface());
        return;
    }
    // wlroots' backend would give the parent a cursor at a scale of 1.
    if ((scale_ != 1) != (applied_scale_ != 1 && applied_scale_ != 0)) {
        wlr_output_lock_software_cursors(output_->wlr, scale_ != 1);
    }
    applied_size_ = told->size;
    applied_scale_ = scale_;

    const Flags &flags = kiosk_.server.flags;
    const Size pixels = scaled(applied_size_, scale_);
    OutputState state;
    wlr_output_state_set_enabled(&state, true);
    wlr_output_state_set_custom_mode(&state, pixels.width, pixels.height, 0);
    wlr_output_state_set_scale(&state, static_cast<float>(scale_ * flags.output_scale.value_or(1)));
    if (!output_->wlr->enabled) {
        wlr_output_state_set_transform(&state,
                                       static_cast<wl_output_transform>(flags.output_transform));
    }
    // With a picture, or a resize would flash black.
    if (output_->wlr->enabled) {
        wlfit_scene_output_build_state(kiosk_.server.wlfit, output_->scene, &state, nullptr);
    }
    wlfit_output_commit_state(kiosk_.server.wlfit, output_->wlr, &state);
}

void ParentWindow::fit_surface_to(const wlr_buffer &buffer) {
    const Size pixels{buffer.width, buffer.height};
    surface_size_ =
        pixels == scaled(applied_size_, scale_) ? applied_size_ : scaled(pixels, 1 / scale_);
    if (scaling_->viewport) {
        // With none, a parent has one reason less not to scan the buffer out.
        const Size size = surface_size_ != pixels ? surface_size_ : Size{-1, -1};
        wp_viewport_set_destination(scaling_->viewport.get(), size.width, size.height);
    }
}

Point ParentWindow::layout_size() const {
    int width = 0;
    int height = 0;
    wlr_output_transformed_resolution(output_->wlr, &width, &height);
    const double factor = output_->wlr->scale;
    return {width / factor, height / factor};
}

Point ParentWindow::as_fraction(Point on_surface) const {
    return {on_surface.x / surface_size_.width, on_surface.y / surface_size_.height};
}

Point ParentWindow::to_layout(Point on_surface) const {
    if (output_ == nullptr) {
        return {};
    }
    const Point at = turned(as_fraction(on_surface), output_->wlr->transform);
    const Point size = layout_size();
    return {output_->scene->x + at.x * size.x, output_->scene->y + at.y * size.y};
}

Point ParentWindow::to_surface(Point in_layout) const {
    if (output_ == nullptr) {
        return {};
    }
    const Point size = layout_size();
    const Point at = turned(
        {(in_layout.x - output_->scene->x) / size.x, (in_layout.y - output_->scene->y) / size.y},
        wlr_output_transform_invert(output_->wlr->transform));
    return {at.x * surface_size_.width, at.y * surface_size_.height};
}

} // namespace wlfit::kiosk
