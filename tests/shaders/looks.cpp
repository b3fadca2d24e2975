// What crt and pixel-art promise.
#include "shaders/shaded.hpp"

namespace wlfit::test {
namespace {

double light_of(uint32_t pixel) {
    return std::pow((pixel >> 8 & 0xff) / 255.0, 2.2);
}

// On flat grey, any band of a few scanlines has the light of any other.
SCENARIO(crt_is_even_at_any_ratio, {Kind::kiosk}) {
    Host host(kind, with_software({.flags = {"--shader", "crt", "--mode", "stretch"}}));
    Toplevel window(host.client());
    window.map_fullscreen(Picture({80, 60}, 0xff909090));
    for (const int64_t rows : {240, 170, 117, 107, 96, 80, 72, 68, 67, 53, 44, 31}) {
        window.show(Picture({rows + 9, rows}, 0xff909090));
        set(host, {"shader=crt"});
        const Picture screen = host.screenshot();
        const double period = std::max(2.0, 240.0 / static_cast<double>(rows));
        std::vector<double> bands;
        const auto reach = static_cast<int64_t>(4 * period);
        for (int64_t y = reach; y < 240 - reach; y++) {
            double sum = 0;
            for (int64_t by = -reach; by <= reach; by++) {
                sum += std::exp(-0.5 * std::pow(static_cast<double>(by) / period, 2)) *
                       light_of(screen.at(1, y + by));
            }
            bands.push_back(sum);
        }
        expect(std::ranges::max(bands) < 1.015 * std::ranges::min(bands),
               text("even bands with ", rows, " rows"));
        std::vector<double> column(240);
        for (int64_t y = 0; y < 240; y++) {
            column[y] = light_of(screen.at(1, y));
        }
        expect(std::ranges::max(column) > 1.5 * std::ranges::min(column), "scanlines");
        expect(screen.at(0, 0) != screen.at(1, 0), "a grille");
        expect_same(screen.part({3, 0, 317, 240}), screen.part({0, 0, 317, 240}), 1);
    }
}

SCENARIO(pixel_art_straightens_stairs_and_blurs_nothing, {Kind::kiosk}) {
    Host host(kind, with_software({.flags = {"--shader", "pixel-art"}}));
    Toplevel window(host.client());
    const auto shot = [&](const Picture &picture) {
        // So that set waits for this very picture.
        set(host, {"shader=none"});
        window.show(picture);
        set(host, {"shader=pixel-art"});
        return host.screenshot();
    };
    const Picture boxes =
        Picture({40, 30}, blue).fill({5, 5, 9, 7}, white).fill({20, 20, 1, 1}, red);
    window.map_fullscreen(boxes);
    expect_same(shot(boxes), Picture(shaded_screen).draw(boxes, Box::at({}, shaded_screen)));

    // White under a stair of `run` pixels to a step. Its ideal edge is y = (x + run / 2) / run.
    for (const int64_t run : {1, 2}) {
        Picture stairs({40, 30}, black);
        for (int64_t x = 0; x < 28; x++) {
            stairs.fill({x, x / run + 1, 1, 29 - x / run}, white);
        }
        const Picture screen = shot(stairs);
        for (int64_t x = 40; x < 180; x++) {
            const double edge = (static_cast<double>(x) + 0.5) / static_cast<double>(run) + 4;
            const auto y = static_cast<int64_t>(edge);
            expect(screen.at(x, y - 2) == black && screen.at(x, y + 1) == white,
                   text("a straight, sharp edge at ", x, " with steps of ", run));
        }
    }
}

} // namespace
} // namespace wlfit::test
