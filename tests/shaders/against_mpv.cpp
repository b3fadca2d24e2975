// Our own shaders, as wlfit shows them and as mpv does.
#include "shaders/shaded.hpp"

namespace wlfit::test {
namespace {

// Of 255, in any channel of any pixel.
constexpr int bound = 1;

// Gradients, noise, and stairs of several slopes.
Picture varied(PixelSize size) {
    Picture picture = Picture::card(size);
    picture.fill({0, 0, size.width / 2, size.height}, 0xff203050);
    for (int64_t x = 0; x < size.width / 2; x++) {
        picture.fill({x, x % size.height, 1, 1}, white).fill({x, x / 2 + 20, 1, 3}, 0xffe0a020);
        picture.fill({x, size.height - 6, 1, 6}, black + 0x010101 * static_cast<uint32_t>(4 * x));
    }
    return picture;
}

void expect_as_mpv(const std::string &name, const std::string &options, PixelSize size) {
    const Scratch folder;
    const Picture picture = varied(size);
    picture.save(folder.path("picture.png"));
    const std::string file = required_variable("OWN_SHADERS") + '/' + name + ".glsl";

    Host host(Kind::kiosk, with_software());
    Toplevel window(host.client());
    window.map_fullscreen(picture);
    set(host, {"mode=stretch", "shader=" + name, "shader_options=" + options});
    const Picture ours = host.screenshot();
    ours.save(text("shader-", name, '-', size, ".png"));
    expect(!difference(ours, Picture(shaded_screen).draw(picture, ours.box()), 30).empty(),
           "the shader to show");

    Host bare(Kind::sway, {.output = shaded_screen, .bare = true});
    const auto mpv = bare.start({"mpv", "--no-config", "--vo=gpu-next", "--gpu-api=opengl",
                                 "--gpu-context=wayland", "--gpu-sw=yes", "--fs", "--keepaspect=no",
                                 "--osc=no", "--osd-level=0", "--dither=no", "--target-trc=srgb",
                                 "--image-display-duration=inf", "--glsl-shaders=" + file,
                                 "--glsl-shader-opts=" + options, folder.path("picture.png")},
                                {{"LIBGL_ALWAYS_SOFTWARE", "1"}});
    bare.expect_screen(ours, bound);
}

TEST(crt_is_as_in_mpv) {
    expect_as_mpv("crt", "mask=0.3", {64, 44});
    expect_as_mpv("crt", "scanlines=1,mask_size=2,softness=0.1", {120, 107});
}

TEST(pixel_art_is_as_in_mpv) {
    expect_as_mpv("pixel-art", "slopes=1", {80, 60});
    expect_as_mpv("pixel-art", "tolerance=0.05,slopes=0", {71, 53});
}

} // namespace
} // namespace wlfit::test
