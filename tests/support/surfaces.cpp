#include "support/surfaces.hpp"

#include <cstring>

namespace wlfit::test {
namespace {

// Calls a request that ends in x, y, width and height.
template <class Request, class Proxy> void with_box(Request request, Proxy *proxy, const Box &box) {
    request(proxy, clamp_to_int32(box.x), clamp_to_int32(box.y), clamp_to_int32(box.width),
            clamp_to_int32(box.height));
}

xdg_wm_base *shell_of(Client &client) {
    return client.global<xdg_wm_base>(xdg_wm_base_interface, 3);
}

wl_compositor *compositor_of(Client &client) {
    return client.global<wl_compositor>(wl_compositor_interface, 4);
}

} // namespace

Surface::Surface(Client &owner)
    : client(owner), proxy(owner.watch(wl_compositor_create_surface(compositor_of(owner)))) {}

wlfit_surface_v1 *Surface::fit() {
    if (fit_ == nullptr) {
        fit_ = client.watch(wlfit_manager_v1_get_surface(
            client.global<wlfit_manager_v1>(wlfit_manager_v1_interface), proxy));
    }
    return fit_;
}

wp_viewport *Surface::viewport() {
    if (viewport_ == nullptr) {
        viewport_ = wp_viewporter_get_viewport(
            client.global<wp_viewporter>(wp_viewporter_interface), proxy);
    }
    return viewport_;
}

void Surface::set_source(const Box &box) {
    with_box(wlfit_surface_v1_set_source, fit(), box);
}

void Surface::set_destination(const Box &box) {
    with_box(wlfit_surface_v1_set_destination, fit(), box);
}

wl_region *Surface::region(const Box &box) {
    wl_region *made = wl_compositor_create_region(compositor_of(client));
    with_box(wl_region_add, made, box);
    return made;
}

Client::Buffer Surface::attach(const Picture &picture, std::optional<Box> damage) {
    const Client::Buffer buffer = client.buffer(picture);
    wl_surface_attach(proxy, buffer.proxy, 0, 0);
    with_box(wl_surface_damage_buffer, proxy, damage.value_or(picture.box()));
    return buffer;
}

void Surface::commit() {
    wl_surface_commit(proxy);
    client.sync();
}

void Surface::show(const Picture &picture) {
    attach(picture);
    commit();
}

void Surface::commit_and_wait() {
    wl_callback *frame = client.watch(wl_surface_frame(proxy));
    wl_surface_commit(proxy);
    client.wait_for("a frame callback", [&] { return !client.log(frame).empty(); });
}

Subsurface::Subsurface(Surface &parent, int32_t x, int32_t y)
    : Surface(parent.client),
      role(wl_subcompositor_get_subsurface(
          client.global<wl_subcompositor>(wl_subcompositor_interface), proxy, parent.proxy)) {
    wl_subsurface_set_position(role, x, y);
}

XdgSurface::XdgSurface(Client &owner)
    : Surface(owner), base(xdg_wm_base_get_xdg_surface(shell_of(owner), proxy)) {
    client.watch(base, [this](const Event &event) {
        unacknowledged_ = event.serial();
        if (answers && mapped_) {
            acknowledge();
            if (on_answer) {
                on_answer();
            }
            wl_surface_commit(proxy);
        }
    });
}

void XdgSurface::acknowledge() {
    if (unacknowledged_) {
        xdg_surface_ack_configure(base, *unacknowledged_);
        unacknowledged_.reset();
    }
}

void XdgSurface::wait_for_configure() {
    wl_surface_commit(proxy);
    client.wait_for("a configure", [&] { return unacknowledged_.has_value(); });
    acknowledge();
    mapped_ = true;
}

void XdgSurface::unmap() {
    mapped_ = false;
    wl_surface_attach(proxy, nullptr, 0, 0);
    commit();
    unacknowledged_.reset();
}

Toplevel::Toplevel(Client &owner, const std::string &app_id)
    : XdgSurface(owner), role(owner.watch(xdg_surface_get_toplevel(base))) {
    xdg_toplevel_set_app_id(role, app_id.c_str());
}

void Toplevel::map(const Picture &picture) {
    wait_for_configure();
    attach(picture);
    if (on_answer) {
        on_answer();
    }
    commit_and_wait();
}

void Toplevel::map_fullscreen(const Picture &picture, wl_output *output) {
    // cage 0.2.1 aborts on a request that comes before the first commit.
    wl_surface_commit(proxy);
    xdg_toplevel_set_fullscreen(role, output);
    map(picture);
    client.wait_for("fullscreen", [&] { return is_configured(XDG_TOPLEVEL_STATE_FULLSCREEN); });
    commit_and_wait();
}

void Toplevel::obey(const std::function<Picture(PixelSize)> &draw) {
    on_answer = [this, draw] {
        if (!configured_size().empty()) {
            attach(draw(configured_size()));
        }
    };
}

PixelSize Toplevel::configured_size() {
    const Event configure = client.log(role).last("configure");
    return {configure.whole(0), configure.whole(1)};
}

bool Toplevel::is_configured(xdg_toplevel_state state) {
    const std::string bytes = client.log(role).last("configure").texts[2];
    std::vector<uint32_t> states(bytes.size() / sizeof(uint32_t));
    std::copy(bytes.begin(), bytes.end(), reinterpret_cast<char *>(states.data()));
    return std::ranges::count(states, state) > 0;
}

Popup::Popup(XdgSurface &parent, const Box &box, uint32_t adjustments) : XdgSurface(parent.client) {
    xdg_positioner *positioner = xdg_wm_base_create_positioner(shell_of(client));
    xdg_positioner_set_size(positioner, clamp_to_int32(box.width), clamp_to_int32(box.height));
    with_box(xdg_positioner_set_anchor_rect, positioner, {box.x, box.y, 1, 1});
    xdg_positioner_set_anchor(positioner, XDG_POSITIONER_ANCHOR_TOP_LEFT);
    xdg_positioner_set_gravity(positioner, XDG_POSITIONER_GRAVITY_BOTTOM_RIGHT);
    xdg_positioner_set_constraint_adjustment(positioner, adjustments);
    role = client.watch(xdg_surface_get_popup(base, parent.base, positioner));
}

void Popup::map(const Picture &picture) {
    wait_for_configure();
    attach(picture);
    commit_and_wait();
}

} // namespace wlfit::test
