// scripts/demo.sh, headless: the game's 640x480 picture on a 1280x720 output.
#include "examples/shell.hpp"

#include <png.h>

namespace wlfit::test {
namespace {

// What is not bars, measured along the middle row and column, as labwc shows its cursor on a bar.
PixelRect picture_in(const std::string &path) {
    constexpr std::string_view bars = "\x1c\x23\x33";
    png_image image{.version = PNG_IMAGE_VERSION};
    expect(png_image_begin_read_from_file(&image, path.c_str()) != 0, "a PNG at " + path);
    image.format = PNG_FORMAT_RGB;
    std::string pixels(bars.size() * image.width * image.height, '\0');
    expect(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr) != 0, "its pixels");
    expect_eq(text(image.width, 'x', image.height), "1280x720", "the screenshot's size");

    const auto pixel = [&](int64_t x, int64_t y) {
        return std::string_view(pixels).substr((y * image.width + x) * bars.size(), bars.size());
    };
    int64_t left = image.width, top = image.height, right = 0, bottom = 0, lit = 0;
    for (int64_t x = 0; x < image.width; ++x) {
        if (const std::string_view colour = pixel(x, image.height / 2); colour != bars) {
            left = std::min(left, x);
            right = x + 1;
            lit += colour.find_first_not_of('\0') != std::string_view::npos ? 1 : 0;
        }
    }
    for (int64_t y = 0; y < image.height; ++y) {
        if (pixel(image.width / 2, y) != bars) {
            top = std::min(top, y);
            bottom = y + 1;
        }
    }
    const PixelRect picture{left, top, right - left, bottom - top};
    expect(lit > picture.width / 2, "the game, not a black window, in " + path);
    return picture;
}

std::string demo_script() {
    return "'" + required_variable("SOURCE_ROOT") + "/scripts/demo.sh'";
}

const bool hosts_added = [] {
    for (const std::string host : {"sway", "labwc", "cage"}) {
        add_test("the demo shows three modes in " + host, [host] {
            const Scratch scratch;
            // A desktop that does not answer is no desktop.
            const Outcome outcome =
                run_shell(scratch, "WAYLAND_DISPLAY=gone " + demo_script() + " shots " + host);
            expect_status(outcome, 0);
            const std::pair<const char *, PixelRect> expected[] = {
                {"shots/stretch.png", {0, 0, 1280, 720}},
                {"shots/fit.png", {160, 0, 960, 720}},
                {"shots/one-to-one.png", {320, 120, 640, 480}},
            };
            for (const auto &[file, content] : expected) {
                expect_contains(outcome.out, file);
                expect_eq(picture_in(scratch.path(file)), content, file);
            }
        });
    }
    return true;
}();

TEST(the_demo_names_the_hosts_that_it_knows) {
    const Outcome outcome = run_shell(Scratch(), demo_script() + " shots weston");
    expect_status(outcome, 2);
    expect_one_line(outcome, {"weston", "sway, labwc or cage"});
}

} // namespace
} // namespace wlfit::test
