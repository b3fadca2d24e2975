// Times the scaler against pixman, libyuv and memcpy on one thread.
// Usage: bench-scaler [INSTRUCTION-SET]
#include "scaler/draw.hpp"

#include <drm_fourcc.h>
#include <libyuv/scale_argb.h>
#include <pixman.h>

#include <cstdio>
#include <cstring>
#include <ctime>
#include <functional>
#include <map>
#include <memory>
#include <random>
#include <string>

namespace wlfit::scaler {
namespace {

struct Case {
    BufferSize from;
    PixelSize to;
};

constexpr Case cases[] = {
    {{640, 480}, {1440, 1080}},
    {{1280, 720}, {1920, 1080}},
    {{1920, 1080}, {3840, 2160}},
    {{2560, 1440}, {3840, 2160}},
};
constexpr Case shrinking{{3840, 2160}, {1280, 720}};
constexpr Case same_size{{1920, 1080}, {1920, 1080}};
constexpr int rounds = 21;

// XRGB8888 noise.
class Frame {
public:
    template <class Space>
    explicit Frame(Size<Space, int64_t> size)
        : width(static_cast<int>(size.width)), height(static_cast<int>(size.height)),
          stride(width * 4), pixels_(count()) {
        std::generate_n(words(), count(), std::mt19937(width));
    }

    size_t count() const { return static_cast<size_t>(width) * height; }
    uint32_t *words() { return pixels_.data(); }
    uint8_t *bytes() { return reinterpret_cast<uint8_t *>(words()); }
    Image image(uint32_t format) {
        return {words(), width, height, static_cast<size_t>(stride), format};
    }

    const int width;
    const int height;
    const int stride;

private:
    Scratch<uint32_t> pixels_;
};

// One case's frames, and each contender's way to draw it.
class Stage {
public:
    Stage(const Case &sizes, const Kernels &kernels)
        : kernels_(kernels), upright_(sizes.from),
          sideways_(turned(sizes.from, Transform::turn_90)), out_(sizes.to), copied_(sizes.to) {}

    void wlfit(Filter filter, Transform transform = Transform::normal, bool blend = false) {
        Frame &source = swaps_axes(transform) ? sideways_ : upright_;
        const PixelRect to{0, 0, out_.width, out_.height};
        stretch({.source = source.image(blend ? DRM_FORMAT_ARGB8888 : DRM_FORMAT_XRGB8888),
                 .from = fractional(BufferRect{0, 0, source.width, source.height}),
                 .transform = transform,
                 .destination = out_.image(DRM_FORMAT_XRGB8888),
                 .to = to,
                 .clip = {&to, 1},
                 .filter = filter,
                 .blend = blend},
                kernels_);
    }

    // As wlroots 0.18 calls it: an affine transform, no repeat and one composite.
    void pixman(pixman_filter_t filter, bool turn = false, bool blend = false) {
        const auto source =
            pixman_image(turn ? sideways_ : upright_, blend ? PIXMAN_a8r8g8b8 : PIXMAN_x8r8g8b8);
        const auto destination = pixman_image(out_, PIXMAN_x8r8g8b8);
        const auto across = pixman_double_to_fixed(1.0 * upright_.width / out_.width);
        const auto down = pixman_double_to_fixed(1.0 * upright_.height / out_.height);
        const auto bottom = pixman_int_to_fixed(sideways_.height);
        const pixman_transform scaled{{{across, 0, 0}, {0, down, 0}, {0, 0, pixman_fixed_1}}};
        const pixman_transform turned{{{0, down, 0}, {-across, 0, bottom}, {0, 0, pixman_fixed_1}}};
        pixman_image_set_transform(source.get(), turn ? &turned : &scaled);
        pixman_image_set_filter(source.get(), filter, nullptr, 0);
        pixman_image_composite32(blend ? PIXMAN_OP_OVER : PIXMAN_OP_SRC, source.get(), nullptr,
                                 destination.get(), 0, 0, 0, 0, 0, 0, out_.width, out_.height);
    }

    void libyuv(libyuv::FilterMode filter) {
        libyuv::ARGBScale(upright_.bytes(), upright_.stride, upright_.width, upright_.height,
                          out_.bytes(), out_.stride, out_.width, out_.height, filter);
    }

    void copy() { std::memcpy(out_.words(), copied_.words(), out_.count() * 4); }

private:
    using PixmanImage = std::unique_ptr<pixman_image_t, decltype(&pixman_image_unref)>;

    static PixmanImage pixman_image(Frame &frame, pixman_format_code_t format) {
        return {pixman_image_create_bits(format, frame.width, frame.height, frame.words(),
                                         frame.stride),
                pixman_image_unref};
    }

    const Kernels &kernels_;
    Frame upright_;
    Frame sideways_;
    Frame out_;
    Frame copied_;
};

struct Contender {
    std::string name;
    std::function<void(Stage &)> draw;
};

// Milliseconds a frame, by contender.
using Times = std::map<std::string, double>;

double thread_milliseconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) * 1e3 + static_cast<double>(now.tv_nsec) / 1e6;
}

// Each round draws one frame with every contender, in a new order, so that neither a noisy
// neighbour nor the cache that the last contender left favours any of them.
Times median_times(const Case &sizes, std::vector<Contender> contenders, const Kernels &kernels) {
    Stage stage(sizes, kernels);
    std::mt19937 random(1);
    std::map<std::string, std::vector<double>> samples;
    for (int round = 0; round < rounds; ++round) {
        std::ranges::shuffle(contenders, random);
        for (const Contender &contender : contenders) {
            const double start = thread_milliseconds();
            contender.draw(stage);
            samples[contender.name].push_back(thread_milliseconds() - start);
        }
    }
    Times medians;
    for (auto &[name, times] : samples) {
        std::ranges::sort(times);
        medians[name] = times[times.size() / 2];
    }
    return medians;
}

// Measures and prints a table with a column for each case.
std::vector<Times> measure(std::span<const Case> columns, const std::vector<Contender> &contenders,
                           const Kernels &kernels) {
    std::vector<Times> results;
    std::printf("\n%-16s", "ms a frame");
    for (const Case &sizes : columns) {
        results.push_back(median_times(sizes, contenders, kernels));
        const auto name = [](auto size) {
            return std::to_string(size.width) + 'x' + std::to_string(size.height);
        };
        std::printf("%24s", (name(sizes.from) + " to " + name(sizes.to)).c_str());
    }
    for (const Contender &contender : contenders) {
        std::printf("\n%-16s", contender.name.c_str());
        for (const Times &times : results) {
            std::printf("%24.2f", times.at(contender.name));
        }
    }
    std::printf("\n");
    return results;
}

struct Ratio {
    double mean = 1; // geometric
    double least = HUGE_VAL;
};

Ratio time_ratio(const std::vector<Times> &results, const std::string &of, const std::string &to) {
    Ratio ratio;
    for (const Times &times : results) {
        const double each = times.at(of) / times.at(to);
        ratio.mean *= std::pow(each, 1 / static_cast<double>(results.size()));
        ratio.least = std::min(ratio.least, each);
    }
    return ratio;
}

void run(const Kernels &kernels) {
    const Contender linear{"wlfit linear", [](Stage &on) { on.wlfit(Filter::linear); }};
    const Contender copy{"memcpy", [](Stage &on) { on.copy(); }};
    const Contender pixman_linear{"pixman linear",
                                  [](Stage &on) { on.pixman(PIXMAN_FILTER_BILINEAR); }};
    const std::vector<Contender> contenders{
        linear,
        pixman_linear,
        {"libyuv linear", [](Stage &on) { on.libyuv(libyuv::kFilterBilinear); }},
        {"wlfit nearest", [](Stage &on) { on.wlfit(Filter::nearest); }},
        {"pixman nearest", [](Stage &on) { on.pixman(PIXMAN_FILTER_NEAREST); }},
        {"libyuv nearest", [](Stage &on) { on.libyuv(libyuv::kFilterNone); }},
        {"wlfit turned", [](Stage &on) { on.wlfit(Filter::linear, Transform::turn_90); }},
        {"pixman turned", [](Stage &on) { on.pixman(PIXMAN_FILTER_BILINEAR, true); }},
        {"wlfit sharp", [](Stage &on) { on.wlfit(Filter::sharp); }},
        {"wlfit blend", [](Stage &on) { on.wlfit(Filter::linear, Transform::normal, true); }},
        {"pixman blend", [](Stage &on) { on.pixman(PIXMAN_FILTER_BILINEAR, false, true); }},
        copy,
    };
    std::printf("XRGB8888, one thread, %s, median of %d frames\n", kernels.name(), rounds);
    const std::vector<Times> results = measure(cases, contenders, kernels);
    measure(std::array{same_size, shrinking}, {linear, pixman_linear, copy}, kernels);

    std::printf("\n%-34s%16s%8s\n", "time against time", "geometric mean", "least");
    const auto compare = [&](const std::string &of, const std::string &to) {
        const Ratio ratio = time_ratio(results, of, to);
        std::printf("%-34s%16.2f%8.2f\n", (of + " / " + to).c_str(), ratio.mean, ratio.least);
        return ratio.mean;
    };
    const double over_pixman = compare("pixman linear", "wlfit linear");
    const double over_libyuv = compare("libyuv linear", "wlfit linear");
    compare("pixman nearest", "wlfit nearest");
    compare("libyuv nearest", "wlfit nearest");
    const double over_pixman_turned = compare("pixman turned", "wlfit turned");
    compare("pixman blend", "wlfit blend");
    compare("wlfit sharp", "wlfit linear");
    compare("wlfit linear", "memcpy");
    std::printf("\nlinear: %.2f pixman, %.2f libyuv; turned: %.2f pixman\n", over_pixman,
                over_libyuv, over_pixman_turned);
}

} // namespace
} // namespace wlfit::scaler

int main(int argc, char **argv) {
    using namespace wlfit::scaler;
    std::string names;
    for (const Kernels *kernels : supported_kernels()) {
        if (argc < 2 || std::strcmp(argv[1], kernels->name()) == 0) {
            run(*kernels);
            return 0;
        }
        names += std::string(" ") + kernels->name();
    }
    std::fprintf(stderr, "%s is not one of this processor's instruction sets:%s\n", argv[1],
                 names.c_str());
    return 2;
}
