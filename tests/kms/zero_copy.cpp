// dmabuf clients, on the GLES2 renderer with Mesa's software rasterizer.
#include "kms/dmabuf.hpp"

#include <drm_fourcc.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

constexpr PixelSize screen{320, 240};
constexpr PixelSize source{80, 80};

Setup on_gles2(const Card &card, const Command &flags) {
    return card.drives({.output = screen, .flags = flags}, "gles2");
}

SCENARIO(gles2_scans_a_dmabuf_out_with_no_copy, {Kind::sway}) {
    const Card card(Card::Model::stock);
    Host host(kind, on_gles2(card, {"--mode", "one-to-one"}));
    Client &client = host.client();
    constexpr Box centred{120, 80, 80, 80};
    constexpr Box in_bar{4, 200, 30, 20};
    const Overlays both{{"AR24", {0, 0, 30, 20}, in_bar}, {"XR24", {0, 0, 80, 80}, centred}};

    // First from shared memory, which this renderer copies on the GPU.
    Player player(client, source, in_bar);
    card.expect_overlays(client, both);
    player.advance(3);
    Checksums().wait_for(player.screen(screen, centred));

    Dmabuf buffers[] = {{client, source, DRM_FORMAT_XRGB8888},
                        {client, source, DRM_FORMAT_XRGB8888}};
    size_t frame = 0;
    const auto advance = [&] {
        buffers[++frame % 2].attach_to(player.window);
        player.window.commit_and_wait();
    };
    advance();
    expect_reason(host, 0, "its own buffer is on a plane");
    expect_steady_frames(advance, card.probe, &probe_counts::kernel_commits);

    const Log &presented = presentation_feedback(player.window);
    advance();
    client.wait_for("feedback", [&] { return presented.count("presented") > 0; });
    constexpr int32_t zero_copy = 0x8;
    expect((presented.last("presented").whole(6) & zero_copy) != 0, "the zero-copy flag");

    // The screen follows the client's memory with no commit at all.
    Dmabuf &on_screen = buffers[frame % 2];
    on_screen.paint(player.content = Picture::card(source, 99));
    Checksums().wait_for(player.screen(screen, centred));

    // A buffer comes back only once the one after it is on screen.
    const size_t releases = client.log(on_screen.proxy).count("release");
    Dmabuf &next = buffers[(frame + 1) % 2];
    next.paint(player.content = Picture::card(source, 100));
    {
        Checksums checksums;
        usleep(50'000);
        client.sync();
        expect_eq(client.log(on_screen.proxy).count("release"), releases, "releases on screen");
        next.attach_to(player.window);
        wl_surface_commit(player.window.proxy);
        client.wait_for("a release",
                        [&] { return client.log(on_screen.proxy).count("release") > releases; });
        on_screen.paint(Picture(source, red));
        checksums.wait_for(player.screen(screen, centred));
        checksums.expect_never(Picture(screen)
                                   .fill(centred, red)
                                   .draw(player.screen(screen, centred).part(in_bar), in_bar));
    }
    expect_same(host.screenshot(), player.screen(screen, centred));
}

SCENARIO(gles2_scales_nv12_on_a_plane_and_gives_hints, {Kind::cage}) {
    const Card card(Card::Model::scaling);
    Host host(kind, on_gles2(card, {}));
    Client &client = host.client();
    constexpr Box caption{100, 200, 120, 20};
    Player player(client, source, caption);
    DmabufFeedback feedback(player.window);
    const Dmabuf video(client, {128, 96}, DRM_FORMAT_NV12);
    // Mesa's software rasterizer cannot import it, which must not end the host. Then the probe
    // supplies the texture that wlroots needs.
    video.attach_to(player.window);
    player.window.commit();
    host.screenshot();
    card.probe->imports_any_buffer = 1;
    video.attach_to(player.window);
    player.window.commit_and_wait();
    card.expect_overlays(
        client, {{"NV12", {0, 0, 128, 96}, {0, 0, 320, 240}}, {"AR24", {0, 0, 120, 20}, caption}});
    expect_reason(host, 0, "its own buffer is on a plane");

    const std::vector<uint32_t> hinted = feedback.scan_out_formats();
    expect(std::ranges::count(hinted, DRM_FORMAT_XRGB8888) > 0, "a hint at XRGB8888");
    expect(std::ranges::count(hinted, DRM_FORMAT_XBGR8888) == 0, "none at what the planes lack");
    const size_t times_sent = feedback.times_sent();
    for (int i = 0; i < 3; i++) {
        video.attach_to(player.window);
        player.window.commit_and_wait();
    }
    expect_eq(feedback.times_sent(), times_sent, "feedback events");

    player.window.set_filter(Filter::nearest);
    player.window.commit_and_wait();
    expect(feedback.scan_out_formats().empty(), "no hint once no buffer can help");
}

} // namespace
} // namespace wlfit::test
