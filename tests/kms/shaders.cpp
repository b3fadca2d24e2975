// User shaders under the GLES2 and Vulkan renderers, where buffers go both ways as dmabufs.
#include "kms/dmabuf.hpp"
#include "shaders/shaded.hpp"

#include <drm_fourcc.h>

namespace wlfit::test {
namespace {

constexpr PixelSize size{40, 30};

Picture filling(const Picture &picture) {
    return Picture(small::screen).draw(picture, Box::at({}, small::screen));
}

void expect_shaded(Kind kind, const std::string &renderer) {
    const Card card(Card::Model::stock);
    Host host(kind, card.drives({.output = small::screen,
                                 .flags = {"--filter", "nearest", "--planes", "off"}},
                                renderer));
    // wlroots 0.20 takes Vulkan's pixels through half floats, here twice.
    const int rounding = renderer == "vulkan" && WLROOTS_MINOR >= 20 ? 6 : 0;
    save_shader(host, "invert.glsl", inverting);
    Toplevel window(host.client());
    const Picture picture = Picture::card(size);
    window.map_fullscreen(picture);
    set(host, {"shader=invert"});
    host.expect_screen(filling(inverted(picture)), rounding);
    const std::string maps = contents_of(text("/proc/", the_shader_process(host), "/maps"));
    expect(maps.find("memfd:wlfit-shader") == std::string::npos, "no buffer in shared memory");

    Dmabuf rgb(host.client(), size, DRM_FORMAT_XRGB8888);
    rgb.paint(Picture::card(size, 1));
    rgb.attach_to(window);
    window.commit();
    host.expect_screen(filling(inverted(Picture::card(size, 1))), rounding);

    // The renderer converts YUV in its own way, so the video is also shown with no shader.
    Dmabuf video(host.client(), size, DRM_FORMAT_YUYV);
    video.paint(Picture(size, 0xa0706090));
    video.attach_to(window);
    window.commit();
    Picture shaded;
    expect(eventually([&] {
               shaded = host.screenshot();
               return shaded.at(0, 0) == shaded.at(80, 60);
           }),
           "the video");
    set(host, {"shader=none"});
    expect_same(shaded, inverted(host.screenshot()), rounding + 1);
}

SCENARIO(gles2_shares_dmabufs_with_a_shader, {Kind::kiosk}) {
    expect_shaded(kind, "gles2");
}

SCENARIO(vulkan_shares_dmabufs_with_a_shader, {Kind::cage}) {
    expect_shaded(kind, "vulkan");
}

SCENARIO(a_shader_takes_a_window_off_its_plane, {Kind::kiosk}) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({.output = small::screen, .flags = {"--planes", "always"}}));
    save_shader(host, "white.glsl", pass("MAIN", "vec4(1.0)"));
    Toplevel window(host.client());
    window.map_fullscreen(Picture(small::source, red));
    card.expect_planes(host.client(), {primary(small::source, small::fitted)});
    set(host, {"shader=white"});
    card.expect_screen(host.client(), Picture(small::screen).fill(small::fitted, white));
    expect_contains(host.run({"wlfitctl", "list"}), "a user shader draws it");
}

} // namespace
} // namespace wlfit::test
