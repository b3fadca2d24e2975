// What the linked library promises and the kiosk cannot show. The output is 320x180, so a 40x30
// picture is fitted at six times its size, 40 from the left.
#include "api/session.hpp"
#include "support/pointer.hpp"
#include "wlr/convert.hpp"

#include "api/layer_shell_client.hpp"
#include "text-input-unstable-v3-client-protocol.h"

#include <memory>

namespace wlfit::test {
namespace {

const Picture small({40, 30}, green);
const Picture fitted = Picture({320, 180}).fill({40, 0, 240, 180}, green);

std::vector<LayoutSize> node_sizes(wlr_scene &scene) {
    std::vector<LayoutSize> sizes;
    for_each_buffer(scene.tree.node, [&](const wlr_scene_buffer &node, LayoutPoint) {
        sizes.push_back({node.dst_width, node.dst_height});
    });
    return sizes;
}

TEST(null_options_are_the_defaults) {
    wlfit_options_destroy(nullptr);
    Session session(nullptr);
    Toplevel window(session.client);
    session.map(window, small);
    expect_same(session.screenshot(), fitted);
}

TEST(a_refused_option_says_why_and_changes_nothing) {
    std::unique_ptr<wlfit_options, decltype(&wlfit_options_destroy)> options{wlfit_options_create(),
                                                                             wlfit_options_destroy};
    const auto complaint = [&](const char *name, const char *value) {
        const char *line = wlfit_options_set(options.get(), name, value);
        return std::string(line != nullptr ? line : "");
    };
    expect_eq(complaint("gravity", "left"), "");
    const char *const refused[][3] = {
        {"gravity", "up", "top-left"},     {"mode", "huge", "one-to-one"},
        {"size", "32768x1", "32767"},      {"verbose", "loud", "off"},
        {"scale-maximized", "no!", "off"},
    };
    for (const auto &[name, value, allowed] : refused) {
        expect_contains(complaint(name, value), text('"', value, '"'));
        expect_contains(complaint(name, value), allowed);
    }
    expect_contains(complaint("colour", "red"), "\"colour\"");
    expect(complaint("mode", "a\nb").find('\n') == std::string::npos, "one line");

    Session session(options.get());
    options.reset();
    Toplevel window(session.client);
    session.map(window, small);
    expect_same(session.screenshot(), Picture({320, 180}).fill({0, 0, 240, 180}, green));
}

TEST(a_layer_surface_is_scaled_and_gets_its_own_coordinates) {
    Session session;
    Client &client = session.client;
    Pointer pointer(client);
    Surface panel(client);
    auto *layer = client.watch(zwlr_layer_shell_v1_get_layer_surface(
        client.global<zwlr_layer_shell_v1>(zwlr_layer_shell_v1_interface), panel.proxy, nullptr,
        ZWLR_LAYER_SHELL_V1_LAYER_TOP, "panel"));
    zwlr_layer_surface_v1_set_anchor(layer, ZWLR_LAYER_SURFACE_V1_ANCHOR_BOTTOM |
                                                ZWLR_LAYER_SURFACE_V1_ANCHOR_LEFT |
                                                ZWLR_LAYER_SURFACE_V1_ANCHOR_RIGHT);
    zwlr_layer_surface_v1_set_size(layer, 0, 60);
    panel.set_mode(Mode::fit);
    panel.commit();
    zwlr_layer_surface_v1_ack_configure(layer, client.log(layer).last("configure").serial());
    panel.show(small);

    expect_same(session.screenshot(), Picture({320, 180}, backdrop)
                                          .fill({0, 120, 320, 60}, black)
                                          .fill({120, 120, 80, 60}, green));
    session.host.move_pointer(141, 170);
    pointer.expect_at(panel, {10.5, 25});
    session.host.move_pointer(119, 170);
    pointer.expect_nowhere();
}

TEST(a_text_cursor_reaches_the_host_in_its_units) {
    Session session;
    Client &client = session.client;
    Toplevel window(client);
    auto *input = zwp_text_input_manager_v3_get_text_input(
        client.global<zwp_text_input_manager_v3>(zwp_text_input_manager_v3_interface),
        seat_of(client));
    session.map(window, small);
    session.host.focus(session.host.windows.back().surface);

    const wlr_text_input_v3 *seen =
        wl_container_of(session.host.text_inputs->text_inputs.next, seen, link);
    zwp_text_input_v3_enable(input);
    zwp_text_input_v3_set_cursor_rectangle(input, 10, 5, 2, 8);
    // A second commit must not scale it a second time.
    for (int commit = 0; commit < 2; commit++) {
        zwp_text_input_v3_commit(input);
        client.sync();
        expect_eq(rect_in<LayoutSpace>(seen->current.cursor_rectangle), {100, 30, 12, 48});
    }
}

TEST(a_second_scene_shows_the_window_unscaled) {
    Session session;
    Toplevel window(session.client);
    session.map(window, small);
    {
        const std::unique_ptr<wlr_scene_tree, DestroyNode> capture{&wlr_scene_create()->tree};
        wlr_scene_tree *tree = wlfit_scene_xdg_surface_create(
            session.host.context, capture.get(), session.host.windows.back().toplevel->base);
        window.show(Picture({80, 60}, green));
        expect(node_sizes(scene_of(tree->node)) == std::vector<LayoutSize>{{80, 60}},
               "one node of the buffer's size");
        expect_same(session.screenshot(), fitted);
    }
    window.show(small);
    expect_same(session.screenshot(), fitted);
}

TEST(the_display_may_go_under_scaled_windows) {
    // Never torn down: wlroots would release buffers to a client whose display has gone.
    static Session &session = *new Session;
    Toplevel window(session.client);
    Subsurface child(window, 5, 5);
    child.set_mode(Mode::stretch);
    child.show(Picture({4, 4}, red));
    session.map(window, small);
    Popup popup(window, {0, 0, 10, 10});
    popup.map(Picture({10, 10}, blue));
    session.host.move_pointer(200, 100);
    expect(std::ranges::count(node_sizes(*session.host.scene), LayoutSize{240, 180}) == 1,
           "a scaled picture");

    session.host.destroy_display();
    expect(std::ranges::count(node_sizes(*session.host.scene), LayoutSize{240, 180}) == 0,
           "none of wlfit's nodes to outlive it");
    expect(session.host.hit(200, 100).surface == nullptr, "nothing of wlfit's to be hit");
}

} // namespace
} // namespace wlfit::test
