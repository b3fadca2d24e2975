// Seeded jobs for the shaders, which must draw what the CPU does.
#pragma once

#include "scaler/axes.hpp"
#include "scaler/scaled_picture.hpp"

#include <random>

namespace wlfit::test {

struct ShaderCase {
    explicit ShaderCase(uint32_t seed) : random(seed) {
        const int64_t most = between(0, 3) == 0 ? 400 : 40;
        source = noise({between(2, most), between(2, most)});
        under = noise({between(8, 90), between(8, 90)});
        const auto size = fractional(source.size());
        const auto cut = [&](double side) {
            return between(0, 1) == 0 ? 0 : side * static_cast<double>(between(0, 80)) / 256;
        };
        job.from =
            BufferArea::from_edges(cut(size.width), cut(size.height), size.width - cut(size.width),
                                   size.height - cut(size.height));
        job.transform = static_cast<Transform>(between(0, 7));
        job.to = under.box().grown(between(-2, 3));
        job.filter = between(0, 3) == 0 ? Filter::sharp : Filter::detail;
        job.sharpness = static_cast<float>(between(0, 4)) / 4;

        // Two pieces that neither touch nor fill their extents.
        const Box all = job.to.cut_to(under.box());
        const int64_t x = all.x + between(1, all.width - 2);
        const int64_t y = all.y + between(1, all.height - 2);
        clip = {Box::from_edges(all.x, all.y, x, y),
                Box::from_edges(all.x + 1, y + 1, all.right(), all.bottom())};
    }

    // 1920x1440 with every third column white, onto 640x480 but for the outer columns.
    static ShaderCase stripes() {
        ShaderCase made(0);
        made.source = Picture({1920, 1440});
        for (int64_t x = 0; x < 1920; x += 3) {
            made.source.fill({x, 0, 1, 1440}, white);
        }
        made.under = Picture({640, 480});
        made.job = {.from = {0, 0, 1920, 1440}, .to = made.under.box()};
        made.clip = {{1, 0, 638, 480}};
        return made;
    }
    void expect_grey(const Picture &actual) const {
        expect_same(actual, Picture(under).fill(clip.front(), 0xff555555));
    }

    int64_t between(int64_t low, int64_t high) {
        return low + static_cast<int64_t>(random() % static_cast<uint64_t>(high - low + 1));
    }
    Picture noise(PixelSize size) {
        Picture picture(size);
        std::generate_n(picture.data(), size.width * size.height, std::ref(random));
        return picture;
    }

    scaler::Axes axes() const {
        return scaler::split_into_axes(job.from, rounded_out(job.from), job.transform, job.to,
                                       job.filter, job.sharpness);
    }

    // In all four channels. Detail on both axes is exact. Other weights are rounded differently,
    // detail down the columns may double that, and blending rounds once more.
    void expect_as_on_cpu(const Picture &actual) {
        job.clip = clip;
        const Picture expected = scaled_onto(under, source, job);
        const bool exact = !job.blend && axes().across.taps() == scaler::Axis::Taps::six &&
                           axes().down.taps() == scaler::Axis::Taps::six;
        for (int64_t i = 0; i < under.size().width * under.size().height; i++) {
            for (const int shift : {0, 8, 16, 24}) {
                expect_near(actual.data()[i] >> shift & 0xff, expected.data()[i] >> shift & 0xff,
                            exact ? 0 : 2 + (job.blend ? 1 : 0), "a level");
            }
        }
    }

    std::mt19937 random;
    Picture source;
    Picture under;
    scaler::Job job;
    std::vector<Box> clip;
};

} // namespace wlfit::test
