// Capturing one window, for which a host keeps a second scene of it.
#include "support/releases.hpp"
#include "support/surfaces.hpp"

#include "ext-foreign-toplevel-list-v1-client-protocol.h"
#include "ext-image-capture-source-v1-client-protocol.h"
#include "ext-image-copy-capture-v1-client-protocol.h"

#include <cstring>

namespace wlfit::test {
namespace {

// Of the first window, for as long as it lives.
class WindowCapture {
public:
    explicit WindowCapture(const Host &host) : client_(host.socket()) {
        const Log &windows = client_.log(
            client_.global<ext_foreign_toplevel_list_v1>(ext_foreign_toplevel_list_v1_interface));
        client_.sync();
        auto *source = ext_foreign_toplevel_image_capture_source_manager_v1_create_source(
            client_.global<ext_foreign_toplevel_image_capture_source_manager_v1>(
                ext_foreign_toplevel_image_capture_source_manager_v1_interface),
            static_cast<ext_foreign_toplevel_handle_v1 *>(windows.last("toplevel").objects.at(0)));
        session_ = client_.watch(ext_image_copy_capture_manager_v1_create_session(
            client_.global<ext_image_copy_capture_manager_v1>(
                ext_image_copy_capture_manager_v1_interface),
            source, 0));
        client_.wait_for("a size", [&] { return client_.log(session_).count("done") > 0; });
    }

    Picture next_frame() {
        const Event offer = client_.log(session_).last("buffer_size");
        const PixelSize size{offer.whole(0), offer.whole(1)};
        const Client::Buffer buffer = client_.buffer(
            size, offer.whole(0) * 4, client_.log(session_).last("shm_format").serial());
        auto *frame = client_.watch(ext_image_copy_capture_session_v1_create_frame(session_));
        ext_image_copy_capture_frame_v1_attach_buffer(frame, buffer.proxy);
        ext_image_copy_capture_frame_v1_damage_buffer(frame, 0, 0, offer.whole(0), offer.whole(1));
        ext_image_copy_capture_frame_v1_capture(frame);
        client_.wait_for("a frame", [&] { return client_.log(frame).count("ready") > 0; });
        ext_image_copy_capture_frame_v1_destroy(frame);

        Picture picture(size);
        memcpy(picture.data(), buffer.memory, static_cast<size_t>(size.width * size.height * 4));
        return picture;
    }

private:
    Client client_;
    ext_image_copy_capture_session_v1 *session_;
};

// No host of an earlier wlroots captures windows.
SCENARIO(a_window_capture_has_the_clients_own_picture_and_leaves_the_screen_alone,
         desktops_from_wlroots(20)) {
    Host host(kind, {.flags = {"--filter", "nearest"}});
    Toplevel window(host.client());
    window.map_fullscreen(Picture::card({320, 240}));
    WindowCapture capture(host);
    for (uint32_t seed = 1; seed <= 3; seed++) {
        const Picture picture = Picture::card({320, 240}, seed);
        window.show(picture);
        expect_same(capture.next_frame(), picture);
        host.expect_screen(Picture({1280, 720}).draw(picture, {160, 0, 960, 720}));
    }
}

} // namespace
} // namespace wlfit::test
