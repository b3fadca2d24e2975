// The GLES2 renderer, on Mesa's software rasterizer: its pixels, and dmabuf clients.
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

// Between black and white source pixels, no two blended pixels are neighbours.
void expect_sharp_seams(const Picture &row) {
    const auto is_blended = [&](int64_t x) {
        const uint32_t value = row.at(x, 0) & 0xff;
        return value > 1 && value < 254;
    };
    int blended = 0;
    for (int64_t x = 1; x < row.size().width; x++) {
        expect(!is_blended(x - 1) || !is_blended(x), text("one blended pixel at ", x));
        blended += is_blended(x) ? 1 : 0;
    }
    expect(blended > 0, "blended pixels, which nearest would not have");
}

SCENARIO(gles2_draws_each_mode_and_filter, {Kind::kiosk}) {
    const Card card(Card::Model::stock);
    Host host(kind, on_gles2(card, {"--planes", "off", "--background", "#204060"}));
    Toplevel window(host.client());
    const Picture picture = Picture::card({70, 60});
    window.map_fullscreen(picture);
    const auto expect_drawn = [&](Mode mode, Filter filter, const Picture &expected,
                                  int tolerance) {
        window.set_mode(mode);
        window.set_filter(filter);
        window.commit();
        expect_same(host.screenshot(), expected, tolerance);
    };
    const auto bars = [] { return Picture(screen, 0xff204060); };

    // 70x60 covers 320x240 at 320x274.3, whose edges round down to -18 and 257.
    constexpr Box stretched{0, 0, 320, 240};
    constexpr Box fitted{20, 0, 280, 240};
    expect_drawn(Mode::stretch, Filter::linear, bars().draw(picture, stretched, Filter::linear), 2);
    expect_drawn(Mode::fit, Filter::linear, bars().draw(picture, fitted, Filter::linear), 2);
    expect_drawn(Mode::fill, Filter::linear,
                 bars().draw(picture, {0, -18, 320, 275}, Filter::linear), 2);
    expect_drawn(Mode::one_to_one, Filter::automatic, bars().draw(picture, {125, 90, 70, 60}), 0);
    expect_drawn(Mode::integer, Filter::automatic, bars().draw(picture, fitted), 0);
    expect_drawn(Mode::stretch, Filter::nearest, bars().draw(picture, stretched), 0);
    expect_drawn(Mode::fit, Filter::sharp, bars().draw(picture, fitted), 0);

    // By the next whole numbers above 320/70 and 240/60, then linearly.
    const auto two_passes = [&](const Picture &from, PixelSize whole, const Box &to) {
        return bars().draw(Picture(whole).draw(from, Box::at({}, whole)), to, Filter::linear);
    };
    expect_drawn(Mode::stretch, Filter::sharp, two_passes(picture, {350, 240}, stretched), 2);
    expect_drawn(Mode::fill, Filter::sharp, two_passes(picture, {350, 300}, {0, -18, 320, 275}), 2);

    Picture changed = picture;
    window.attach(changed.fill({10, 10, 7, 7}, white), Box{10, 10, 7, 7});
    expect_drawn(Mode::fill, Filter::sharp, two_passes(changed, {350, 300}, {0, -18, 320, 275}), 2);

    // Nothing bleeds in from around a source.
    window.attach(Picture({70, 60}, white).draw(picture.part({0, 0, 50, 50}), {9, 4, 50, 50}));
    window.set_source({9, 4, 50, 50});
    const Picture part = picture.part({0, 0, 50, 50});
    expect_drawn(Mode::stretch, Filter::linear, bars().draw(part, stretched, Filter::linear), 2);
    expect_drawn(Mode::stretch, Filter::sharp, two_passes(part, {350, 250}, stretched), 2);
    host.screenshot().save("gles2-sharp.png");

    host.set_output(screen, 1, 1);
    expect_same(host.screenshot(),
                Picture({240, 320})
                    .draw(Picture({250, 350}).draw(part, {0, 0, 250, 350}), {0, 0, 240, 320},
                          Filter::linear)
                    .transformed(1),
                2);
    host.set_output(screen);

    window.show(Picture::checkerboard({70, 60}));
    expect_sharp_seams(host.screenshot().part({0, 2, 320, 1}));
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
