// Shared-memory clients on the pixman renderer, judged by the kernel's own plane state.
#include "kms/card.hpp"

#include <csignal>

#include <unistd.h>

namespace wlfit::test {
namespace {

constexpr PixelSize screen{320, 240};
constexpr PixelSize source{80, 80};
constexpr Box fitted{40, 0, 240, 240};
constexpr Box centred{120, 80, 80, 80};
constexpr Box in_bar{4, 200, 30, 20};
constexpr Box over_content{100, 200, 120, 20};

PlaneState content_at(const Box &to) {
    return {"XR24", Box::at({}, source), to};
}

PlaneState caption_at(const Box &to) {
    return {"AR24", Box::at({}, to.size()), to};
}

SCENARIO(stock_vkms_takes_what_is_unscaled_and_refuses_a_scale, every_host) {
    const Card card(Card::Model::stock);
    Host host(kind, card.drives({.output = screen, .flags = {"--mode", "one-to-one"}}));
    Client &client = host.client();
    Player player(client, source, in_bar);
    const Overlays both{caption_at(in_bar), content_at(centred)};
    card.expect_overlays(client, both);
    expect_shown(player.window, on_overlay);
    expect_eq(player.window.reports().last("overlays").whole(0), 1, "overlays");
    expect(host.child_environment().find("LIBLIFTOFF") == std::string::npos, "a clean environment");
    expect_steady_frames([&] { player.advance(); }, card.probe, &probe_counts::kernel_commits);
    {
        // A capture takes both off their planes, and they return.
        Checksums checksums;
        const Picture expected = player.screen(screen, centred);
        checksums.wait_for(expected);
        expect_same(host.screenshot(), expected);
        card.expect_overlays(client, {});
        card.expect_overlays(client, both);
        expect_shown(player.caption, on_overlay);
        usleep(50'000);
        checksums.expect_only(expected);
    }

    host.run({"wlfitctl", "set", "mode=fit"});
    expect_reason(host, 0, "the device refused it");
    expect_shown(player.caption, on_overlay);
    player.advance(2);
    const int64_t tests = card.probe->counts.kernel_tests;
    player.advance(6);
    expect(card.probe->counts.kernel_tests - tests <= 6, "a kernel test a frame at most");
    card.expect_overlays(client, {caption_at(in_bar)});
    expect_same(host.screenshot(), player.screen(screen, fitted), 2);
}

SCENARIO(a_scaling_device_takes_it_and_keeps_it_through_changes, every_host) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({.output = screen}));
    Client &client = host.client();
    Player player(client, source, over_content);
    const Overlays both{content_at(fitted), caption_at(over_content)};
    card.expect_overlays(client, both);
    expect_steady_frames([&] { player.advance(); }, card.probe, &probe_counts::kernel_commits);

    card.switch_to_terminal(2);
    card.expect_overlays(client, {});
    player.window.show(player.content);
    card.switch_to_terminal(1);
    player.advance(2);
    // From 0.19 wlroots makes the output anew, and most hosts give it its preferred mode.
    if (host.run({"wlr-randr"}).find("(preferred, current)") != std::string::npos) {
        host.set_output(screen);
        xdg_toplevel_set_fullscreen(player.window.role, nullptr);
    }
    card.expect_overlays(client, both);

    if (kind == Kind::sway || kind == Kind::labwc) {
        ScreenLock lock(host, screen, blue);
        expect_eq(card.overlays(), {}, "what is over the lock screen");
        lock.unlock();
        card.expect_overlays(client, both);
    }

    const Overlays larger{content_at({80, 0, 480, 480}), caption_at(over_content)};
    host.run({"wlr-randr", "--output", "Virtual-1", "--mode", "640x480"});
    card.expect_overlays(client, larger);

    host.run({"wlr-randr", "--output", "Virtual-1", "--off"});
    card.expect_overlays(client, {});
    host.run({"wlr-randr", "--output", "Virtual-1", "--on", "--mode", "640x480"});
    xdg_toplevel_set_fullscreen(player.window.role, nullptr);
    card.expect_overlays(client, larger);

    // Twelve times is beyond this device.
    player.content = Picture::card({40, 40});
    player.advance();
    expect_reason(host, 0, "the device refused it");
    card.expect_overlays(client, {caption_at(over_content)});

    player.window.unmap();
    card.expect_overlays(client, {});
    const std::unique_ptr<Process> other = host.start({"weston-simple-shm"});
    client.wait_for("a window", [&] {
        return host.run({"wlfitctl", "list"}).find("simple") != std::string::npos;
    });
    host.run({"wlfitctl", "set", "mode=fit"});
    client.wait_for("an overlay", [&] { return !card.overlays().empty(); });
    kill(other->pid(), SIGKILL);
    card.expect_overlays(client, {});
}

// With libliftoff each commit follows a test. On wlroots' own path none does.
void expect_the_hosts_own_path(const Card &card, Host &host, const std::string &why) {
    Player player(host.client(), source, in_bar);
    player.advance(2);
    const int64_t tests = card.probe->counts.kernel_tests;
    player.advance(3);
    expect_eq(card.probe->counts.kernel_tests, tests, "kernel tests");
    expect_eq(card.overlays(), {}, "what is on overlays");
    expect_reason(host, 0, why);
    expect_eq(player.window.reports().last("overlays").whole(0), 0, "overlays");
}

SCENARIO(planes_off_leaves_libliftoff_off, {Kind::cage}) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({.output = screen, .flags = {"--planes", "off"}}));
    expect_the_hosts_own_path(card, host, "planes are off");
}

SCENARIO(a_device_without_overlays_leaves_libliftoff_off, {Kind::kiosk}) {
    const Card card(Card::Model::stock, "enable_overlay=0");
    Host host(kind, card.drives({.output = screen}));
    expect_the_hosts_own_path(card, host, "no overlay planes");
}

} // namespace
} // namespace wlfit::test
