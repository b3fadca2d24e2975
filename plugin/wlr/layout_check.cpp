// Has wlroots make one of each struct, and looks for what it must have stored. A field that a patch
// adds moves all that follow it, so most of the fields that are looked at come late in a struct.
// A listener makes a good witness: its address must be in the list of one certain signal.
#include "wlr/layout_check.hpp"

#include "wlr/wlroots.hpp"

extern "C" {
#include <wlr/backend/interface.h>
#include <wlr/types/wlr_shm.h>
}

#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

namespace wlfit {
namespace {

constexpr int width = 5;
constexpr int height = 3;

struct Mismatch {};

void require(bool holds) {
    if (!holds) {
        throw Mismatch();
    }
}

template <class T> T &made(T *object) {
    require(object != nullptr);
    return *object;
}

bool is_in(const wl_list &list, const wl_list &link) {
    for (const wl_list *at = list.next; at != &list; at = at->next) {
        if (at == &link) {
            return true;
        }
    }
    return false;
}

bool listens(const wl_listener &listener, const wl_signal &signal) {
    return is_in(signal.listener_list, listener.link);
}

bool is_empty_list(const wl_list &list) {
    return list.next == &list && list.prev == &list;
}

bool is_box(const pixman_region32_t &region, int x, int y, int box_width, int box_height) {
    const pixman_box32_t &box = region.extents;
    return box.x1 == x && box.y1 == y && box.x2 == x + box_width && box.y2 == y + box_height;
}

// For a struct that the caller allocates. Shows whether wlroots takes it to be larger.
template <class T> struct Fenced {
    T object{};
    unsigned char fence[256];

    Fenced() { memset(fence, 0xa5, sizeof fence); }
    bool is_intact() const { return fence[0] == 0xa5 && memcmp(fence, fence + 1, 255) == 0; }
};

struct Globals {
    wl_compositor *compositor = nullptr;
    wl_shm *shm = nullptr;
};

constexpr wl_registry_listener registry_listener{
    .global =
        [](void *data, wl_registry *registry, uint32_t name, const char *interface, uint32_t) {
            auto &globals = *static_cast<Globals *>(data);
            if (strcmp(interface, wl_compositor_interface.name) == 0) {
                globals.compositor = static_cast<wl_compositor *>(
                    wl_registry_bind(registry, name, &wl_compositor_interface, 1));
            } else if (strcmp(interface, wl_shm_interface.name) == 0) {
                globals.shm =
                    static_cast<wl_shm *>(wl_registry_bind(registry, name, &wl_shm_interface, 1));
            }
        },
};

// A compositor with one output and one client, which shows one buffer.
class Trial {
public:
    explicit Trial(LayoutCheck &result) : result_(result) {}

    void run() {
        check_buffer();
        check_renderer();
        check_output();
        check_scene();
        check_scene_output();
        check_scene_node();
        wlr_surface &surface = check_surface();
        check_scene_surface(surface);
        check_scene_buffer(surface);
        check_client_buffer(surface);
        check_seat();
    }

private:
    void look_at(const char *subject) { result_.subject = subject; }

    void check_buffer() {
        look_at("struct wlr_buffer");
        static constexpr wlr_buffer_impl impl{.destroy = [](wlr_buffer *) {}};
        Fenced<wlr_buffer> fenced;
        wlr_buffer &buffer = fenced.object;
        wlr_buffer_init(&buffer, &impl, width, height);
        wlr_buffer_lock(&buffer);
        require(fenced.is_intact() && buffer.height == height && buffer.n_locks == 1 &&
                is_empty_list(buffer.addons.addons));
    }

    void check_renderer() {
        look_at("struct wlr_renderer");
        renderer_ = &made(wlr_pixman_renderer_create());
        Fenced<wlr_renderer> fenced;
        wlr_renderer_init(&fenced.object, renderer_->impl, WLR_BUFFER_CAP_DATA_PTR);
        require(fenced.is_intact() && renderer_->impl != nullptr &&
                is_empty_list(fenced.object.events.lost.listener_list));
    }

    void check_output() {
        look_at("struct wlr_output");
        static constexpr wlr_backend_impl backend_impl{};
        static constexpr wlr_output_impl impl{
            .commit = [](wlr_output *, const wlr_output_state *) { return true; }};
        wlr_backend_init(&backend_.object, &backend_impl);
        wlr_output &output = output_.object;
        wlr_output_init(&output, &backend_.object, &impl, loop_, nullptr);
        wlr_output_lock_attach_render(&output, true);
        require(output.event_loop == loop_ && output.attach_render_locks == 1 &&
                is_empty_list(output.cursors) && is_empty_list(output.layers) &&
                is_empty_list(output.addons.addons));
        output.width = 64;
        output.height = 48;
    }

    void check_scene() {
        look_at("struct wlr_scene");
        // Three values in a row that are not all alike, so that a shift of one byte shows.
        setenv("WLR_SCENE_DEBUG_DAMAGE", "rerender", 1);
        setenv("WLR_SCENE_DISABLE_DIRECT_SCANOUT", "0", 1);
        setenv("WLR_SCENE_DISABLE_VISIBILITY", "1", 1);
        scene_ = &made(wlr_scene_create());
        require(is_empty_list(scene_->outputs) &&
                scene_->debug_damage_option == WLR_SCENE_DEBUG_DAMAGE_RERENDER &&
                scene_->direct_scanout && !scene_->calculate_visibility);
    }

    void check_scene_output() {
        look_at("struct wlr_scene_output");
        wlr_scene_output &scene_output = made(wlr_scene_output_create(scene_, &output_.object));
        wlr_scene_output_set_position(&scene_output, -1, -2);
        require(scene_output.scene == scene_ && scene_output.x == -1 && scene_output.y == -2 &&
                is_box(scene_output.damage_ring.current, 0, 0, 64, 48) &&
                is_box(scene_output.pending_commit_damage, 0, 0, 64, 48) &&
                listens(scene_output.output_commit, output_.object.events.commit) &&
                listens(scene_output.output_needs_frame, output_.object.events.needs_frame));
    }

    void check_scene_node() {
        look_at("struct wlr_scene_node");
        constexpr float color[4] = {0, 0, 1, 1};
        wlr_scene_rect &rect = made(wlr_scene_rect_create(&scene_->tree, width, height, color));
        wlr_scene_node_set_position(&rect.node, 7, 9);
        require(rect.node.parent == &scene_->tree && rect.node.y == 9 && rect.height == height &&
                is_box(rect.node.visible, 7, 9, width, height));
    }

    // Only a client can make a surface.
    wlr_surface &check_surface() {
        look_at("struct wlr_surface");
        made(wlr_compositor_create(display_, 1, renderer_));
        made(wlr_shm_create_with_renderer(display_, 1, renderer_));

        int ends[2];
        require(socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0);
        wl_client &client = made(wl_client_create(display_, ends[0]));
        wl_display &connection = made(wl_display_connect_to_fd(ends[1]));
        const auto serve = [&] {
            wl_display_flush(&connection);
            wl_event_loop_dispatch(loop_, 0);
            wl_client_flush(&client);
        };
        Globals globals;
        wl_registry_add_listener(wl_display_get_registry(&connection), &registry_listener,
                                 &globals);
        serve();
        wl_display_dispatch(&connection);
        wl_surface *proxy = wl_compositor_create_surface(&made(globals.compositor));
        wl_shm *shm = &made(globals.shm);

        constexpr int stride = 4 * width;
        constexpr int bytes = stride * height;
        const int memory = memfd_create("wlfit", 0);
        require(ftruncate(memory, bytes) == 0);
        wl_surface_attach(proxy,
                          wl_shm_pool_create_buffer(wl_shm_create_pool(shm, memory, bytes), 0,
                                                    width, height, stride, WL_SHM_FORMAT_XRGB8888),
                          0, 0);
        wl_surface_commit(proxy);
        serve();

        wl_resource &resource = made(
            wl_client_get_object(&client, wl_proxy_get_id(reinterpret_cast<wl_proxy *>(proxy))));
        wlr_surface &surface = made(wlr_surface_from_resource(&resource));
        require(surface.resource == &resource && surface.buffer != nullptr &&
                surface.current.buffer_height == height && surface.pending.scale == 1 &&
                is_empty_list(surface.current_outputs) && is_empty_list(surface.addons.addons));
        return surface;
    }

    void check_scene_surface(wlr_surface &surface) {
        look_at("struct wlr_scene_surface");
        scene_surface_ = &made(wlr_scene_surface_create(&scene_->tree, &surface));
        require(scene_surface_->surface == &surface && wlr_box_empty(&scene_surface_->clip) &&
                scene_surface_->addon.owner == scene_surface_->buffer &&
                listens(scene_surface_->surface_destroy, surface.events.destroy) &&
                listens(scene_surface_->surface_commit, surface.events.commit));
    }

    void check_scene_buffer(const wlr_surface &surface) {
        look_at("struct wlr_scene_buffer");
        const wlr_scene_buffer &node = *scene_surface_->buffer;
        require(node.buffer == &surface.buffer->base && node.opacity == 1 &&
                node.dst_height == height && node.buffer_width == width &&
                node.buffer_height == height &&
                listens(scene_surface_->outputs_update, node.events.outputs_update) &&
                listens(scene_surface_->output_sample, node.events.output_sample) &&
                listens(scene_surface_->frame_done, node.events.frame_done) &&
                listens(node.buffer_release, node.buffer->events.release));
    }

    void check_client_buffer(const wlr_surface &surface) {
        look_at("struct wlr_client_buffer");
        const wlr_client_buffer &buffer = *surface.buffer;
        require(made(buffer.texture).renderer == renderer_ &&
                listens(buffer.source_destroy, made(buffer.source).events.destroy) &&
                buffer.n_ignore_locks == 1);
    }

    void check_seat() {
        look_at("struct wlr_seat");
        const wlr_seat &seat = made(wlr_seat_create(display_, "trial"));
        require(seat.pointer_state.seat == &seat && seat.keyboard_state.seat == &seat &&
                is_empty_list(seat.touch_state.touch_points) &&
                is_empty_list(seat.events.destroy.listener_list));
    }

    LayoutCheck &result_;
    wl_display *display_ = &made(wl_display_create());
    wl_event_loop *loop_ = wl_display_get_event_loop(display_);
    Fenced<wlr_backend> backend_;
    Fenced<wlr_output> output_;
    wlr_renderer *renderer_ = nullptr;
    wlr_scene *scene_ = nullptr;
    wlr_scene_surface *scene_surface_ = nullptr;
};

} // namespace
} // namespace wlfit

void wlfit_engine_check_layouts(wlfit::LayoutCheck *result) {
    *result = {.passed = false, .subject = "struct wl_display"};
    try {
        wlfit::Trial(*result).run();
        result->passed = true;
    } catch (const wlfit::Mismatch &) {
        return;
    }
}
