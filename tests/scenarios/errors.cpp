// Each misuse gets its named error, and harms no one else.
#include "support/host.hpp"
#include "support/surfaces.hpp"

namespace wlfit::test {
namespace {

struct Misuse {
    const char *name;
    const wl_interface *interface;
    uint32_t code; // as the XML numbers it
    void (*commit)(Toplevel &window);
};

constexpr const wl_interface *manager = &wlfit_manager_v1_interface;
constexpr const wl_interface *surface = &wlfit_surface_v1_interface;

void commit_source(Toplevel &window, const Box &source) {
    window.set_source(source);
    wl_surface_commit(window.proxy);
}

const Misuse misuses[] = {
    {"a second object", manager, 0,
     [](Toplevel &it) {
         it.fit();
         wlfit_manager_v1_get_surface(it.client.global<wlfit_manager_v1>(*manager), it.proxy);
     }},
    {"mode 6", surface, 0, [](Toplevel &it) { wlfit_surface_v1_set_mode(it.fit(), 6); }},
    {"x gravity 4", surface, 1, [](Toplevel &it) { wlfit_surface_v1_set_gravity(it.fit(), 4, 1); }},
    {"y gravity -1", surface, 1,
     [](Toplevel &it) { wlfit_surface_v1_set_gravity(it.fit(), 0, UINT32_MAX); }},
    {"filter 4", surface, 2, [](Toplevel &it) { wlfit_surface_v1_set_filter(it.fit(), 4); }},
    {"a source with no width", surface, 3, [](Toplevel &it) { it.set_source({0, 0, 0, 10}); }},
    {"a source left of the buffer", surface, 3,
     [](Toplevel &it) { it.set_source({-1, 0, 10, 10}); }},
    {"a source partly unset", surface, 3, [](Toplevel &it) { it.set_source({-1, -1, -1, 10}); }},
    {"a source one pixel too wide", surface, 4,
     [](Toplevel &it) { commit_source(it, {1, 0, 64, 48}); }},
    {"a source whose edge overflows", surface, 4,
     [](Toplevel &it) { commit_source(it, {INT32_MAX, 0, INT32_MAX, 1}); }},
    {"a buffer that shrinks under its source", surface, 4,
     [](Toplevel &it) {
         commit_source(it, {0, 0, 64, 48});
         it.client.sync();
         it.attach(Picture({64, 47}));
         wl_surface_commit(it.proxy);
     }},
    {"a destination with no height", surface, 5,
     [](Toplevel &it) { it.set_destination({0, 0, 10, 0}); }},
    {"a destination above the target", surface, 5,
     [](Toplevel &it) { it.set_destination({0, INT32_MIN, 10, 10}); }},
    {"a target of no size", surface, 6,
     [](Toplevel &it) { wlfit_surface_v1_set_target(it.fit(), 0, 0); }},
    {"a target partly unset", surface, 6,
     [](Toplevel &it) { wlfit_surface_v1_set_target(it.fit(), -1, 10); }},
    {"a target too large", surface, 6,
     [](Toplevel &it) { wlfit_surface_v1_set_target(it.fit(), 10, 32768); }},
    {"foreground 2", surface, 7,
     [](Toplevel &it) { wlfit_surface_v1_set_foreground(it.fit(), 2); }},
    {"a foreground toplevel", surface, 8,
     [](Toplevel &it) { wlfit_surface_v1_set_foreground(it.fit(), 1); }},
};

SCENARIO(each_misuse_gets_its_error_and_harms_no_one, every_host) {
    Host host(kind, {.flags = {"--filter", "nearest"}});
    Toplevel bystander(host.client());
    const Picture card = Picture::card({320, 240});
    bystander.map_fullscreen(card);
    wl_log_set_handler_client([](const char *, va_list) {});

    for (const Misuse &misuse : misuses) {
        printf("  %s\n", misuse.name);
        Client client(host.socket());
        Toplevel window(client);
        window.set_mode(Mode::fit);
        window.wait_for_configure();
        window.show(Picture({64, 48}, red));
        window.answers = false;
        misuse.commit(window);
        client.expect_error(*misuse.interface, misuse.code);
    }
    host.expect_screen(Picture({1280, 720}).draw(card, {160, 0, 960, 720}));
}

SCENARIO(an_object_whose_surface_is_gone_is_inert, every_host) {
    Host host(kind);
    Surface plain(host.client());
    // With no buffer, no source is outside it.
    plain.set_source({0, 0, 100, 100});
    plain.commit();
    const size_t events = plain.reports().size();
    wl_surface_destroy(plain.proxy);

    wlfit_surface_v1_set_mode(plain.fit(), 99);
    wlfit_surface_v1_set_gravity(plain.fit(), 99, 99);
    wlfit_surface_v1_set_filter(plain.fit(), 99);
    wlfit_surface_v1_set_background(plain.fit(), 1, 2, 3);
    plain.set_source({-5, 0, 0, 0});
    plain.set_destination({-5, 0, 0, 0});
    wlfit_surface_v1_set_target(plain.fit(), 0, 0);
    wlfit_surface_v1_set_foreground(plain.fit(), 1);
    host.client().sync();
    expect_eq(plain.reports().size(), events, "events");
    wlfit_surface_v1_destroy(plain.fit());
    host.client().sync();
}

SCENARIO(objects_outlive_their_manager, every_host) {
    Host host(kind);
    Toplevel window(host.client());
    window.fit();
    wlfit_manager_v1_destroy(host.client().global<wlfit_manager_v1>(*manager));
    window.set_mode(Mode::stretch);
    window.map_fullscreen(Picture({10, 10}, green));
    host.expect_screen(Picture({1280, 720}, green));
}

} // namespace
} // namespace wlfit::test
