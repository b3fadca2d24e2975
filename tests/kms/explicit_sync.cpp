// A client that synchronizes its buffers by timeline, as GPU drivers do where the host offers it.
#include "kms/dmabuf.hpp"
#include "support/releases.hpp"

#include "linux-drm-syncobj-v1-client-protocol.h"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <unistd.h>
#include <xf86drm.h>

namespace wlfit::test {
namespace {

constexpr PixelSize screen{320, 240};
constexpr PixelSize source{70, 60};

wp_linux_drm_syncobj_manager_v1 *manager_of(Client &client) {
    return client.global<wp_linux_drm_syncobj_manager_v1>(
        wp_linux_drm_syncobj_manager_v1_interface);
}

class Timeline {
public:
    explicit Timeline(Client &client) : card_(open(card_path, O_RDWR | O_CLOEXEC)) {
        int file = -1;
        expect(drmSyncobjCreate(card_, 0, &handle_) == 0 &&
                   drmSyncobjHandleToFD(card_, handle_, &file) == 0,
               "a timeline");
        proxy = wp_linux_drm_syncobj_manager_v1_import_timeline(manager_of(client), file);
        close(file);
    }
    ~Timeline() { close(card_); }
    Timeline(const Timeline &) = delete;
    Timeline &operator=(const Timeline &) = delete;

    void signal(uint64_t point) {
        expect(drmSyncobjTimelineSignal(card_, &handle_, &point, 1) == 0, "to signal a point");
    }
    uint64_t reached() {
        uint64_t point = 0;
        expect(drmSyncobjQuery(card_, &handle_, &point, 1) == 0, "to read a timeline");
        return point;
    }

    wp_linux_drm_syncobj_timeline_v1 *proxy;

private:
    int card_;
    uint32_t handle_ = 0;
};

// wlroots 0.18 has no explicit synchronization.
SCENARIO(a_fenced_buffer_is_shown_when_acquired_and_released_when_replaced,
         desktops_from_wlroots(19)) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({.output = screen}, "gles2"));
    Client &client = host.client();
    Toplevel window(client);
    Picture shown = Picture::card(source);
    window.set_filter(Filter::nearest);
    window.map_fullscreen(shown);
    const auto expect_fitted = [&](Where where = Where::current()) {
        host.expect_screen(Picture(screen).draw(shown, {20, 0, 280, 240}), 0, "", where);
    };

    wp_linux_drm_syncobj_surface_v1 *points =
        wp_linux_drm_syncobj_manager_v1_get_surface(manager_of(client), window.proxy);
    Timeline acquire(client);
    Timeline releases[] = {Timeline(client), Timeline(client)};
    Dmabuf buffers[] = {{client, source, DRM_FORMAT_XRGB8888},
                        {client, source, DRM_FORMAT_XRGB8888}};
    const auto commit = [&](uint32_t frame) {
        buffers[frame % 2].attach_to(window);
        wp_linux_drm_syncobj_surface_v1_set_acquire_point(points, acquire.proxy, 0, frame);
        wp_linux_drm_syncobj_surface_v1_set_release_point(points, releases[frame % 2].proxy, 0,
                                                          frame);
        window.commit();
    };
    const auto expect_released = [&](uint32_t frame) {
        client.wait_for(text("the release of frame ", frame),
                        [&] { return releases[frame % 2].reached() == frame; });
    };

    for (uint32_t frame = 1; frame <= 4; frame++) {
        commit(frame);
        expect_fitted();
        buffers[frame % 2].paint(shown = Picture::card(source, frame));
        acquire.signal(frame);
        expect_fitted();
        expect_released(frame - 1);
        expect(releases[frame % 2].reached() < frame, "no release of the buffer on screen");
    }

    // With this filter a plane would take it, but for the fence.
    window.set_filter(Filter::linear);
    acquire.signal(5);
    commit(5);
    expect_released(4);
    expect_reason(host, 0, "a plane cannot wait for its fence");
    expect_eq(card.overlays(), {}, "what is on overlays");

    window.unmap();
    wp_linux_drm_syncobj_surface_v1_destroy(points);
    expect_released(5);
}

} // namespace
} // namespace wlfit::test
