#include "fuzz/world.hpp"

#include "api/containment.hpp"
#include "fuzz/target.hpp"

#include <sys/mman.h>

namespace wlfit::test {
namespace {

constexpr int32_t pool_bytes = longest_buffer_side * longest_buffer_side * 4;

int pixel_file() {
    static const int file = [] {
        const int made = memfd_create("pixels", MFD_CLOEXEC);
        const std::vector<uint32_t> pixels(pool_bytes / 4, 0xc0208040);
        require(write(made, pixels.data(), pool_bytes) == pool_bytes, "there is room for pixels");
        return made;
    }();
    return file;
}

// False if there was nothing to answer.
bool answer(Client &client, Surface &it, bool obedient) {
    if (it.proxy == nullptr || it.base == nullptr || client.serials(it.base).empty()) {
        return false;
    }
    xdg_surface_ack_configure(it.base, std::exchange(client.serials(it.base), {}).back());
    if (obedient && it.toplevel != nullptr) {
        if (const auto [width, height] = client.configured_size(it.toplevel);
            width > 0 && height > 0) {
            wp_viewport_set_destination(client.viewport_of(it), width, height);
            xdg_surface_set_window_geometry(it.base, 0, 0, width, height);
        }
    }
    wl_surface_commit(it.proxy);
    return true;
}

} // namespace

wp_viewport *Client::viewport_of(Surface &surface) {
    if (surface.viewport == nullptr) {
        surface.viewport = own(wp_viewporter_get_viewport(
            global<wp_viewporter>(wp_viewporter_interface), surface.proxy));
    }
    return surface.viewport;
}

World::World(const wlfit_options *options, bool bare) : host(options, bare) {
    host.plug(64, 48);
}

void World::exchange() {
    for (const auto &client : clients) {
        if (client) {
            client->send();
        }
    }
    host.dispatch();
    for (const auto &client : clients) {
        if (client) {
            client->receive();
        }
    }
}

Client &World::client(size_t index) {
    std::unique_ptr<Client> &it = clients[index];
    if (!it || it->is_broken()) {
        it = std::make_unique<Client>(host.connect());
        exchange();
        it->pool = it->own(
            wl_shm_create_pool(it->global<wl_shm>(wl_shm_interface), pixel_file(), pool_bytes));
        auto *seat = it->global<wl_seat>(wl_seat_interface, 5);
        it->pointer = it->own(wl_seat_get_pointer(seat));
        it->own(wl_seat_get_touch(seat));
        it->data_device = it->own(wl_data_device_manager_get_data_device(
            it->global<wl_data_device_manager>(wl_data_device_manager_interface, 3), seat));
        it->text_input = it->own(zwp_text_input_manager_v3_get_text_input(
            it->global<zwp_text_input_manager_v3>(zwp_text_input_manager_v3_interface), seat));
    }
    return *it;
}

bool World::is_initialized(xdg_popup *proxy) {
    exchange();
    const uint32_t id = wl_proxy_get_id(reinterpret_cast<wl_proxy *>(proxy));
    wl_client *each = nullptr;
    wl_client_for_each(each, wl_display_get_client_list(host.display)) {
        wl_resource *resource = wl_client_get_object(each, id);
        if (resource != nullptr &&
            std::string_view(wl_resource_get_class(resource)) == "xdg_popup") {
            const wlr_xdg_popup *popup = wlr_xdg_popup_from_resource(resource);
            if (popup != nullptr && !popup->base->initialized) {
                return false;
            }
        }
    }
    return true;
}

void World::check_containment(Compositor::Window &window) {
    const char *escape = host.context != nullptr ? escape_of(host, window) : nullptr;
    require(escape == nullptr, escape);
}

void World::check_pointer() const {
    const wlr_seat_pointer_state &pointer = host.seat->pointer_state;
    // A held button or a menu's grab keeps the focus where it was.
    if (pointer.focused_surface == nullptr || pointer.button_count > 0 ||
        pointer.grab != pointer.default_grab) {
        return;
    }
    const wlr_surface_state &surface = pointer.focused_surface->current;
    const bool is_inside = pointer.sx >= 0 && pointer.sx <= surface.width && pointer.sy >= 0 &&
                           pointer.sy <= surface.height;
    if (!is_inside) {
        fprintf(stderr, "\nthe pointer is at %g,%g of %dx%d\n", pointer.sx, pointer.sy,
                surface.width, surface.height);
        require(false, "a pointer that has moved is on the surface that has its focus");
    }
}

void World::check_rest(bool obedient) {
    constexpr int most_rounds = 24;
    for (int round = 0, quiet = 0; quiet < 2; round++) {
        require(round < most_rounds, "the configures come to an end");
        exchange();
        quiet++;
        for (const auto &client : clients) {
            for (size_t index = 0; client && !client->is_broken() && index < surfaces_per_client;
                 index++) {
                quiet = answer(*client, client->surfaces[index], obedient) ? 0 : quiet;
            }
        }
    }
}

} // namespace wlfit::test
