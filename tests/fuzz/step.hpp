// One step of the protocol fuzzer: its subject, its values, and what the kinds of step share.
// Steps lean toward valid requests, since an error ends the client.
#pragma once

#include "fuzz/choices.hpp"
#include "fuzz/world.hpp"

namespace wlfit::test {

template <class Request, class Proxy>
void send_box(Request request, Proxy *proxy, Choices::Box box) {
    request(proxy, box.x, box.y, box.width, box.height);
}

class Step {
public:
    Step(World &world, Choices &choices, size_t subject);

    void commit() { wl_surface_commit(surface()); }
    void hide();
    void attach();

protected:
    // Made anew if it has been destroyed.
    wl_surface *surface();
    Surface &other() { return client_.surfaces[in_.below(surfaces_per_client)]; }
    wl_region *region();
    void destroy_role();
    void destroy_all();

    World &world_;
    Compositor &host_;
    Choices &in_;
    size_t subject_;
    size_t client_index_;
    Client &client_;
    Surface &it_;

private:
    wl_compositor *compositor();
};

struct Action {
    const char *name;
    void (*run)(const Step &step);
    bool sets_surface_state = false;
};

// For a table of actions. `Steps` is the file's own kind of Step.
#define DOES(name) {#name, [](const Step &step) { Steps{step}.name(); }}
#define SETS(name) {#name, [](const Step &step) { Steps{step}.name(); }, true}

// Each lists some actions more than once, so that they come up more often.
std::span<const Action> role_actions();
std::span<const Action> surface_actions();
std::span<const Action> scaling_actions();
std::span<const Action> host_actions();

} // namespace wlfit::test
