// The in-process compositor with one output and one client.
#pragma once

#include "api/compositor.hpp"
#include "support/surfaces.hpp"

namespace wlfit::test {

inline constexpr uint32_t backdrop = black | Compositor::backdrop;

struct Session {
    explicit Session(const wlfit_options *options = nullptr, bool bare = false,
                     PixelSize output = {320, 180})
        : host(options, bare), client(host.connect(), [this] { serve(); }) {
        host.plug(clamp_to_int32(output.width), clamp_to_int32(output.height));
    }

    void serve() {
        host.dispatch();
        if (draws) {
            host.render();
        }
    }

    // Gives the newest window a box, then maps it.
    void map(Toplevel &window, const Picture &picture,
             Compositor::State state = Compositor::State::fullscreen, wlr_box box = {}) {
        client.sync();
        host.place(host.windows.back(), state, box);
        window.wait_for_configure();
        window.show(picture);
    }

    Picture screenshot() {
        client.sync();
        Picture picture;
        host.render([&](const wlr_scene_output &output, wlr_buffer &frame) {
            pixman_image_t *image =
                wlr_pixman_renderer_get_buffer_image(output.output->renderer, &frame);
            picture = Picture({frame.width, frame.height});
            std::copy_n(pixman_image_get_data(image), frame.width * frame.height, picture.data());
        });
        return picture;
    }

    bool draws = true;
    Compositor host;
    Client client;
};

} // namespace wlfit::test
