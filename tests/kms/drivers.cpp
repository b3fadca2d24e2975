// The table of drivers in docs/planes.md, on models of their limits.
#include "kms/sync.hpp"

#include <drm_fourcc.h>

namespace wlfit::test {
namespace {

using namespace small;

struct Driver {
    const char *name;
    const char *kernel_name;
    bool has_timelines;
    bool shows_video;
    bool scales_overlays;
};

constexpr Driver drivers[] = {
    {"amdgpu", "amdgpu", true, true, true}, {"i915", "i915", true, true, true},
    {"vc4", "vc4", false, true, true},      {"vop2", "rockchip", false, false, true},
    {"msm", "msm", true, false, false},
};

void expect_games(const Card &card, Host &host, const Driver &driver) {
    Client &client = host.client();
    Toplevel game(client);
    game.map_fullscreen(Picture(source));
    const auto expect_on_primary = [&](uint32_t seed, Where where = Where::current()) {
        game.commit_and_wait();
        card.expect_planes(client, {primary(source, fitted)}, 0, where);
        card.expect_screen(client, Picture(screen).draw(Picture::card(source, seed), fitted), 0, 0,
                           where);
    };
    Dmabuf gl(client, source, DRM_FORMAT_XRGB8888);
    gl.paint(Picture::card(source, 1));
    gl.attach_to(game);
    expect_on_primary(1);

    // Without explicit synchronization a Vulkan game presents as a GL game does.
    expect_eq(ExplicitSync::is_offered(client), WLROOTS_MINOR >= 19 && driver.has_timelines,
              "explicit synchronization");
    if (ExplicitSync::is_offered(client)) {
        ExplicitSync sync(game);
        Dmabuf vulkan(client, source, DRM_FORMAT_XRGB8888);
        vulkan.paint(Picture::card(source, 2));
        sync.attach(vulkan);
        expect_on_primary(2);
    }

    gl.attach_to(game);
    game.commit();
    host.run({"wlfitctl", "set", "background=#0000ff"});
    const Filter filter = driver.scales_overlays ? Filter::nearest : Filter::linear;
    card.expect_screen(client, Picture(screen, blue).draw(Picture::card(source, 1), fitted, filter),
                       2);
    card.expect_planes(client, driver.scales_overlays ? Planes{overlay(source, fitted)} : Planes{});
    game.unmap();
}

void expect_video(const Card &card, Client &client, const Driver &driver) {
    Player player(client, source, caption);
    const Dmabuf video(client, source, DRM_FORMAT_NV12);
    card.probe->imports_any_buffer = 1;
    video.attach_to(player.window);
    player.window.commit_and_wait();
    card.expect_planes(client, driver.shows_video
                                   ? Planes{primary(source, fitted, "NV12"), caption_at(caption)}
                                   : Planes{caption_at(caption)});
    player.window.unmap();

    // Alone and at the screen's size it suits the scene's own scan-out, which sets no encoding.
    Toplevel alone(client);
    alone.set_mode(Mode::fit);
    alone.map_fullscreen(Picture(screen));
    const Dmabuf whole(client, screen, DRM_FORMAT_NV12);
    whole.attach_to(alone);
    alone.commit_and_wait();
    alone.commit_and_wait();
    expect_shown(alone, driver.shows_video ? on_primary : composited);
    alone.unmap();
}

void expect_turned_kiosk(const Card &card, Host &host) {
    host.run({"wlr-randr", "--output", "Virtual-1", "--transform", "90"});
    Toplevel kiosk(host.client());
    const Picture picture = Picture::card({40, 50});
    kiosk.map_fullscreen(picture);
    card.expect_planes(host.client(), {primary(source, fitted)});
    card.expect_screen(host.client(),
                       Picture({120, 160}).draw(picture, {0, 5, 120, 150}).transformed(1));
}

const bool added = std::ranges::all_of(drivers, [](const Driver &driver) {
    return add_scenario(text("like_", driver.name), {Kind::sway}, [&driver](Kind kind) {
        const Card card(Card::Model::scaling, text("like=", driver.name));
        Host host(kind, card.drives({}, "gles2"));
        expect_games(card, host, driver);
        expect_info(host,
                    {text("driver     ", driver.kernel_name, " 1.0.0\n"), "renderer   gles2\n",
                     "GPU        llvmpipe", "limit      16384 ", " primary", " overlay", "XR24"});
        expect_video(card, host.client(), driver);
        expect_turned_kiosk(card, host);
    });
});

} // namespace
} // namespace wlfit::test
