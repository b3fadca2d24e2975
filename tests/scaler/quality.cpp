// How near each filter comes to a picture from its shrunk copy. docs/filters.md has the method.
#include "scaler/scaled_picture.hpp"

#include <numbers>

namespace wlfit::test {
namespace {

struct Kernel {
    double radius;
    double (*at)(double distance);
};

constexpr Kernel bicubic{2, [](double x) {
                             return x < 1 ? (1.5 * x - 2.5) * x * x + 1
                                          : ((2.5 - 0.5 * x) * x - 4) * x + 2;
                         }};

constexpr Kernel lanczos{
    3, [](double x) {
        const double angle = std::numbers::pi * x;
        return x < 1e-9 ? 1 : 3 * std::sin(angle) * std::sin(angle / 3) / (angle * angle);
    }};

// Resamples each row, and lays it down as a column.
Picture resampled_across(const Picture &source, int64_t width, const Kernel &kernel) {
    const double step = static_cast<double>(source.size().width) / static_cast<double>(width);
    const double spread = std::max(step, 1.0);
    Picture result({source.size().height, width});
    for (int64_t x = 0; x < width; x++) {
        const double centre = (static_cast<double>(x) + 0.5) * step;
        const int64_t first =
            std::max<int64_t>(0, floor_to_whole(centre - kernel.radius * spread + 0.5));
        const int64_t end =
            std::min(source.size().width, floor_to_whole(centre + kernel.radius * spread + 0.5));
        std::vector<double> weights;
        double total = 0;
        for (int64_t tap = first; tap < end; tap++) {
            total += weights.emplace_back(
                kernel.at(std::abs(static_cast<double>(tap) + 0.5 - centre) / spread));
        }
        for (int64_t row = 0; row < source.size().height; row++) {
            for (const int shift : {0, 8, 16}) {
                double sum = 0;
                for (int64_t tap = first; tap < end; tap++) {
                    sum += weights[tap - first] * (source.at(tap, row) >> shift & 0xff);
                }
                result.at(row, x) |= std::lround(std::clamp(sum / total, 0.0, 255.0)) << shift;
            }
        }
    }
    return result;
}

// As Pillow does it: across and then down, in 8 bits each time.
Picture resampled(const Picture &source, PixelSize size, const Kernel &kernel) {
    return resampled_across(resampled_across(source, size.width, kernel), size.height, kernel);
}

double luma_psnr(const Picture &actual, const Picture &original) {
    const auto luma = [](uint32_t pixel) {
        return 0.299 * (pixel >> 16 & 0xff) + 0.587 * (pixel >> 8 & 0xff) + 0.114 * (pixel & 0xff);
    };
    const Box inside = original.box().grown(-8);
    double squares = 0;
    for (int64_t y = inside.y; y < inside.bottom(); y++) {
        for (int64_t x = inside.x; x < inside.right(); x++) {
            const double error = luma(actual.at(x, y)) - luma(original.at(x, y));
            squares += error * error;
        }
    }
    return 10 *
           std::log10(255.0 * 255 * static_cast<double>(inside.width * inside.height) / squares);
}

// `by_pillow` is what Pillow's own shrinking and Lanczos-3 score, which checks the method.
void expect_detail_beats_lanczos(const std::string &folder, const std::vector<std::string> &names,
                                 int64_t sixths, double by_pillow) {
    double linear = 0;
    double lanczos_3 = 0;
    double detail = 0;
    for (const std::string &name : names) {
        const Picture whole = Picture::load(text(folder, name, ".png"));
        const PixelSize size{whole.size().width / 6 * 6, whole.size().height / 6 * 6};
        const Picture original = whole.part(Box::at({}, size));
        const Picture small =
            resampled(original, {size.width / 6 * sixths, size.height / 6 * sixths}, bicubic);
        const auto score = [&](const Picture &picture) {
            return luma_psnr(picture, original) / static_cast<double>(names.size());
        };
        linear += score(scaled(small, size, Filter::linear));
        lanczos_3 += score(resampled(small, size, lanczos));
        detail += score(scaled(small, size, Filter::detail));
    }
    printf("%.1fx, dB: linear %.2f, Lanczos-3 %.2f, detail %.2f\n", 6 / static_cast<double>(sixths),
           linear, lanczos_3, detail);
    expect_near(lanczos_3, by_pillow, 0.03, "the score of Lanczos-3");
    expect(detail >= by_pillow + 0.5, text("half a dB above ", by_pillow, ", not ", detail));
}

TEST(detail_beats_lanczos_on_the_pictures_of_libjxl) {
    const std::string folder = "/usr/share/libjxl-testdata/";
    const std::vector<std::string> names{"external/wesaturate/500px/cvo9xd_keong_macan_srgb8",
                                         "external/wesaturate/500px/tmshre_riaphotographs_srgb8",
                                         "external/wesaturate/500px/u76c0g_bliznaca_srgb8",
                                         "jxl/flower/flower_small.rgb"};
    expect_detail_beats_lanczos(folder, names, 4, 41.00);
    expect_detail_beats_lanczos(folder, names, 3, 37.69);
}

TEST(detail_beats_lanczos_on_the_pictures_of_scikit_image) {
    const std::string folder = "/usr/lib/python3/dist-packages/skimage/data/";
    const std::vector<std::string> names{"astronaut", "coffee", "chelsea",        "camera",
                                         "text",      "page",   "motorcycle_left"};
    expect_detail_beats_lanczos(folder, names, 4, 32.85);
    expect_detail_beats_lanczos(folder, names, 3, 29.87);
}

} // namespace
} // namespace wlfit::test
