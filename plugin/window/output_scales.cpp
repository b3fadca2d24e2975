#include "window/output_scales.hpp"

#include "wlr/convert.hpp"

#include <map>

namespace wlfit {
namespace {

int32_t whole_scale(double scale) {
    // A float's error must not ask for a whole step more.
    constexpr double noise = 1e-4;
    return clamp_to_int32(ceil_to_whole(scale - noise));
}

void send_scale(wl_resource *resource, int32_t scale) {
    wl_output_send_scale(resource, scale);
    wl_output_send_done(resource);
}

} // namespace

bool knows_only_output_scale(const wlr_surface &surface) {
    return wl_resource_get_version(surface.resource) <
               WL_SURFACE_PREFERRED_BUFFER_SCALE_SINCE_VERSION &&
           find_resource(*wl_resource_get_client(surface.resource), "wp_fractional_scale_v1") ==
               nullptr;
}

OutputScales::OutputScales(wl_event_loop *loop, Roles &roles, const Windows &windows)
    : windows_(windows), update_(loop, [this] { update(); }) {
    roles.on_rescale().connect(rescale_, [this](const Role &role) {
        const auto *window = dynamic_cast<const Window *>(&role);
        if (!told_.empty() || (window != nullptr && window->zoom_told_to_client() > 1)) {
            update_.schedule();
        }
    });
}

void OutputScales::update() {
    std::map<const wl_client *, double> zooms;
    const wlr_scene *scene = nullptr;
    for (const Window *window : windows_.mapped()) {
        if (window->zoom_told_to_client() > 1 && knows_only_output_scale(*window->surface())) {
            double &zoom = zooms[wl_resource_get_client(window->surface()->resource)];
            zoom = std::max(zoom, window->zoom_told_to_client());
            scene = &window->tree()->scene();
        }
    }
    if (scene != nullptr) {
        const wlr_scene_output *each = nullptr;
        wl_list_for_each(each, &scene->outputs, link) {
            wl_resource *resource = nullptr;
            wl_resource_for_each(resource, &each->output->resources) {
                if (const auto zoom = zooms.find(wl_resource_get_client(resource));
                    zoom != zooms.end() &&
                    wl_resource_get_version(resource) >= WL_OUTPUT_SCALE_SINCE_VERSION) {
                    tell(resource, *each->output, zoom->second);
                }
            }
        }
    }
    told_.for_each([this](Told &told) {
        if (std::exchange(told.is_wanted, false)) {
            return;
        }
        if (const wlr_output *output = wlr_output_from_resource(told.resource)) {
            send_scale(told.resource, clamp_to_int32(ceil_to_whole(output->scale)));
        }
        told_.erase(told.resource);
    });
}

void OutputScales::tell(wl_resource *resource, const wlr_output &output, double zoom) {
    Told &told = told_.find_or_add(resource);
    if (std::exchange(told.resource, resource) == nullptr) {
        wl_resource_add_destroy_listener(
            resource, told.destroy.prepare([this, resource] { told_.erase(resource); }));
    }
    told.is_wanted = true;
    const int32_t scale = whole_scale(output.scale * zoom);
    if (told.scale != scale || told.true_scale != output.scale) {
        told.scale = scale;
        told.true_scale = output.scale;
        send_scale(resource, scale);
    }
}

} // namespace wlfit
