#include "x11/screen.hpp"

#include "wlr/convert.hpp"

namespace wlfit {
namespace {

LayoutRect box_of(const wlr_xdg_output_v1 &output) {
    return {output.x, output.y, output.width, output.height};
}

void send_size(wlr_xdg_output_v1 &output, wl_client *client, LayoutSize size) {
    // Events of zxdg_output_v1.
    constexpr uint32_t logical_size = 1;
    constexpr uint32_t done = 2;
    constexpr int done_is_the_outputs_since = 3;

    wl_resource *resource = wl_resource_find_for_client(&output.resources, client);
    wl_resource *wl_output =
        wl_resource_find_for_client(&output.layout_output->output->resources, client);
    if (resource == nullptr || wl_output == nullptr) {
        return;
    }
    wl_resource_post_event(resource, logical_size, clamp_to_int32(size.width),
                           clamp_to_int32(size.height));
    if (wl_resource_get_version(resource) < done_is_the_outputs_since) {
        wl_resource_post_event(resource, done);
    }
    wl_output_send_done(wl_output);
}

} // namespace

RootRect x11_screen_of(const wlr_scene &scene) {
    LayoutRect screen;
    const wlr_scene_output *each = nullptr;
    wl_list_for_each(each, &scene.outputs, link) {
        screen = each->output->enabled ? screen.joined(grid_of(*each).box()) : screen;
    }
    return RootRect::from_edges(0, 0, screen.right(), screen.bottom());
}

std::optional<RootRect> fixed_x11_screen(wlr_xwayland &xwayland) {
    wl_client *client = xwayland.server->client;
    wl_resource *manager = client ? find_resource(*client, "zxdg_output_manager_v1") : nullptr;
    // Each of wlroots' own has data.
    if (manager == nullptr || wl_resource_get_user_data(manager) != nullptr) {
        return std::nullopt;
    }
    const xcb_screen_t *screen =
        xcb_setup_roots_iterator(xcb_get_setup(wlr_xwayland_get_xwm_connection(&xwayland))).data;
    return RootRect{0, 0, screen->width_in_pixels, screen->height_in_pixels};
}

X11Screen::X11Screen(wl_event_loop *loop, wlr_xwayland *xwayland)
    : xwayland_(xwayland), send_sizes_(loop, [this] { send_sizes(); }) {}

void X11Screen::extend_to(LayoutSize size) {
    if (std::exchange(needed_, size) != size) {
        send_sizes();
    }
}

wlr_xdg_output_manager_v1 *X11Screen::find_output_manager() const {
    wl_client *client = xwayland_->server->client;
    return client != nullptr ? static_cast<wlr_xdg_output_manager_v1 *>(
                                   data_of_resource(*client, "zxdg_output_manager_v1"))
                             : nullptr;
}

void X11Screen::send_sizes() {
    wlr_xdg_output_manager_v1 *manager = find_output_manager();
    if (manager == nullptr) {
        return;
    }
    // wlroots sends the true sizes again with each change.
    layout_change_.connect(manager->layout->events.change, [this] { send_sizes_.schedule(); });
    layout_destroy_.connect_first(manager->layout->events.destroy, [this] {
        layout_change_.disconnect();
        layout_destroy_.disconnect();
    });

    LayoutRect screen;
    wlr_xdg_output_v1 *each = nullptr;
    wl_list_for_each(each, &manager->outputs, link) {
        screen = screen.joined(box_of(*each));
    }
    const int64_t across = std::max<int64_t>(0, needed_.width - screen.right());
    const int64_t down = std::max<int64_t>(0, needed_.height - screen.bottom());
    if (!std::exchange(is_extended_, across + down > 0) && !is_extended_) {
        return;
    }
    wl_list_for_each(each, &manager->outputs, link) {
        const LayoutRect box = box_of(*each);
        send_size(*each, xwayland_->server->client,
                  {box.width + (box.right() == screen.right() ? across : 0),
                   box.height + (box.bottom() == screen.bottom() ? down : 0)});
    }
}

} // namespace wlfit
