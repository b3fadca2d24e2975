#include "kiosk/server.hpp"

#include "kiosk/failure.hpp"

#include <cstring>

extern "C" {
#include <wlr/render/allocator.h>
#include <wlr/types/wlr_fractional_scale_v1.h>
#include <wlr/types/wlr_presentation_time.h>
#include <wlr/types/wlr_screencopy_v1.h>
#include <wlr/types/wlr_security_context_v1.h>
#include <wlr/types/wlr_single_pixel_buffer_v1.h>
#include <wlr/types/wlr_subcompositor.h>
#include <wlr/types/wlr_viewporter.h>
#if WLR_VERSION_MINOR >= 19
#include <wlr/types/wlr_linux_drm_syncobj_v1.h>
#endif
}

namespace wlfit::kiosk {
namespace {

// Those that a sandboxed client does not get.
bool is_privileged(const wl_global *global) {
    for (const char *name : {
             "wp_security_context_manager_v1",
             "xwayland_shell_v1",
             "zwlr_foreign_toplevel_manager_v1",
             "zwlr_output_manager_v1",
             "zwlr_screencopy_manager_v1",
             "zwlr_virtual_pointer_manager_v1",
             "zwp_virtual_keyboard_manager_v1",
         }) {
        if (strcmp(wl_global_get_interface(global)->name, name) == 0) {
            return true;
        }
    }
    return false;
}

} // namespace

uint32_t now_in_milliseconds() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return static_cast<uint32_t>(now.tv_sec * 1000 + now.tv_nsec / 1000000);
}

Server::Server(wl_display *wayland, const Flags &given, const wlfit_options *options,
               Backend opened)
    : flags(given), display(wayland), loop(wl_display_get_event_loop(wayland)), backend(opened) {
    auto &events = backend.wlr->events;
    backend_hooks_.on(events.new_output, [this](wlr_output *output) { new_output.emit(output); });
    backend_hooks_.on(events.new_input, [this](wlr_input_device *device) {
        if (backend.is_wanted(device)) {
            new_input.emit(device);
        }
    });
    // A nested backend destroys itself when the compositor around it goes.
    backend_hooks_.on(events.destroy, [this] {
        backend = {};
        quit.emit();
        backend_hooks_.clear();
    });
    try {
        start_renderer();
    } catch (const Failure &) {
        finish();
        throw;
    }
    wlfit = checked(wlfit_create(display, options));
    layout = checked(wlr_output_layout_create(display));
    seat = checked(wlr_seat_create(display, "seat0"));
    cursor = checked(wlr_cursor_create());
    wlr_cursor_attach_output_layout(cursor, layout);
    wlfit_attach_cursor(wlfit, seat, cursor);
    create_scene();
    create_globals();
}

Server::~Server() {
    finish();
}

void Server::finish() {
    wl_display_set_global_filter(display, nullptr, nullptr);
    close_backend();
    if (scene != nullptr) {
        wlr_scene_node_destroy(&scene->tree.node);
        wlr_seat_destroy(seat);
        wlr_cursor_destroy(cursor);
    }
    wlr_allocator_destroy(allocator);
    wlr_renderer_destroy(renderer);
}

void Server::close_backend() {
    backend_hooks_.clear();
    if (backend.wlr != nullptr) {
        wlr_backend_destroy(std::exchange(backend, {}).wlr);
    }
}

void Server::start_renderer() {
    renderer = wlr_renderer_autocreate(backend.wlr);
    if (renderer != nullptr) {
        allocator = wlr_allocator_autocreate(backend.wlr, renderer);
    }
    if (allocator == nullptr || !wlr_renderer_init_wl_shm(renderer, display)) {
        throw Failure("cannot start a renderer; try WLR_RENDERER=pixman");
    }
}

void Server::create_scene() {
    scene = checked(wlr_scene_create());
    clickable = checked(wlr_scene_tree_create(&scene->tree));
    window_layer = checked(wlr_scene_tree_create(clickable));
    menu_layer = checked(wlr_scene_tree_create(clickable));
    drag_layer = checked(wlr_scene_tree_create(&scene->tree));
}

void Server::create_globals() {
    // Version 6 and fractional scale would tell clients the real screen's scale.
    compositor = checked(wlr_compositor_create(display, flags.screen ? 5 : 6, renderer));
    if (!flags.screen) {
        checked(wlr_fractional_scale_manager_v1_create(display, 1));
    }
    checked(wlr_subcompositor_create(display));
    checked(wlr_viewporter_create(display));
    checked(wlr_single_pixel_buffer_manager_v1_create(display));
    checked(wlr_screencopy_manager_v1_create(display));
#if WLR_VERSION_MINOR >= 19
    checked(wlr_presentation_create(display, backend.wlr, 2));
    // The scene of 0.18 would not wait for a client's fences.
    if (const int device = wlr_renderer_get_drm_fd(renderer);
        device >= 0 && renderer->features.timeline && backend.wlr->features.timeline) {
        wlr_linux_drm_syncobj_manager_v1_create(display, 1, device);
    }
#else
    checked(wlr_presentation_create(display, backend.wlr));
#endif

    if (wlr_renderer_get_texture_formats(renderer, WLR_BUFFER_CAP_DMABUF) != nullptr) {
        if (auto *dmabuf = wlr_linux_dmabuf_v1_create_with_renderer(display, 4, renderer)) {
            wlr_scene_set_linux_dmabuf_v1(scene, dmabuf);
        }
    }

    security_ = checked(wlr_security_context_manager_v1_create(display));
    wlfit_attach_security_context(wlfit, security_);
    const auto filter = [](const wl_client *client, const wl_global *global, void *server) {
        return static_cast<Server *>(server)->offers(client, global);
    };
    wl_display_set_global_filter(display, filter, this);
}

bool Server::offers(const wl_client *client, const wl_global *global) const {
    const bool is_sandboxed =
        wlr_security_context_manager_v1_lookup_client(security_, client) != nullptr;
    const bool is_hidden = (is_sandboxed && is_privileged(global)) || (hides && hides(global));
    return wlfit_filter_global(wlfit, client, global, !is_hidden);
}

} // namespace wlfit::kiosk
