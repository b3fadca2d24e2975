// Planes while outputs, sessions and clients come and go.
#include "kms/card.hpp"

#include <set>

#include <xf86drmMode.h>

namespace wlfit::test {
namespace {

using namespace small;

SCENARIO(planes_stay_right_through_changes, every_host) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives(with_freed_memory_overwritten()));
    Client &client = host.client();
    Player player(client, source, caption);
    const auto expect_fitted = [&](PixelSize size, const Box &to, Where where = Where::current()) {
        card.expect_planes(client, {primary(source, to), caption_at(caption)}, 0, where);
        card.expect_screen(client, player.screen(size, to, Filter::nearest), 0, 0, where);
    };
    expect_fitted(screen, fitted);

    card.switch_to_terminal(2);
    card.expect_planes(client, {primary(source, fitted)});
    card.switch_to_terminal(1);
    // From 0.19 wlroots makes the output anew.
    if (WLROOTS_MINOR >= 19) {
        player.advance();
        xdg_toplevel_set_fullscreen(player.window.role, nullptr);
    }
    expect_fitted(screen, fitted);

    if (kind == Kind::sway || kind == Kind::labwc) {
        ScreenLock lock(host, screen, blue);
        expect_eq(card.planes(), {}, "what is over the lock screen");
        card.expect_screen(client, Picture(screen, blue));
        lock.unlock();
        expect_fitted(screen, fitted);
    }

    host.run({"wlr-randr", "--output", "Virtual-1", "--mode", "320x240"});
    expect_fitted({320, 240}, {10, 0, 300, 240});
    host.run({"wlr-randr", "--output", "Virtual-1", "--off"});
    card.expect_planes(client, {});
    host.run({"wlr-randr", "--output", "Virtual-1", "--on", "--mode", "160x120"});
    xdg_toplevel_set_fullscreen(player.window.role, nullptr);
    expect_fitted(screen, fitted);

    // Twelve times is beyond this device.
    player.content = Picture::card({10, 10});
    player.advance();
    card.expect_planes(client, {caption_at(caption)});
    card.expect_screen(client, player.screen(screen, {20, 0, 120, 120}), 2);
    player.window.unmap();
    card.expect_planes(client, {});

    {
        Client other(host.socket());
        const Player doomed(other, source, caption);
        card.expect_planes(other, {primary(source, fitted), caption_at(caption)});
    }
    card.expect_planes(client, {});
    card.expect_screen(client, Picture(screen));
}

// Each page flip is of one CRTC, and has only planes that were last seen on it or nowhere.
void expect_each_flip_on_one_crtc(const std::vector<Request> &requests) {
    std::map<uint32_t, uint64_t> crtc_of;
    for (const Request &request : requests) {
        std::set<uint64_t> crtcs;
        for (const auto &[id, properties] : request.objects) {
            if ((request.flags & DRM_MODE_ATOMIC_TEST_ONLY) == 0 && properties.contains("FB_ID")) {
                crtcs.insert({crtc_of[id], properties.at("CRTC_ID")});
                crtc_of[id] = properties.at("CRTC_ID");
            }
        }
        crtcs.erase(0);
        const auto named = std::ranges::count_if(
            request.objects, [](const auto &object) { return object.second.contains("ACTIVE"); });
        expect(std::ssize(crtcs) <= named, "no plane of another CRTC");
    }
}

SCENARIO(two_outputs_share_one_overlay, desktops) {
    const Card card(Card::Model::scaling, "outputs=2 overlays=1");
    Host host(kind,
              card.drives(with_freed_memory_overwritten({.flags = {"--background", "#0000ff"}})));
    Client &client = host.client();
    Toplevel windows[] = {Toplevel(client, "first"), Toplevel(client)};
    uint32_t frame = 0;
    const auto play = [&] {
        for (int i = 0; i < 4; i++) {
            windows[0].show(Picture::card(source, ++frame));
            windows[1].attach(Picture::card(source, frame));
            windows[1].commit_and_wait();
        }
    };
    const auto expect_on = [&](int output, bool has_plane, Where where = Where::current()) {
        card.expect_planes(client, has_plane ? Planes{overlay(source, fitted)} : Planes{}, output,
                           where);
        card.expect_screen(client,
                           Picture(screen, blue)
                               .draw(Picture::card(source, frame), fitted,
                                     has_plane ? Filter::nearest : Filter::linear),
                           2, output, where);
    };
    windows[0].map_fullscreen(Picture::card(source), client.output("Virtual-1"));
    expect_on(0, true);
    windows[1].map_fullscreen(Picture::card(source), client.output("Virtual-2"));
    play();
    expect_on(0, true);
    expect_on(1, false);

    // A filter that no plane has frees the overlay.
    windows[0].set_filter(Filter::sharp);
    windows[0].set_mode(Mode::stretch);
    play();
    expect_on(1, true);
    windows[0].set_filter(Filter::linear);
    windows[0].set_mode(Mode::fit);
    play();
    expect_on(0, false);

    expect_each_flip_on_one_crtc(card.take_requests());

    // Unplugged with the overlay lit.
    card.connect(1, false);
    client.wait_for("one output", [&] { return client.output_names().size() == 1; });
    windows[1].unmap();
    if (kind == Kind::sway) {
        host.run({"swaymsg", "[app_id=first] focus"});
    }
    client.wait_for("the overlay", [&] {
        windows[0].commit_and_wait();
        return !card.planes(0).empty();
    });
    card.connect(1, true);
    client.wait_for("two outputs", [&] { return client.output_names().size() == 2; });
    expect_on(0, true);
    expect_each_flip_on_one_crtc(card.take_requests());
}

SCENARIO(an_overlay_gives_way_to_another_output, desktops) {
    const Card card(Card::Model::scaling, "outputs=2 narrow=1");
    Host host(kind,
              card.drives(with_freed_memory_overwritten({.flags = {"--background", "#0000ff"}})));
    Client &client = host.client();
    card.connect(1, false);
    client.wait_for("one output", [&] { return client.output_names().size() == 1; });
    Toplevel window(client);
    window.map_fullscreen(Picture::card(source));
    card.expect_planes(client, {overlay(source, fitted)});

    card.connect(1, true);
    client.wait_for("two outputs", [&] { return client.output_names().size() == 2; });
    card.expect_planes(client, {});
    card.expect_screen(
        client, Picture(screen, blue).draw(Picture::card(source), fitted, Filter::linear), 2);
    expect_reason(host, 0, "the device refused it");
}

} // namespace
} // namespace wlfit::test
