// The compositor and the two clients that an input of the protocol fuzzer plays with.
#pragma once

#include "api/compositor.hpp"
#include "fuzz/connection.hpp"

#include "fractional-scale-v1-client-protocol.h"
#include "pointer-constraints-unstable-v1-client-protocol.h"
#include "text-input-unstable-v3-client-protocol.h"
#include "viewporter-client-protocol.h"
#include "wlfit-v1-client-protocol.h"
#include "xdg-shell-client-protocol.h"

#include "api/layer_shell_client.hpp"

#include <memory>

namespace wlfit::test {

inline constexpr size_t surfaces_per_client = 5;
inline constexpr int32_t longest_buffer_side = 96;

enum class Role { none, toplevel, popup, layer, subsurface, cursor, drag_icon };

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
    wp_fractional_scale_v1 *scale = nullptr;
    zwp_locked_pointer_v1 *lock = nullptr;
    zwp_confined_pointer_v1 *confinement = nullptr;
    wl_buffer *buffer = nullptr;
    int32_t width = 1;
    int32_t height = 1;
    bool has_grabbed = false;
    bool has_asked = false; // for a state, and so may be configured before its first commit
};

struct Client : Connection {
    using Connection::Connection;

    // Made on first use.
    wp_viewport *viewport_of(Surface &surface);

    std::array<Surface, surfaces_per_client> surfaces;
    wl_shm_pool *pool = nullptr;
    wl_pointer *pointer = nullptr;
    wl_data_device *data_device = nullptr;
    zwp_text_input_v3 *text_input = nullptr;
};

class World {
public:
    World(const wlfit_options *options, bool bare);

    // Lets the compositor and then the clients handle what the other side has sent.
    void exchange();
    // Connects it, if it is not connected.
    Client &client(size_t index);
    bool is_initialized(xdg_popup *proxy);

    // Each aborts if its promise is broken.
    void check_containment(Compositor::Window &window);
    void check_pointer() const;
    // Has every window answer its configures until none comes. An `obedient` one takes the size.
    void check_rest(bool obedient);

    Compositor host;
    std::array<std::unique_ptr<Client>, 2> clients;
};

} // namespace wlfit::test
