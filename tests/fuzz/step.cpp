#include "fuzz/step.hpp"

namespace wlfit::test {

Step::Step(World &world, Choices &choices, size_t subject)
    : world_(world), host_(world.host), in_(choices), subject_(subject),
      client_index_(subject % 8 == 7 ? 1 : 0), client_(world.client(client_index_)),
      it_(client_.surfaces[subject % surfaces_per_client]) {}

void Step::hide() {
    // wlroots 0.18 fails an assertion if a first commit maps a window and the second unmaps it.
    if (it_.has_asked) {
        commit();
        commit();
    }
    wl_surface_attach(surface(), nullptr, 0, 0);
}

void Step::attach() {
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

wl_surface *Step::surface() {
    if (it_.proxy == nullptr) {
        destroy_all();
        it_.proxy = client_.own(wl_compositor_create_surface(compositor()));
    }
    return it_.proxy;
}

wl_compositor *Step::compositor() {
    return client_.global<wl_compositor>(wl_compositor_interface, 4);
}

wl_region *Step::region() {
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

void Step::destroy_role() {
    if (it_.proxy != nullptr && it_.role != Role::subsurface && in_.flag()) {
        hide();
        commit();
    }
    client_.destroy(it_.toplevel);
    client_.destroy(it_.popup);
    client_.destroy(it_.subsurface);
    client_.destroy(it_.layer, ZWLR_LAYER_SURFACE_V1_DESTROY);
}

void Step::destroy_all() {
    destroy_role();
    client_.destroy(it_.base);
    client_.destroy(it_.proxy);
    it_ = {};
}

} // namespace wlfit::test
