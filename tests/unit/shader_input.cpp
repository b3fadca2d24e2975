// What user shaders see of a window.
#include "geometry/shader_input.hpp"
#include "support/check.hpp"

#include <random>

namespace wlfit::test {
namespace {

SurfaceState surface_of_size(void *key, int64_t width, int64_t height) {
    return {.key = key,
            .size = {width, height},
            .buffer = {width, height},
            .crop = fractional(BufferRect{0, 0, width, height})};
}

// However the window is shown, each pixel that the crop leaves is copied, and nothing else.
TEST(a_shader_sees_the_cropped_pixels_one_to_one) {
    std::mt19937 random(26);
    const auto pick = [&](int64_t least, int64_t most) {
        return std::uniform_int_distribution<int64_t>(least, most)(random);
    };
    for (int round = 0; round < 2000; round++) {
        int keys[3]{};
        SurfaceState root = surface_of_size(&keys[0], pick(60, 900), pick(60, 900));
        root.above = {surface_of_size(&keys[1], 20, 10), surface_of_size(&keys[2], 9, 9)};
        root.above[0].position = {25, 27};
        root.above[1].foreground = true;
        const Margins crop{pick(0, 5), pick(0, 5), pick(0, 5), pick(0, 5)};
        const int64_t shadow = pick(0, 9);
        root.fitting = {.style = {.mode = static_cast<Mode>(pick(1, 6)),
                                  .margins = {pick(0, 30), 0, 0, pick(0, 30)},
                                  .crop = crop,
                                  .rotation = static_cast<Transform>(pick(0, 3))},
                        .box = {pick(100, 2000), pick(100, 2000)},
                        .geometry = SurfaceRect::at({}, root.size).grown(-shadow),
                        .shows_shadow = pick(0, 1) == 1};
        const Grid grid{{}, {4000, 4000}, 1 + static_cast<float>(pick(0, 4)) / 4};
        const Layout shown = lay_out(root, {.projection = Projection::native(grid, {7, 3})});
        const ShaderInput input =
            shader_input_of(root, shown.surfaces[0], [](void *, const SurfaceArea &) {
                return true;
            }).value_or(ShaderInput{});

        const SurfaceRect &window = root.fitting.geometry;
        const auto left =
            BufferRect::from_edges(window.x + crop.left, window.y + crop.top,
                                   window.right() - crop.right, window.bottom() - crop.bottom);
        expect_eq(input.size, same_in<PixelSpace>(left.size()), "the size");
        expect_eq(input.parts.size(), size_t{2}, "the parts");
        expect_eq(input.parts[0].from, fractional(left), "the root's source");
        expect_eq(input.parts[0].to, PixelRect::at({}, input.size), "the root's place");
        expect_eq(input.parts[1].to, PixelRect{25 - left.x, 27 - left.y, 20, 10}, "the subsurface");
        expect_eq(turned(input.output, root.fitting.style.rotation),
                  shown.surfaces[0].fit.value_or(Fit{}).mapping.content.size(), "the output");
        expect(input.is_opaque, "an opaque picture");
    }
}

} // namespace
} // namespace wlfit::test
