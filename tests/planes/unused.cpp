// Where planes must stay unused, and the guard around libliftoff.
#include "planes/player.hpp"

#include <dlfcn.h>

namespace wlfit::test {
namespace {

SCENARIO(headless_never_offloads, every_host) {
    Host host(kind, {.output = {320, 240}});
    Player player(host.client(), {80, 80}, {4, 200, 30, 20});
    host.record(true);
    player.advance(5);
    expect_same(host.take_frames().at(4).picture, player.screen({320, 240}, {40, 0, 240, 240}), 2);
    expect_reason(host, 0, "no overlay planes");
    expect_eq(player.window.reports().last("overlays").whole(0), 0, "overlays");
}

TEST(a_null_plane_never_reaches_libliftoff) {
    std::istringstream paths(required_variable("GUARDED_LIBRARIES"));
    for (std::string path; std::getline(paths, path, ':');) {
        void *library = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
        expect(library != nullptr, "to load " + path);
        auto *is_candidate = reinterpret_cast<bool (*)(void *, void *)>(
            dlsym(library, "liftoff_layer_is_candidate_plane"));
        char layer[256] = {};
        expect(is_candidate != nullptr && !is_candidate(layer, nullptr), "no candidate in " + path);
    }
}

} // namespace
} // namespace wlfit::test
