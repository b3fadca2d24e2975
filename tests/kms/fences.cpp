// Buffers that a client hands over before its GPU has finished them.
#include "kms/sync.hpp"
#include "support/releases.hpp"

#include <drm_fourcc.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

using namespace small;

// First on the primary plane, and then on an overlay.
void expect_the_old_frame_until_the_fence_signals(Kind kind, bool is_explicit) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({}, "gles2"));
    Client &client = host.client();
    Toplevel window(client);
    window.map_fullscreen(Picture(source));
    std::optional<ExplicitSync> sync;
    if (is_explicit) {
        sync.emplace(window);
    }
    uint32_t seed = 0;
    for (const uint32_t bars : {black, blue}) {
        Dmabuf old(client, source, DRM_FORMAT_XRGB8888);
        Dmabuf next(client, source, DRM_FORMAT_XRGB8888);
        const auto draw = [&](Dmabuf &buffer) {
            buffer.paint(Picture::card(source, ++seed));
            return Picture(screen, bars).draw(Picture::card(source, seed), fitted);
        };
        const Picture before = draw(old);
        const size_t old_frame = sync ? sync->attach(old) : (old.attach_to(window), 0);
        const auto is_released = [&] {
            return sync ? sync->is_released(old_frame) : client.log(old.proxy).count("release") > 0;
        };
        window.commit_and_wait();
        card.expect_planes(client, {(bars == black ? primary : overlay)(source, fitted, "XR24")});
        card.expect_screen(client, before);

        Checksums checksums;
        const Fence fence;
        next.paint(Picture(source, red));
        if (sync) {
            sync->attach(next, &fence);
        } else {
            next.add_fence(fence.sync_file);
            next.attach_to(window);
        }
        const int64_t commits = card.probe->counts.kernel_commits;
        window.commit();
        client.wait_for("the commit", [&] { return card.probe->counts.kernel_commits > commits; });
        usleep(100'000);
        client.sync();
        checksums.expect_only(before);
        expect(!is_released(), "no release of the buffer on screen");

        const Picture after = draw(next);
        fence.signal();
        client.wait_for("the release", is_released);
        old.paint(Picture(source, red));
        checksums.expect_in_order({before, after});
        host.run({"wlfitctl", "set", "background=#0000ff"});
    }
}

SCENARIO(a_plane_waits_for_an_implicit_fence, {Kind::kiosk}) {
    expect_the_old_frame_until_the_fence_signals(kind, false);
}

// wlroots 0.18 has no explicit synchronization.
SCENARIO(a_plane_waits_for_an_acquire_point, desktops_from_wlroots(19)) {
    expect_the_old_frame_until_the_fence_signals(kind, true);
}

SCENARIO(a_composited_buffer_is_released_when_replaced, desktops_from_wlroots(19)) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({.flags = {"--planes", "off", "--filter", "nearest"}}, "gles2"));
    Client &client = host.client();
    Toplevel window(client);
    window.map_fullscreen(Picture(source));
    ExplicitSync sync(window);
    Dmabuf buffers[] = {{client, source, DRM_FORMAT_XRGB8888},
                        {client, source, DRM_FORMAT_XRGB8888}};
    for (uint32_t frame = 0; frame < 4; frame++) {
        buffers[frame % 2].paint(Picture::card(source, frame));
        sync.attach(buffers[frame % 2]);
        window.commit();
        card.expect_screen(client, Picture(screen).draw(Picture::card(source, frame), fitted));
        client.wait_for("a release", [&] { return frame == 0 || sync.is_released(frame - 1); });
        expect(!sync.is_released(frame), "no release of the buffer on screen");
    }
}

} // namespace
} // namespace wlfit::test
