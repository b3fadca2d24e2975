// Seeded random jobs, with odd sizes and strides and a guard page at an edge of each image.
#include "scaler/harness.hpp"
#include "scaler/reference.hpp"

#include <random>

namespace wlfit::test {
namespace {

class Dice {
public:
    explicit Dice(uint32_t seed) : random_(seed) {}

    int64_t between(int64_t low, int64_t high) {
        return low + static_cast<int64_t>(random_() % static_cast<uint64_t>(high - low + 1));
    }
    bool one_in(int64_t chances) { return between(1, chances) == 1; }
    template <class Enum> Enum up_to(Enum last) {
        return static_cast<Enum>(between(0, static_cast<int64_t>(last)));
    }
    const Layout &layout() { return layouts()[between(0, std::ssize(layouts()) - 1)]; }

    // In 256ths, as wl_fixed_t has them.
    double fraction() { return static_cast<double>(between(0, 255)) / 256; }

private:
    std::mt19937 random_;
};

struct Sides {
    double start = 0;
    double length = 0;
    int64_t pixels = 0;
};

// Reaches each way of scaling: equal, whole and odd ratios, shrinking by less and by more than 2.
Sides roll_sides(Dice &dice, int64_t longest) {
    const int64_t pixels = dice.between(1, longest);
    const int64_t lengths[] = {pixels,
                               std::max<int64_t>(1, pixels / dice.between(2, 4)),
                               dice.between(1, pixels),
                               dice.between(1, pixels),
                               dice.between(pixels, 2 * pixels),
                               2 * pixels,
                               dice.between(2 * pixels, (dice.one_in(4) ? 10 : 5) * pixels)};
    Sides sides{static_cast<double>(dice.between(0, 9)),
                static_cast<double>(lengths[dice.between(0, std::ssize(lengths) - 1)]), pixels};
    sides.start += dice.one_in(4) ? dice.fraction() : 0;
    sides.length -= dice.one_in(4) ? dice.fraction() : 0;
    return sides;
}

Job roll_geometry(Dice &dice) {
    const bool wide = !dice.one_in(3);
    const Sides across = roll_sides(dice, wide ? 110 : 12);
    const Sides down = roll_sides(dice, wide ? 9 : 50);
    const Transform transform =
        dice.one_in(3) ? Transform::normal : dice.up_to(Transform::flipped_270);
    const Sides &x = swaps_axes(transform) ? down : across;
    const Sides &y = swaps_axes(transform) ? across : down;
    return {
        .from = {x.start, y.start, x.length, y.length},
        .transform = transform,
        .to = {dice.between(-across.pixels / 4, 3), dice.between(-down.pixels / 4, 3),
               across.pixels, down.pixels},
        .filter = filters[dice.between(0, std::ssize(filters) - 1)],
        .sharpness = static_cast<float>(dice.between(0, 8)) / 8,
    };
}

// A job with its images. Only rounded_out(from) of the source has memory.
struct Scene {
    explicit Scene(uint32_t seed)
        : dice(seed), job(roll_geometry(dice)),
          source{dice.layout(), rounded_out(job.from), dice.up_to(Guard::after_each),
                 static_cast<size_t>(dice.between(0, 7)), seed + 1},
          destination{dice.one_in(3) ? source.layout : dice.layout(),
                      {0, 0, std::max<int64_t>(1, job.to.right() + dice.between(-2, 2)),
                       std::max<int64_t>(1, job.to.bottom() + dice.between(-2, 2))},
                      dice.up_to(Guard::after_each),
                      static_cast<size_t>(dice.between(0, 7)),
                      seed + 2} {
        job.source = source.image(3);
        job.destination = destination.image();
    }

    void roll_composition() {
        job.blend = !dice.one_in(4);
        job.opacity = dice.one_in(2) ? 1 : static_cast<float>(dice.between(0, 100)) / 100;
        const bool mostly_opaque = dice.one_in(2);
        source.paint([&](int64_t x, int64_t y) {
            const Rgba noise = source.get(x, y);
            const double alpha = mostly_opaque && !dice.one_in(40) ? 1 : noise[3];
            return Rgba{noise[0] * alpha, noise[1] * alpha, noise[2] * alpha, alpha};
        });
    }

    PixelRect drawn() const { return job.to.cut_to(same_in<PixelSpace>(destination.rect)); }

    void expect_reference(const Kernels &kernels, double tolerance) const {
        std::vector<Rgba> expected;
        for_each_pixel(drawn(), [&](int64_t x, int64_t y) {
            expected.push_back(reference_pixel(job, source, x, y, destination.get(x, y)));
        });
        run(job, kernels);
        auto next = expected.begin();
        for_each_pixel(drawn(), [&](int64_t x, int64_t y) {
            expect_pixel(destination, x, y, *next++, tolerance, job);
        });
    }

    // Between 565 and 2101010 a colour is rounded to 8 bits on the way.
    double conversion_error() const {
        return source.layout.bytes + destination.layout.bytes == 6 &&
                       source.layout.bits[0] + destination.layout.bits[0] == 15
                   ? 0.5
                   : 0;
    }

    Dice dice;
    Job job;
    Canvas source;
    Canvas destination;
};

void for_each_scene(uint32_t first_seed, uint32_t count, const std::function<void(Scene &)> &body) {
    for (uint32_t seed = first_seed; seed < first_seed + count; ++seed) {
        Scene scene(seed);
        body(scene);
    }
}

// Cuts a rectangle into disjoint pieces.
void shatter(Dice &dice, const PixelRect &rect, int depth, std::vector<PixelRect> &pieces) {
    if (depth == 0) {
        pieces.push_back(rect);
        return;
    }
    PixelRect first = rect;
    PixelRect second = rect;
    if (dice.one_in(2)) {
        first.width = dice.between(0, rect.width);
        second = PixelRect::from_edges(first.right(), rect.y, rect.right(), rect.bottom());
    } else {
        first.height = dice.between(0, rect.height);
        second = PixelRect::from_edges(rect.x, first.bottom(), rect.right(), rect.bottom());
    }
    shatter(dice, first, depth - 1, pieces);
    shatter(dice, second, depth - 1, pieces);
}

KERNEL_TEST(nearest_is_exact) {
    for_each_scene(10000, 400, [&](Scene &scene) {
        scene.job.filter = Filter::nearest;
        scene.expect_reference(kernels, scene.conversion_error());
    });
}

KERNEL_TEST(linear_is_within_2_of_the_reference) {
    for_each_scene(20000, 400, [&](Scene &scene) {
        scene.job.filter = Filter::linear;
        scene.expect_reference(kernels, 2);
    });
}

KERNEL_TEST(sharp_is_within_2_of_the_reference) {
    for_each_scene(30000, 250, [&](Scene &scene) {
        scene.job.filter = Filter::sharp;
        scene.expect_reference(kernels, 2);
    });
}

KERNEL_TEST(detail_is_within_3_of_the_reference) {
    for_each_scene(35000, 300, [&](Scene &scene) {
        scene.job.filter = Filter::detail;
        scene.expect_reference(kernels, 3);
    });
}

KERNEL_TEST(detail_is_exact_where_both_axes_enlarge) {
    int count = 0;
    for_each_scene(36000, 900, [&](Scene &scene) {
        scene.job.filter = Filter::detail;
        const BufferArea pixel = covered_by(scene.job, 0, 0);
        if (has_detail(scene.job) && std::max(pixel.width, pixel.height) < 1 - 1e-9) {
            scene.expect_reference(kernels, 0);
            ++count;
        }
    });
    expect(count > 100, "many such jobs");
}

// A filter's error comes in twice, through the colour and through the alpha.
KERNEL_TEST(blend_and_opacity_follow_the_reference) {
    for_each_scene(40000, 400, [&](Scene &scene) {
        scene.roll_composition();
        scene.expect_reference(kernels, scene.job.filter == Filter::nearest ? 2 : 3);
    });
}

KERNEL_TEST(flat_colour_is_kept_exactly) {
    for_each_scene(50000, 250, [&](Scene &scene) {
        const Rgba colour = scene.source.get(scene.source.rect.x, scene.source.rect.y);
        scene.source.paint([&](int64_t, int64_t) { return colour; });
        run(scene.job, kernels);
        for_each_pixel(scene.drawn(), [&](int64_t x, int64_t y) {
            expect_pixel(scene.destination, x, y, colour, scene.conversion_error(), scene.job);
        });
    });
}

KERNEL_TEST(a_repaint_in_pieces_is_bit_for_bit_a_full_one) {
    for_each_scene(60000, 400, [&](Scene &scene) {
        if (scene.dice.one_in(2)) {
            scene.roll_composition();
        }
        const GuardedRows &memory = scene.destination.memory;
        memory.fill_with_noise(7);
        run(scene.job, kernels);
        const std::vector<uint8_t> full = memory.bytes();

        std::vector<PixelRect> pieces;
        shatter(scene.dice, scene.drawn().grown(2), 3, pieces);
        scene.job.clip = pieces;
        memory.fill_with_noise(7);
        run(scene.job, kernels);
        expect(memory.bytes() == full, "the same bytes: " + describe(scene.job));
    });
}

KERNEL_TEST(only_the_clip_inside_to_is_written) {
    for_each_scene(70000, 200, [&](Scene &scene) {
        const Canvas &destination = scene.destination;
        std::vector<PixelRect> pieces;
        shatter(scene.dice, same_in<PixelSpace>(destination.rect).grown(2), 2, pieces);
        pieces.erase(pieces.begin() + scene.dice.between(0, 3));
        scene.job.clip = pieces;
        const auto bytes_with_clip_zeroed = [&] {
            for (const PixelRect &piece : pieces) {
                for_each_pixel(piece.cut_to(scene.drawn()), [&](int64_t x, int64_t y) {
                    std::fill_n(destination.pixel(x, y), destination.layout.bytes, 0);
                });
            }
            return destination.memory.bytes();
        };
        const std::vector<uint8_t> before = bytes_with_clip_zeroed();
        run(scene.job, kernels);
        expect(bytes_with_clip_zeroed() == before, "no other byte changes: " + describe(scene.job));
    });
}

// Damage tracking relies on this. Pixels that are further away have no memory here.
KERNEL_TEST(a_pixel_reads_only_source_pixels_near_its_centre) {
    for_each_scene(80000, 400, [&](Scene &scene) {
        const PixelRect drawn = scene.drawn();
        if (drawn.empty()) {
            return;
        }
        Job &job = scene.job;
        const PixelRect one{scene.dice.between(drawn.x, drawn.right() - 1),
                            scene.dice.between(drawn.y, drawn.bottom() - 1), 1, 1};
        run(job, kernels);
        const Rgba full = scene.destination.get(one.x, one.y);

        const BufferArea covered = covered_by(job, one.x, one.y);
        const BufferArea reach =
            BufferArea{covered.x - covered.width / 2, covered.y - covered.height / 2,
                       2 * covered.width, 2 * covered.height}
                .grown(has_detail(job) ? 2.6 : 0.5);
        const Canvas near(scene.source.layout, rounded_out(reach).cut_to(scene.source.rect),
                          scene.dice.one_in(2) ? Guard::before_each : Guard::after_each);
        near.paint([&](int64_t x, int64_t y) { return scene.source.get(x, y); });
        job.source = near.image(1000);
        job.clip = {&one, 1};
        scene.destination.memory.fill_with_noise(7);
        run(job, kernels);
        expect_pixel(scene.destination, one.x, one.y, full, 0, job);
    });
}

} // namespace
} // namespace wlfit::test
