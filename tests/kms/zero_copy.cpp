// dmabuf clients, on the GLES2 renderer with Mesa's software rasterizer.
#include "kms/dmabuf.hpp"

#include <drm_fourcc.h>

namespace wlfit::test {
namespace {

using namespace small;

SCENARIO(a_dmabuf_is_scaled_with_no_copy, {Kind::sway}) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({}, "gles2"));
    Client &client = host.client();
    // First from shared memory, which this renderer copies on the GPU.
    Player player(client, source, caption);
    const auto expected = [&] { return player.screen(screen, fitted, Filter::nearest); };
    card.expect_screen(client, expected());

    Dmabuf buffers[] = {{client, source, DRM_FORMAT_XRGB8888},
                        {client, source, DRM_FORMAT_XRGB8888}};
    size_t frame = 0;
    const auto advance = [&] {
        buffers[++frame % 2].attach_to(player.window);
        player.window.commit_and_wait();
    };
    advance();
    expect_reason(host, 0, "its own buffer is on the primary plane");
    expect_steady_frames(advance, card.probe, &probe_counts::kernel_commits);
    const int64_t calls = card.probe->counts.drm_calls;
    advance();
    // From 0.19 wlroots also passes its own fences around.
    expect(WLROOTS_MINOR >= 19 || card.probe->counts.drm_calls == calls + 1, "one call a frame");

    const Log &presented = presentation_feedback(player.window);
    advance();
    client.wait_for("feedback", [&] { return presented.count("presented") > 0; });
    constexpr int32_t zero_copy = 0x8;
    expect((presented.last("presented").whole(6) & zero_copy) != 0, "the zero-copy flag");

    // The screen follows the client's memory with no commit at all.
    Dmabuf &on_screen = buffers[frame % 2];
    on_screen.paint(player.content = Picture::card(source, 99));
    const Picture before = expected();
    card.expect_screen(client, before);

    // A buffer comes back only once the one after it is on screen.
    const size_t releases = client.log(on_screen.proxy).count("release");
    Dmabuf &next = buffers[(frame + 1) % 2];
    next.paint(player.content = Picture::card(source, 100));
    {
        Checksums checksums;
        next.attach_to(player.window);
        wl_surface_commit(player.window.proxy);
        client.wait_for("a release",
                        [&] { return client.log(on_screen.proxy).count("release") > releases; });
        on_screen.paint(Picture(source, red));
        checksums.expect_in_order({before, expected()});
    }
    expect_same(host.screenshot(), player.screen(screen, fitted), 2);
}

void expect_each_turn(const Card &card, Player &player) {
    for (int transform = 0; transform < 8; transform++) {
        const Picture turned = player.content.transformed(transform);
        Dmabuf buffer(player.window.client, turned.size(), DRM_FORMAT_XRGB8888);
        buffer.paint(turned);
        buffer.attach_to(player.window);
        wl_surface_set_buffer_transform(player.window.proxy, transform);
        player.window.commit_and_wait();
        const auto on_plane = transform == 0 ? primary : overlay;
        card.expect_planes(player.window.client,
                           {on_plane(turned.size(), fitted, "XR24"), caption_at(caption)});
        card.expect_screen(player.window.client, player.screen(screen, fitted, Filter::nearest));
    }
    wl_surface_set_buffer_transform(player.window.proxy, 0);
}

void expect_alpha_ignored_where_opaque(const Card &card, Player &player) {
    Client &client = player.window.client;
    Dmabuf buffer(client, source, DRM_FORMAT_ARGB8888);
    buffer.paint(Picture(source, 0x00402010));
    buffer.attach_to(player.window);
    wl_surface_set_opaque_region(player.window.proxy, player.window.region(Box::at({}, source)));
    player.window.commit_and_wait();
    player.content = Picture(source, 0xff402010);
    card.expect_planes(client, {overlay(source, fitted), caption_at(caption)});
    card.expect_screen(client, player.screen(screen, fitted, Filter::nearest, blue));
}

SCENARIO(planes_take_turned_opaque_and_yuv_dmabufs_and_give_hints, {Kind::cage}) {
    const Card card(Card::Model::scaling);
    // The model has the name of vkms, which is not trusted to turn.
    Host host(kind, card.drives({.flags = {"--planes", "always"}}, "gles2"));
    Client &client = host.client();
    Player player(client, source, caption);
    DmabufFeedback feedback(player.window);
    expect_each_turn(card, player);
    host.run({"wlfitctl", "set", "background=#0000ff"});
    expect_alpha_ignored_where_opaque(card, player);

    // Green at three quarters, in BT.601's limited range. Taken for BT.709 it would be 161.
    Dmabuf video(client, source, DRM_FORMAT_NV12);
    video.fill_nv12(112, 72, 58);
    // Mesa's software rasterizer cannot import it, which must not end the host. Then the probe
    // supplies the texture that wlroots needs.
    video.attach_to(player.window);
    player.window.commit();
    host.screenshot();
    card.probe->imports_any_buffer = 1;
    video.attach_to(player.window);
    player.window.commit_and_wait();
    card.expect_planes(client, {overlay(source, fitted, "NV12"), caption_at(caption)});
    player.content = Picture(source, 0xff00bf00);
    card.expect_screen(client, player.screen(screen, fitted, Filter::nearest, blue), 1);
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

    player.window.set_filter(Filter::sharp);
    player.window.set_mode(Mode::stretch);
    player.window.commit_and_wait();
    expect(feedback.scan_out_formats().empty(), "no hint once no buffer can help");
}

} // namespace
} // namespace wlfit::test
