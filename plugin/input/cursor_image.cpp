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

CursorImage::CursorImage(wl_event_loop *loop, const ScaledSurfaces &surfaces, wlr_seat *seat)
    : surfaces_(surfaces), seat_(seat), update_(loop, [this] { update(); }) {
    request_.connect_first(seat->events.request_set_cursor, [this](void *data) {
        handle_request(*static_cast<wlr_seat_pointer_request_set_cursor_event *>(data));
    });
}

void CursorImage::handle_request(const wlr_seat_pointer_request_set_cursor_event &event) {
    if (event.seat_client != seat_->pointer_state.focused_client) {
        return;
    }
    const auto update_soon = [this] {
        if (shown_as_ || !surfaces_.empty()) {
            update_.schedule();
        }
    };
    hotspot_ = {event.hotspot_x, event.hotspot_y};
    surface_.reset(event.surface);
    commit_.disconnect();
    destroy_.disconnect();
    if (wlr_surface *surface = event.surface) {
        commit_.connect(surface->events.commit, [this, surface, update_soon] {
            hotspot_ = hotspot_ - SurfacePoint{surface->current.dx, surface->current.dy};
            update_soon();
        });
        destroy_.connect(surface->events.destroy, [this] {
            commit_.disconnect();
            destroy_.disconnect();
        });
        update_soon();
    }
}

void CursorImage::update() {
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
