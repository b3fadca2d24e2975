#include "server/surface_object.hpp"

#include "server/resource.hpp"

#include "wlfit-v1-protocol.h"

#include <cinttypes>

namespace wlfit {
namespace {

// The protocol's 0 is "no request".
template <class Enum> std::optional<Enum> requested(uint32_t value) {
    return value == 0 ? std::nullopt : std::optional(static_cast<Enum>(value));
}

template <class Space>
void set_rect(std::optional<Rect<Space, int64_t>> &state, const Rect<Space, int64_t> &rect,
              wl_resource *resource, uint32_t error, const char *what) {
    if (rect == Rect<Space, int64_t>{-1, -1, -1, -1}) {
        state.reset();
    } else if (rect.x < 0 || rect.y < 0 || rect.empty()) {
        wl_resource_post_error(resource, error,
                               "%s %" PRId64 "x%" PRId64 " at %" PRId64 ",%" PRId64
                               " has a negative position or no area",
                               what, rect.width, rect.height, rect.x, rect.y);
    } else {
        state = rect;
    }
}

} // namespace

uint32_t last_mode(wl_resource *resource) {
    return wl_resource_get_version(resource) >= WLFIT_SURFACE_V1_MODE_INTEGER_UP_SINCE_VERSION
               ? WLFIT_SURFACE_V1_MODE_INTEGER_UP
               : WLFIT_SURFACE_V1_MODE_INTEGER;
}

uint32_t last_filter(wl_resource *resource) {
    return wl_resource_get_version(resource) >= WLFIT_SURFACE_V1_FILTER_DETAIL_SINCE_VERSION
               ? WLFIT_SURFACE_V1_FILTER_DETAIL
               : WLFIT_SURFACE_V1_FILTER_SHARP;
}

SurfaceObject::SurfaceObject(SurfaceRequest &request, ClientCounter &counter, Objects &objects,
                             wl_resource *resource, wlr_surface *surface)
    : resource_(resource), surface_(surface), request_(request),
      mark_(counter, wl_resource_get_client(resource)) {
    static const struct wlfit_surface_v1_interface implementation{
        .destroy = destroy_resource,
        .set_mode = handler<&SurfaceObject::set_mode>,
        .set_gravity = handler<&SurfaceObject::set_gravity>,
        .set_filter = handler<&SurfaceObject::set_filter>,
        .set_background = handler<&SurfaceObject::set_background>,
        .set_source = handler<&SurfaceObject::set_source>,
        .set_destination = handler<&SurfaceObject::set_destination>,
        .set_target = handler<&SurfaceObject::set_target>,
        .set_foreground = handler<&SurfaceObject::set_foreground>,
        .set_sharpness = handler<&SurfaceObject::set_sharpness>,
    };
    const auto leave = [&objects, surface] { objects.erase(surface); };
    wl_resource_add_destroy_listener(resource, resource_destroy_.prepare(leave));
    // Ahead of the request, which goes with the surface too.
    surface_destroy_.connect_first(surface->events.destroy, leave);
    client_commit_.connect(surface->events.client_commit,
                           [this] { check_source_against_buffer(); });

    request.on_report().connect(report_, [this](const SurfaceRequest &) { send_report(); });
    wl_resource_set_implementation(resource, &implementation, this, nullptr);
    send_report();
}

SurfaceObject::~SurfaceObject() {
    wl_resource_set_user_data(resource_, nullptr);
    request_.pending() = {};
}

void SurfaceObject::set_mode(wl_resource *resource, uint32_t mode) {
    if (mode > last_mode(resource)) {
        wl_resource_post_error(resource, WLFIT_SURFACE_V1_ERROR_INVALID_MODE,
                               "mode %" PRIu32 " is not one of 0 to %" PRIu32, mode,
                               last_mode(resource));
        return;
    }
    request_.pending().settings.mode = requested<Mode>(mode);
}

void SurfaceObject::set_gravity(wl_resource *resource, uint32_t x, uint32_t y) {
    if (std::max(x, y) > WLFIT_SURFACE_V1_GRAVITY_MAX) {
        wl_resource_post_error(resource, WLFIT_SURFACE_V1_ERROR_INVALID_GRAVITY,
                               "gravity %" PRIu32 ",%" PRIu32 " is not two of 0 to 3", x, y);
        return;
    }
    request_.pending().settings.align_x = requested<Align>(x);
    request_.pending().settings.align_y = requested<Align>(y);
}

void SurfaceObject::set_filter(wl_resource *resource, uint32_t filter) {
    if (filter > last_filter(resource)) {
        wl_resource_post_error(resource, WLFIT_SURFACE_V1_ERROR_INVALID_FILTER,
                               "filter %" PRIu32 " is not one of 0 to %" PRIu32, filter,
                               last_filter(resource));
        return;
    }
    request_.pending().settings.filter = requested<Filter>(filter);
}

void SurfaceObject::set_background(wl_resource * /*resource*/, uint32_t red, uint32_t green,
                                   uint32_t blue) {
    const auto channel = [](uint32_t value) {
        return static_cast<uint8_t>((uint64_t{value} * 255 + UINT32_MAX / 2) / UINT32_MAX);
    };
    request_.pending().settings.background = Color{channel(red), channel(green), channel(blue)};
}

void SurfaceObject::set_source(wl_resource *resource, int32_t x, int32_t y, int32_t width,
                               int32_t height) {
    set_rect(request_.pending().source, {x, y, width, height}, resource,
             WLFIT_SURFACE_V1_ERROR_INVALID_SOURCE, "source");
}

void SurfaceObject::set_destination(wl_resource *resource, int32_t x, int32_t y, int32_t width,
                                    int32_t height) {
    set_rect(request_.pending().destination, {x, y, width, height}, resource,
             WLFIT_SURFACE_V1_ERROR_INVALID_DESTINATION, "destination");
}

void SurfaceObject::set_target(wl_resource *resource, int32_t width, int32_t height) {
    if (width == -1 && height == -1) {
        request_.pending().target.reset();
    } else if (std::min(width, height) < 1 || std::max(width, height) > max_target_side) {
        wl_resource_post_error(resource, WLFIT_SURFACE_V1_ERROR_INVALID_TARGET,
                               "target %" PRId32 "x%" PRId32 " has a side outside 1 to %" PRId64,
                               width, height, max_target_side);
    } else {
        request_.pending().target = LayoutSize{width, height};
    }
}

void SurfaceObject::set_foreground(wl_resource *resource, uint32_t foreground) {
    if (foreground > 1) {
        wl_resource_post_error(resource, WLFIT_SURFACE_V1_ERROR_INVALID_FOREGROUND,
                               "foreground %" PRIu32 " is neither 0 nor 1", foreground);
    } else if (foreground == 1 && wlr_subsurface_try_from_wlr_surface(surface_) == nullptr) {
        wl_resource_post_error(resource, WLFIT_SURFACE_V1_ERROR_NOT_SUBSURFACE,
                               "wl_surface@%" PRIu32 " is not a subsurface",
                               wl_resource_get_id(surface_->resource));
    } else {
        request_.pending().foreground = foreground == 1;
    }
}

void SurfaceObject::set_sharpness(wl_resource *resource, wl_fixed_t sharpness) {
    const double value = wl_fixed_to_double(sharpness);
    if (value == -1) {
        request_.pending().settings.sharpness.reset();
    } else if (value < 0 || value > 1) {
        wl_resource_post_error(resource, WLFIT_SURFACE_V1_ERROR_INVALID_SHARPNESS,
                               "sharpness %g is outside 0 to 1", value);
    } else {
        request_.pending().settings.sharpness = value;
    }
}

void SurfaceObject::check_source_against_buffer() {
    const std::optional<BufferRect> &source = request_.pending().source;
    const BufferRect buffer{0, 0, surface_->pending.buffer_width, surface_->pending.buffer_height};
    if (source && !buffer.empty() && !buffer.contains(*source)) {
        wlr_surface_reject_pending(surface_, resource_, WLFIT_SURFACE_V1_ERROR_OUT_OF_BUFFER,
                                   "source %" PRId64 "x%" PRId64 " at %" PRId64 ",%" PRId64
                                   " reaches outside the %" PRId64 "x%" PRId64 " buffer",
                                   source->width, source->height, source->x, source->y,
                                   buffer.width, buffer.height);
    }
}

void SurfaceObject::send_report() const {
    const MappingReport &report = request_.report().mapping;
    // An older client hears of the nearest thing that it knows.
    const Mode mode =
        static_cast<uint32_t>(report.mode) > last_mode(resource_) ? Mode::integer : report.mode;
    const Filter filter = static_cast<uint32_t>(report.filter) > last_filter(resource_)
                              ? Filter::linear
                              : report.filter;
    const auto in_force = [&](auto value) {
        return report.mode == Mode::off ? 0 : static_cast<uint32_t>(value);
    };
    wlfit_surface_v1_send_target(
        resource_, clamp_to_int32(report.target.width), clamp_to_int32(report.target.height),
        clamp_to_int32(report.target_pixels.width), clamp_to_int32(report.target_pixels.height));
    wlfit_surface_v1_send_mapping(
        resource_, in_force(mode), in_force(report.gravity.x), in_force(report.gravity.y),
        in_force(filter), clamp_to_int32(report.content.x), clamp_to_int32(report.content.y),
        clamp_to_int32(report.content.width), clamp_to_int32(report.content.height));
    wlfit_surface_v1_send_overlays(resource_, request_.report().overlays ? 1 : 0);
    wlfit_surface_v1_send_presentation(resource_,
                                       static_cast<uint32_t>(request_.report().presentation));
    wlfit_surface_v1_send_done(resource_);
}

} // namespace wlfit
