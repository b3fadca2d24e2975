// Fuzzes wlfit inside a real compositor. An input is a list of steps of eight bytes: what is done,
// to which surface of which client, and with what values.
//
// FUZZ_TRACE=1 prints the steps. FUZZ_BARE=1 runs them on plain wlroots, to tell whose fault it is.
#include "api/containment.hpp"
#include "fuzz/choices.hpp"
#include "fuzz/connection.hpp"
#include "fuzz/target.hpp"

#include "pointer-constraints-unstable-v1-client-protocol.h"
#include "text-input-unstable-v3-client-protocol.h"
#include "viewporter-client-protocol.h"
#include "wlfit-control-v1-client-protocol.h"
#include "wlfit-v1-client-protocol.h"
#include "xdg-shell-client-protocol.h"

#include "api/layer_shell_client.hpp"

#include <memory>

#include <sys/mman.h>

namespace wlfit::test {
namespace {

const bool traced = getenv("FUZZ_TRACE") != nullptr;
const bool bare = getenv("FUZZ_BARE") != nullptr;

constexpr size_t step_bytes = 8;
constexpr size_t surfaces_per_client = 5;
constexpr int32_t longest_buffer_side = 96;
constexpr int32_t pool_bytes = longest_buffer_side * longest_buffer_side * 4;

enum class Role { none, toplevel, popup, layer, subsurface };

// A client's objects for one surface. Any may be null, and any may outlive the others.
struct Surface {
    Role role = Role::none;
    wl_surface *proxy = nullptr;
    xdg_surface *base = nullptr;
    xdg_toplevel *toplevel = nullptr;
    xdg_popup *popup = nullptr;
    zwlr_layer_surface_v1 *layer = nullptr;
    wl_subsurface *subsurface = nullptr;
    wlfit_surface_v1 *fit = nullptr;
    wp_viewport *viewport = nullptr;
    zwp_locked_pointer_v1 *lock = nullptr;
    zwp_confined_pointer_v1 *confinement = nullptr;
    wl_buffer *buffer = nullptr;
    int32_t width = 1;
    int32_t height = 1;
    bool has_grabbed = false;
};

struct Client : Connection {
    using Connection::Connection;

    std::array<Surface, surfaces_per_client> surfaces;
    wl_shm_pool *pool = nullptr;
    wl_pointer *pointer = nullptr;
    zwp_text_input_v3 *text_input = nullptr;
};

int pixel_file() {
    static const int file = [] {
        const int made = memfd_create("pixels", MFD_CLOEXEC);
        const std::vector<uint32_t> pixels(pool_bytes / 4, 0xc0208040);
        require(write(made, pixels.data(), pool_bytes) == pool_bytes, "there is room for pixels");
        return made;
    }();
    return file;
}

template <class Request, class Proxy>
void send_box(Request request, Proxy *proxy, Choices::Box box) {
    request(proxy, box.x, box.y, box.width, box.height);
}

struct World {
    explicit World(const wlfit_options *options) : host(options, bare) { host.plug(64, 48); }

    void exchange() {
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

    Client &client(size_t index) {
        std::unique_ptr<Client> &it = clients[index];
        if (!it || it->is_broken()) {
            it = std::make_unique<Client>(host.connect());
            exchange();
            it->pool = it->own(
                wl_shm_create_pool(it->global<wl_shm>(wl_shm_interface), pixel_file(), pool_bytes));
            auto *seat = it->global<wl_seat>(wl_seat_interface, 5);
            it->pointer = it->own(wl_seat_get_pointer(seat));
            it->own(wl_seat_get_touch(seat));
            it->text_input = it->own(zwp_text_input_manager_v3_get_text_input(
                it->global<zwp_text_input_manager_v3>(zwp_text_input_manager_v3_interface), seat));
        }
        return *it;
    }

    bool is_initialized(xdg_popup *proxy) {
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

    void check(Compositor::Window &window) {
        const char *escape = bare ? nullptr : escape_of(host, window);
        require(escape == nullptr, escape);
    }

    Compositor host;
    std::array<std::unique_ptr<Client>, 2> clients;
};

// One step's subject and values. Steps lean toward valid requests, since an error ends the client.
class Step {
public:
    Step(World &world, Choices &choices, size_t subject)
        : world_(world), host_(world.host), in_(choices), subject_(subject),
          client_index_(subject % 8 == 7 ? 1 : 0), client_(world.client(client_index_)),
          it_(client_.surfaces[subject % surfaces_per_client]) {}

    // Roles

    void toplevel() {
        host_.tree_at_map = in_.flag();
        if (begin_role(Role::toplevel, it_.toplevel)) {
            it_.toplevel = client_.own(xdg_surface_get_toplevel(base()));
            show();
        }
    }

    void popup() {
        // wlroots recurses without end on a popup that is its own ancestor.
        const Surface &parent = client_.surfaces[in_.below(subject_ % surfaces_per_client + 1)];
        if (&parent == &it_ || parent.proxy == nullptr ||
            !(parent.toplevel || parent.popup || parent.layer) ||
            !begin_role(Role::popup, it_.popup)) {
            return;
        }
        xdg_surface *own_base = base();
        it_.popup = client_.own(xdg_surface_get_popup(own_base, parent.base, positioner()));
        if (parent.layer != nullptr) {
            zwlr_layer_surface_v1_get_popup(parent.layer, it_.popup);
        }
        show();
    }

    void layer() {
        if (begin_role(Role::layer, it_.layer)) {
            it_.layer = client_.own(zwlr_layer_shell_v1_get_layer_surface(
                client_.global<zwlr_layer_shell_v1>(zwlr_layer_shell_v1_interface, 4), surface(),
                nullptr, ZWLR_LAYER_SHELL_V1_LAYER_TOP, "fuzz"));
            move();
            show();
        }
    }

    void subsurface() {
        const Surface &parent = other();
        if (parent.proxy == nullptr || &parent == &it_ ||
            !begin_role(Role::subsurface, it_.subsurface)) {
            return;
        }
        it_.subsurface = client_.own(wl_subcompositor_get_subsurface(
            client_.global<wl_subcompositor>(wl_subcompositor_interface), surface(), parent.proxy));
        move();
        attach();
        wl_surface_commit(it_.proxy);
        wl_surface_commit(parent.proxy);
    }

    void show() {
        wl_surface_commit(surface());
        world_.exchange();
        acknowledge_all_but(0);
        attach();
        wl_surface_commit(it_.proxy);
    }

    void hide() { wl_surface_attach(surface(), nullptr, 0, 0); }
    void acknowledge() { acknowledge_all_but(in_.one_of<size_t>({0, 0, 1, 2, 5})); }

    void move() {
        if (it_.subsurface != nullptr) {
            const Choices::Box box{in_.position(), in_.position()};
            wl_subsurface_set_position(it_.subsurface, box.x, box.y);
        } else if (it_.popup != nullptr) {
            // wlroots 0.19 and later fail an assertion otherwise.
            if (world_.is_initialized(it_.popup)) {
                xdg_popup_reposition(it_.popup, positioner(), 1);
            }
        } else if (it_.layer != nullptr) {
            const uint32_t anchor = in_.one_of({15U, 15U, 0U, 5U, 10U});
            const Choices::Box box = anchor == 15 ? Choices::Box{} : in_.box();
            zwlr_layer_surface_v1_set_anchor(it_.layer, anchor);
            zwlr_layer_surface_v1_set_size(it_.layer, static_cast<uint32_t>(box.width),
                                           static_cast<uint32_t>(box.height));
        }
    }

    void arrange() {
        if (it_.subsurface != nullptr) {
            (in_.flag() ? wl_subsurface_set_sync : wl_subsurface_set_desync)(it_.subsurface);
            if (wl_surface *sibling = other().proxy; sibling != nullptr && in_.below(4) == 3) {
                (in_.flag() ? wl_subsurface_place_above : wl_subsurface_place_below)(it_.subsurface,
                                                                                     sibling);
            }
        } else if (it_.popup != nullptr) {
            // A second grab corrupts a list of wlroots'.
            if (!std::exchange(it_.has_grabbed, true)) {
                xdg_popup_grab(it_.popup, client_.global<wl_seat>(wl_seat_interface), 0);
            }
        } else if (it_.toplevel != nullptr) {
            xdg_toplevel_set_app_id(it_.toplevel, in_.one_of({"a", "", "\xff\n"}));
        }
    }

    void geometry() {
        // wlroots asserts that the xdg surface's wl_surface is still there.
        if (it_.proxy != nullptr && it_.base != nullptr &&
            (it_.toplevel != nullptr || it_.popup != nullptr)) {
            send_box(xdg_surface_set_window_geometry, it_.base, in_.box());
        }
    }

    // Surface state

    void commit() { wl_surface_commit(surface()); }

    void attach() {
        // Even sides suit both buffer scales.
        const auto side = [&] { return in_.one_of({16, 2, 6, 24, 48, 64, longest_buffer_side}); };
        it_.width = side();
        it_.height = side();
        client_.destroy(it_.buffer);
        it_.buffer = client_.own(wl_shm_pool_create_buffer(client_.pool, 0, it_.width, it_.height,
                                                           it_.width * 4, in_.below(2)));
        wl_surface_attach(surface(), it_.buffer, 0, 0);
        wl_surface_damage_buffer(it_.proxy, 0, 0, INT32_MAX, INT32_MAX);
    }

    void damage() {
        if (it_.buffer != nullptr) {
            wl_surface_attach(surface(), it_.buffer, 0, 0);
        }
        client_.own(wl_surface_frame(surface()));
        const auto request = in_.flag() ? wl_surface_damage : wl_surface_damage_buffer;
        send_box(request, it_.proxy, in_.box());
    }

    void transform() {
        wl_surface_set_buffer_transform(surface(), static_cast<int32_t>(in_.below(8)));
        wl_surface_set_buffer_scale(it_.proxy, in_.one_of({1, 2}));
    }

    void regions() {
        const auto request =
            in_.flag() ? wl_surface_set_input_region : wl_surface_set_opaque_region;
        request(surface(), region());
    }

    void viewport() {
        if (it_.viewport == nullptr) {
            it_.viewport = client_.own(wp_viewporter_get_viewport(
                client_.global<wp_viewporter>(wp_viewporter_interface), surface()));
        }
        const Choices::Box size{.width = in_.size(), .height = in_.size()};
        wp_viewport_set_destination(it_.viewport, size.width, size.height);
        // Within the smallest surface, and down to 1/256 of a pixel.
        const wl_fixed_t side = in_.one_of({0, 1, 100, 256});
        const wl_fixed_t unset = wl_fixed_from_int(-1);
        send_box(wp_viewport_set_source, it_.viewport,
                 side == 0 ? Choices::Box{unset, unset, unset, unset}
                           : Choices::Box{256 - side, 0, side, in_.one_of({256, 1})});
    }

    // wlfit_surface_v1

    void mode() { tell(wlfit_surface_v1_set_mode, value_below(6)); }
    void filter() { tell(wlfit_surface_v1_set_filter, value_below(4)); }
    void background() { tell(wlfit_surface_v1_set_background, in_.below(256) << 24, 0U, ~0U); }

    void gravity() {
        const uint32_t x = value_below(4);
        tell(wlfit_surface_v1_set_gravity, x, value_below(4));
    }

    void foreground() {
        if (it_.subsurface != nullptr || in_.rarely()) {
            tell(wlfit_surface_v1_set_foreground, value_below(2));
        }
    }

    void source() {
        Choices::Box box = in_.box();
        if (!in_.rarely()) {
            box.x = std::abs(box.x) % it_.width;
            box.y = std::abs(box.y) % it_.height;
            box.width = std::min(box.width, it_.width - box.x);
            box.height = std::min(box.height, it_.height - box.y);
        }
        tell_box(wlfit_surface_v1_set_source, box);
    }

    void destination() {
        const Choices::Box box = in_.box();
        const auto widest = [](int32_t value) { return value >= 1 << 24 ? INT32_MAX : value; };
        tell_box(wlfit_surface_v1_set_destination,
                 {widest(std::abs(box.x)), widest(std::abs(box.y)), widest(box.width),
                  widest(box.height)});
    }

    void target() {
        const int32_t limit = in_.rarely() ? INT32_MAX : in_.one_of({32767, 32767, -1});
        const int32_t width = std::min(in_.size(), limit);
        tell(wlfit_surface_v1_set_target, width, std::min(in_.size(), limit));
    }

    // Other protocols

    void constrain() {
        auto *manager =
            client_.global<zwp_pointer_constraints_v1>(zwp_pointer_constraints_v1_interface);
        constexpr auto lifetime = ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT;
        if (it_.lock != nullptr) {
            const Choices::Box box = in_.box();
            zwp_locked_pointer_v1_set_cursor_position_hint(it_.lock, box.x, box.y);
        } else if (it_.confinement != nullptr) {
            zwp_confined_pointer_v1_set_region(it_.confinement, region());
        } else if (wl_surface *held = surface(); in_.flag()) {
            it_.lock = client_.own(zwp_pointer_constraints_v1_lock_pointer(
                manager, held, client_.pointer, region(), lifetime));
        } else {
            it_.confinement = client_.own(zwp_pointer_constraints_v1_confine_pointer(
                manager, held, client_.pointer, region(), lifetime));
        }
    }

    void text_cursor() {
        zwp_text_input_v3_enable(client_.text_input);
        send_box(zwp_text_input_v3_set_cursor_rectangle, client_.text_input, in_.box());
        zwp_text_input_v3_commit(client_.text_input);
    }

    void control() {
        if (auto *control = client_.global<wlfit_control_v1>(wlfit_control_v1_interface)) {
            const uint32_t action = in_.one_of({0U, 0U, 0U, 1U, 2U});
            const uint32_t id = in_.below(4);
            wlfit_control_v1_change(
                control, action, id, "*",
                in_.one_of({"mode=fit", "mode=off", "mode=integer\nfilter=sharp", "size=20x10",
                            "size=32767x1", "aspect=1:100", "margins=3,5,7,9", "margins=9999",
                            "gravity=bottom-right\nmode=fill", "mode=", ""}));
        }
    }

    void destroy() {
        switch (in_.below(10)) {
        case 0:
            client_.destroy(it_.proxy);
            break;
        case 1:
        case 2:
            destroy_role();
            break;
        case 3:
            client_.destroy(it_.base);
            break;
        case 4:
            client_.destroy(it_.fit);
            break;
        case 5:
            client_.destroy(it_.viewport);
            break;
        case 6:
            client_.destroy(it_.buffer);
            break;
        case 7:
            client_.destroy(it_.lock);
            client_.destroy(it_.confinement);
            break;
        case 8:
            destroy_all();
            break;
        default:
            world_.clients[client_index_].reset();
        }
    }

    // The host

    void place() {
        if (Compositor::Window *chosen = window(); chosen && chosen->toplevel != nullptr) {
            const auto state = static_cast<Compositor::State>(in_.below(4));
            const Choices::Box box = in_.box();
            const int32_t limit = state == Compositor::State::floating && in_.flag() ? 0 : 40000;
            host_.place(*chosen, state,
                        {box.x % 5000, box.y % 5000, std::min(box.width, limit),
                         std::min(box.height, limit)});
        }
    }

    void handle() {
        Compositor::Window *chosen = window();
        const uint32_t action = in_.below(5);
        if (chosen == nullptr) {
            return;
        }
        if (action == 0) {
            host_.toggle_copy(*chosen);
        } else if (action == 1) {
            host_.toggle_content(*chosen);
        } else if (action == 2) {
            wlr_scene_node_raise_to_top(&chosen->frame->node);
        } else {
            host_.focus(chosen->surface);
        }
    }

    void output() {
        const uint32_t action = in_.below(7);
        const int width = in_.one_of({64, 48, 97, 16, 3});
        const int height = in_.one_of({48, 64, 31, 16, 3});
        if (host_.outputs.empty() || (action == 0 && host_.outputs.size() < 3)) {
            host_.plug(width, height);
            return;
        }
        wlr_output *chosen = host_.outputs[subject_ % host_.outputs.size()];
        if (action == 1) {
            host_.unplug(chosen);
            return;
        }
        host_.change(chosen, [&](wlr_output_state *state) {
            wlr_output_state_set_enabled(state, action != 2);
            if (action == 3) {
                wlr_output_state_set_custom_mode(state, width, height, 0);
            } else if (action == 4) {
                wlr_output_state_set_transform(state,
                                               static_cast<wl_output_transform>(in_.below(8)));
            } else if (action > 4) {
                wlr_output_state_set_scale(state,
                                           in_.one_of({1.F, 2.F, 1.25F, 1.4F, 3.F, .5F, .75F}));
            }
        });
    }

    void input() {
        const uint32_t action = in_.below(8);
        const double x = in_.below(256) * 0.4;
        const double y = in_.below(256) * 0.25;
        const auto finger = static_cast<int32_t>(subject_ % 2);
        if (action < 4) {
            host_.move_pointer(x, y);
        } else if (action == 4) {
            host_.toggle_button();
        } else if (action == 5) {
            host_.lift(finger);
        } else {
            host_.touch(finger, x, y);
        }
    }

    void render() { host_.render(); }

    void inspect() {
        if (Compositor::Window *chosen = window()) {
            world_.check(*chosen);
        }
    }

private:
    Surface &other() { return client_.surfaces[in_.below(surfaces_per_client)]; }
    uint32_t value_below(uint32_t limit) {
        const uint32_t value = in_.below(limit);
        return in_.rarely() ? limit : value;
    }

    Compositor::Window *window() {
        const size_t count = host_.windows.size();
        return count == 0 ? nullptr
                          : &*std::next(host_.windows.begin(), static_cast<long>(subject_ % count));
    }

    wl_surface *surface() {
        if (it_.proxy == nullptr) {
            destroy_all();
            it_.proxy = client_.own(wl_compositor_create_surface(compositor()));
        }
        return it_.proxy;
    }

    wl_compositor *compositor() {
        return client_.global<wl_compositor>(wl_compositor_interface, 4);
    }
    xdg_wm_base *shell() { return client_.global<xdg_wm_base>(xdg_wm_base_interface, 3); }

    xdg_surface *base() {
        if (it_.base == nullptr) {
            it_.base = client_.own(xdg_wm_base_get_xdg_surface(shell(), it_.proxy));
        }
        return it_.base;
    }

    // A surface may get a new role object once the last is gone, but only of the same kind.
    bool begin_role(Role role, const void *object) {
        surface();
        if (it_.role == Role::none && role != Role::subsurface) {
            hide();
            commit();
        }
        if (it_.role == Role::none || (it_.role == role && object == nullptr)) {
            it_.role = role;
            return true;
        }
        return false;
    }

    void destroy_role() {
        if (it_.proxy != nullptr && it_.role != Role::subsurface && in_.flag()) {
            hide();
            commit();
        }
        client_.destroy(it_.toplevel);
        client_.destroy(it_.popup);
        client_.destroy(it_.subsurface);
        client_.destroy(it_.layer, ZWLR_LAYER_SURFACE_V1_DESTROY);
    }

    void destroy_all() {
        destroy_role();
        client_.destroy(it_.base);
        client_.destroy(it_.proxy);
        it_ = {};
    }

    void acknowledge_all_but(size_t newest) {
        void *object = it_.layer != nullptr ? static_cast<void *>(it_.layer) : it_.base;
        if (object == nullptr || client_.serials(object).size() <= newest) {
            return;
        }
        std::vector<uint32_t> &serials = client_.serials(object);
        const auto end = serials.end() - static_cast<long>(newest);
        if (it_.layer != nullptr) {
            zwlr_layer_surface_v1_ack_configure(it_.layer, end[-1]);
        } else {
            xdg_surface_ack_configure(it_.base, end[-1]);
        }
        // What is kept comes up again, out of order.
        serials.erase(newest > 2 ? end - 1 : serials.begin(), end);
    }

    xdg_positioner *positioner() {
        xdg_positioner *made = client_.own(xdg_wm_base_create_positioner(shell()));
        const Choices::Box box = in_.box();
        xdg_positioner_set_size(made, box.width, box.height);
        xdg_positioner_set_anchor_rect(made, box.x, box.y, 1, 1);
        xdg_positioner_set_constraint_adjustment(made, in_.below(64));
        return made;
    }

    wl_region *region() {
        const uint32_t shape = in_.below(4);
        if (shape == 0) {
            return nullptr;
        }
        wl_region *made = client_.own(wl_compositor_create_region(compositor()));
        send_box(wl_region_add, made, in_.box());
        if (shape == 1) {
            wl_region_subtract(made, 3, 3, 5, 5);
        }
        return made;
    }

    template <class Request, class... Values> void tell(Request request, Values... values) {
        auto *manager = client_.global<wlfit_manager_v1>(wlfit_manager_v1_interface);
        if (manager == nullptr) {
            return;
        }
        if (it_.fit == nullptr) {
            wl_surface *extended = surface();
            it_.fit = client_.own(wlfit_manager_v1_get_surface(manager, extended));
        }
        request(it_.fit, values...);
    }

    template <class Request> void tell_box(Request request, Choices::Box box) {
        if (in_.below(4) == 3) {
            box = {-1, -1, -1, -1};
        }
        tell(request, box.x, box.y, box.width, box.height);
    }

    World &world_;
    Compositor &host_;
    Choices &in_;
    size_t subject_;
    size_t client_index_;
    Client &client_;
    Surface &it_;
};

struct Action {
    const char *name;
    void (Step::*run)();
    bool sets_surface_state = false;
};

#define DOES(name) {#name, &Step::name}
#define SETS(name) {#name, &Step::name, true}
// Some are listed twice, to come up more often.
constexpr Action actions[] = {
    DOES(toplevel),    DOES(toplevel),   DOES(popup),       DOES(popup),    DOES(layer),
    DOES(subsurface),  DOES(subsurface), DOES(show),        SETS(hide),     SETS(acknowledge),
    SETS(move),        SETS(arrange),    SETS(geometry),    DOES(commit),   SETS(attach),
    SETS(damage),      SETS(transform),  SETS(regions),     SETS(viewport), SETS(mode),
    SETS(mode),        SETS(mode),       SETS(filter),      SETS(gravity),  SETS(background),
    SETS(foreground),  SETS(source),     SETS(destination), SETS(target),   SETS(constrain),
    DOES(text_cursor), DOES(control),    DOES(destroy),     DOES(place),    DOES(place),
    DOES(handle),      DOES(output),     DOES(input),       DOES(input),    DOES(render),
    DOES(inspect),
};

void play(World &world, std::span<const uint8_t> bytes) {
    const Action &action = actions[bytes[0] % std::size(actions)];
    const size_t subject = bytes[1] % 32;
    const bool commits = action.sets_surface_state && (bytes[1] & 0x60) != 0x60;
    // Otherwise it reaches the compositor together with the next, with no idle callback between.
    const bool sent_at_once = bytes[1] < 0x80 || subject % 2 == 0;
    if (traced) {
        fprintf(stderr, "%s of %zu (surface %zu)%s%s:", action.name, subject,
                subject % surfaces_per_client, commits ? ", committed" : "",
                sent_at_once ? "" : ", held back");
    }
    Choices choices(bytes.subspan(2), traced);
    Step step(world, choices, subject);
    (step.*action.run)();
    if (commits) {
        step.commit();
    }
    if (traced) {
        fputc('\n', stderr);
    }
    if (sent_at_once) {
        world.exchange();
    }
}

void quiet_libraries() {
    const auto ignore = [](const char *, va_list) {};
    wlr_log_init(WLR_SILENT, nullptr);
    wl_log_set_handler_server(ignore);
    wl_log_set_handler_client(ignore);
}

void run(std::span<const uint8_t> input) {
    if (!traced) {
        quiet_libraries();
    }
    const std::unique_ptr<wlfit_options, decltype(&wlfit_options_destroy)> options{
        wlfit_options_create(), wlfit_options_destroy};
    if (!input.empty() && input.back() % 4 == 3) {
        wlfit_options_set(options.get(), "size", "24x16");
    }
    World world(options.get());
    for (; input.size() >= step_bytes; input = input.subspan(step_bytes)) {
        play(world, input.first(step_bytes));
    }
    world.exchange();
    for (Compositor::Window &window : world.host.windows) {
        world.check(window);
    }
}

} // namespace
} // namespace wlfit::test

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    wlfit::test::run({data, size});
    return 0;
}
