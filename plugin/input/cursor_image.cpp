#include "input/cursor_image.hpp"

#include "scene/limits.hpp"
#include "scene/surface_state.hpp"
#include "wlr/memory_buffer.hpp"

namespace wlfit {
namespace {

// Has wlr_cursor show the surface itself again, if it is still the cursor.
void show_original(wlr_surface &surface) {
    surface.current.committed = 0;
    surface.current.dx = surface.current.dy = 0;
    wl_signal_emit_mutable(&surface.events.commit, &surface);
}

} // namespace

CursorImage::CursorImage(wl_event_loop *loop, const ScaledSurfaces &surfaces, wlr_seat *seat,
                         const Weak<wlr_surface> &host_focus,
                         const std::optional<LayoutPosition> &on_bar)
    : surfaces_(surfaces), seat_(seat), host_focus_(host_focus), on_bar_(on_bar),
      update_(loop, [this] { update(); }) {
    request_.connect_first(seat->events.request_set_cursor, [this](void *data) {
        handle_request(*static_cast<wlr_seat_pointer_request_set_cursor_event *>(data));
    });
    focus_change_.connect(seat->pointer_state.events.focus_change, [this] { update_soon(); });
}

void CursorImage::update_soon() {
    if (shown_as_ || shows_arrow_ || !surfaces_.empty()) {
        update_.schedule();
    }
}

void CursorImage::handle_request(const wlr_seat_pointer_request_set_cursor_event &event) {
    if (event.seat_client != seat_->pointer_state.focused_client) {
        return;
    }
    has_request_ = true;
    hotspot_ = {event.hotspot_x, event.hotspot_y};
    surface_.reset(event.surface);
    commit_.disconnect();
    destroy_.disconnect();
    if (wlr_surface *surface = event.surface) {
        commit_.connect(surface->events.commit, [this, surface] {
            hotspot_ = hotspot_ - SurfacePoint{surface->current.dx, surface->current.dy};
            update_soon();
        });
        destroy_.connect(surface->events.destroy, [this] {
            commit_.disconnect();
            destroy_.disconnect();
            update_soon();
        });
        update_soon();
    }
}

void CursorImage::update() {
    const ScaledSurface *bars = on_bar_ ? surfaces_.find(host_focus_.get()) : nullptr;
    // A client with no image says so again when the pointer enters. The same surface is no news.
    if (bars == nullptr && std::exchange(shows_arrow_, false) && surface_.get() != nullptr) {
        show_original(*surface_.get());
    }
    update_scaled_copies();
    if (on_bar_ && bars != nullptr && has_request_) {
        const wlr_scene_output *each = nullptr;
        wl_list_for_each(each, &scene_of(bars->picture_node().node()).outputs, link) {
            show_arrow(*each, *on_bar_);
        }
    }
}

// An image of the host's own stays, and so does the host's having hidden the client's.
void CursorImage::show_arrow(const wlr_scene_output &output, LayoutPosition at) {
    const wlr_texture *clients =
        surface_.get() != nullptr ? wlr_surface_get_texture(surface_.get()) : nullptr;
    wlr_output_cursor *cursor = nullptr;
    wl_list_for_each(cursor, &output.output->cursors, link) {
        const LayoutPosition off = grid_of(output).to_layout({cursor->x, cursor->y}) - at;
        const bool is_this_seats = std::hypot(off.x, off.y) < 1;
        if (is_this_seats && output.output->enabled && cursor->texture == clients) {
            arrow_.show_on(*cursor);
            shows_arrow_ = true;
        }
    }
}

void CursorImage::update_scaled_copies() {
    wlr_surface *surface = surface_.get();
    const ScaledSurface *focus = surfaces_.find(seat_->pointer_state.focused_surface);
    std::optional<LayoutContext> context;
    if (focus != nullptr && focus->placement().context.scales_cursor) {
        context = focus->placement().context.unbounded();
        context->projection = context->projection.placed_at({}, {});
    }
    const std::optional<LayoutContext> before = std::exchange(shown_as_, context);
    if (surface == nullptr) {
        return;
    }
    if (before && before != context) {
        show_original(*surface);
    }
    if (context) {
        const wlr_scene_output *each = nullptr;
        wl_list_for_each(each, &scene_of(focus->picture_node().node()).outputs, link) {
            replace_on(*each->output, *context);
        }
    }
}

void CursorImage::replace_on(wlr_output &output, const LayoutContext &context) const {
    wlr_surface &surface = *surface_.get();
    wlr_texture *texture = wlr_surface_get_texture(&surface);
    wlr_output_cursor *cursor = nullptr;
    wl_list_for_each(cursor, &output.cursors, link) {
        if (texture == nullptr || cursor->texture != texture) {
            continue;
        }
        // With the hotspot at the origin.
        const Projection projection =
            context.projection.placed_at({.scale = output.scale}, {}).moved(-hotspot_);
        const PixelRect box =
            projection.to_pixels(SurfaceArea::at({}, fractional(size_of(surface))));
        wlr_fbox source{};
        wlr_surface_get_buffer_source_box(&surface, &source);
        const BufferArea whole{0, 0, static_cast<double>(texture->width),
                               static_cast<double>(texture->height)};
        if (box.empty() || std::max({box.width, box.height, int64_t{texture->width},
                                     int64_t{texture->height}}) > max_cursor_side) {
            return;
        }
        const OwnedBuffer copy = scaled_copy(
            *surface.buffer, box.size(),
            {.from = BufferArea{source.x, source.y, source.width, source.height}.cut_to(whole),
             .transform =
                 then_rotated(transform_of(surface.current.transform), projection.rotation()),
             .filter = context.filter});
        if (copy) {
            wlr_output_cursor_set_buffer(cursor, copy.get(), clamp_to_int32(-box.x),
                                         clamp_to_int32(-box.y));
        }
    }
}

} // namespace wlfit
