// Slices against a model of a GPU's sampler, which clamps only at the texture's edge.
#include "geometry/slices.hpp"
#include "support/check.hpp"
#include "unit/random.hpp"

namespace wlfit::test {
namespace {

BufferArea sample_point(const BufferArea &from, Transform transform, const PixelRect &to,
                        PixelPoint pixel) {
    const BufferArea upright = BufferArea::at({}, turned(from.size(), transform));
    const auto centre = fractional(pixel) + PixelPosition{0.5, 0.5};
    return turned_back(stretched({centre.x, centre.y, 0, 0}, fractional(to), upright), transform,
                       from.size())
        .moved(from.origin());
}

// Where a linear filter samples once it is held to the centres of the pixels in `limit`.
Point<BufferSpace, double> clamped(const BufferArea &point, const BufferRect &limit) {
    const BufferArea area = fractional(limit);
    return {std::clamp(point.x, area.x + 0.5, area.right() - 0.5),
            std::clamp(point.y, area.y + 0.5, area.bottom() - 0.5)};
}

TEST(slices_cover_each_pixel_once_and_sample_only_inside_the_source) {
    Random random;
    for (int round = 0; round < 2000; round++) {
        const BufferSize texture{random.between(1, 30), random.between(1, 30)};
        BufferRect source{random.between(0, texture.width - 1),
                          random.between(0, texture.height - 1)};
        source.width = random.between(1, texture.width - source.x);
        source.height = random.between(1, texture.height - source.y);
        const Transform transform = random.one_of(Transform::normal, Transform::flipped_270);
        const PixelRect to{random.between(-9, 9), random.between(-9, 9), random.between(10, 60),
                           random.between(10, 60)};
        const PixelRect visible = to.cut_to({0, 0, 40, 40});

        int64_t covered = 0;
        for (const Slice &each : slice(fractional(source), texture, transform, to, visible, true)) {
            const auto limit = fractional(texture);
            expect(each.from.x >= 0 && each.from.y >= 0 &&
                       each.from.x + each.from.width <= limit.width &&
                       each.from.y + each.from.height <= limit.height && visible.contains(each.to),
                   "a slice that wlroots accepts");
            for (int64_t i = 0; i < each.to.width * each.to.height; i++, covered++) {
                const PixelPoint pixel =
                    each.to.origin() + PixelPoint{i % each.to.width, i / each.to.width};
                const auto actual = clamped(sample_point(each.from, transform, each.to, pixel),
                                            BufferRect::at({}, texture));
                const auto wanted =
                    clamped(sample_point(fractional(source), transform, to, pixel), source);
                if (std::abs(actual.x - wanted.x) > 0.0001 ||
                    std::abs(actual.y - wanted.y) > 0.0001) {
                    fail_test(text(pixel, " samples ", actual, ", not ", wanted));
                }
            }
        }
        expect_eq(covered, visible.width * visible.height, "pixels covered");
    }
}

TEST(a_whole_texture_is_one_slice) {
    const PixelRect to{5, 5, 100, 90};
    expect_eq<size_t>(slice({0, 0, 20, 10}, {20, 10}, Transform::turn_90, to, to, true).size(), 1);
}

} // namespace
} // namespace wlfit::test
