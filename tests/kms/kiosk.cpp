// The kiosk's flags for its outputs and its cursor, on a console.
// The displays have 160x120 and 320x240.
#include "kms/card.hpp"
#include "support/pointer.hpp"

namespace wlfit::test {
namespace {

using namespace small;

constexpr PixelSize large{320, 240};
const Picture game = Picture::card(source);

void replug(const Card &card, Client &client, int output) {
    const size_t before = client.output_names().size();
    card.connect(output, false);
    client.wait_for("the unplug", [&] { return client.output_names().size() < before; });
    card.connect(output, true);
    client.wait_for("the plug", [&] { return client.output_names().size() == before; });
}

SCENARIO(the_output_flags_hold_after_a_consoles_display_comes_back, {Kind::kiosk}) {
    const Card card(Card::Model::scaling, "outputs=2");
    Host host(kind, card.drives({.flags = {"--output", "Virtual-2", "--output-size", "320x240",
                                           "--output-scale", "2", "--output-transform", "180",
                                           "--filter", "nearest"}}));
    Client &client = host.client();
    Toplevel window(client);
    window.map_fullscreen(game);
    for (int round = 0; round < 2; ++round) {
        window.commit_and_wait();
        expect(client.output_names() == std::vector<std::string>{"Virtual-2"}, "one output");
        expect_eq(window.configured_size(), screen, "the window's size");
        host.expect_screen(Picture(large).draw(game, {10, 0, 300, 240}).transformed(2));
        replug(card, client, 1);
    }
}

SCENARIO(a_mode_that_a_console_lacks_gets_one_line, {Kind::kiosk}) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({.flags = {"--output-size", "320x240@75"}}));
    expect_eq(host.screenshot().size(), screen, "the mode");
    const std::string log = host.log();
    const size_t start = log.find("wlfit-kiosk: Virtual-1 has no mode 320x240@75");
    expect(start != std::string::npos, "a line in " + log);
    const std::string line = log.substr(start, log.find('\n', start) - start);
    expect_contains(line, "it has 160x120@");
    expect_contains(line, ", 320x240@");
}

SCENARIO(each_mirror_on_a_console_has_a_plane_of_its_own, {Kind::kiosk}) {
    const Card card(Card::Model::scaling, "outputs=2 overlays=2");
    Host host(kind, card.drives({.flags = {"--mirror", "--output-size", "320x240", "--background",
                                           "#00f", "--planes", "auto"}}));
    Client &client = host.client();
    Toplevel window(client);
    window.map_fullscreen(game);
    for (uint32_t round = 1; round <= 3; ++round) {
        const Picture frame = Picture::card(source, round);
        client.wait_for("two planes", [&] {
            window.attach(frame);
            window.commit_and_wait();
            return !card.planes(0).empty() && !card.planes(1).empty();
        });
        card.expect_planes(client, {overlay(source, {10, 0, 300, 240})}, 0);
        card.expect_planes(client, {overlay(source, fitted)}, 1);
        card.expect_screen(client, Picture(large, blue).draw(frame, {10, 0, 300, 240}), 2, 0);
        card.expect_screen(client, Picture(screen, blue).draw(frame, fitted), 2, 1);
        if (round < 3) {
            replug(card, client, static_cast<int>(round % 2));
        }
    }
}

SCENARIO(a_hidden_cursor_leaves_a_consoles_cursor_plane, {Kind::sway, Kind::kiosk}) {
    const Card card(Card::Model::scaling, "like=msm");
    Host host(kind, card.drives({.environment = {{"RIG_SHOW_CURSOR", "1"}}}));
    Client &client = host.client();
    Pointer pointer(client);
    Toplevel window(client);
    window.map_fullscreen(game);
    host.move_pointer({40, 50});
    Surface arrow(client);
    wl_pointer_set_cursor(pointer.proxy, pointer.log().last("enter").serial(), arrow.proxy, 0, 0);
    arrow.show(Picture({8, 8}, white));
    card.expect_planes(
        client, {primary(source, fitted), {"cursor", "AR24", {0, 0, 32, 32}, {40, 50, 32, 32}}});

    host.run({"wlfitctl", "set", "cursor=hidden"});
    host.move_pointer({60, 50});
    card.expect_planes(client, {primary(source, fitted)});
    card.expect_screen(client, Picture(screen).draw(game, fitted));

    host.run({"wlfitctl", "reset"});
    client.wait_for("the cursor", [&] { return card.screen(screen).at(64, 54) == white; });
}

} // namespace
} // namespace wlfit::test
