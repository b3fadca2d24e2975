#include "scaler/harness.hpp"

namespace wlfit::test {

bool add_kernel_test(const std::string &name, void (*body)(const Kernels &)) {
    for (const Kernels *kernels : scaler::supported_kernels()) {
        add_test(name + '/' + kernels->name(), [=] { body(*kernels); });
    }
    return true;
}

Job whole_job(const Canvas &source, const Canvas &destination, Filter filter) {
    return {
        .source = source.image(),
        .from = fractional(source.rect),
        .destination = destination.image(),
        .to = same_in<PixelSpace>(destination.rect),
        .filter = filter,
    };
}

void run(Job job, const Kernels &kernels) {
    const PixelRect everything{0, 0, job.destination.width, job.destination.height};
    if (job.clip.empty()) {
        job.clip = {&everything, 1};
    }
    expect(scaler::stretch(job, kernels), "the formats are supported");
}

std::string describe(const Job &job) {
    return text(layout_of(job.source.format).name, ' ', job.from, " to ",
                layout_of(job.destination.format).name, ' ', job.to, ", transform ", job.transform,
                ", filter ", job.filter, ", sharpness ", job.sharpness, ", blend ", job.blend,
                ", opacity ", job.opacity);
}

void expect_pixel(const Canvas &canvas, int64_t x, int64_t y, const Rgba &expected,
                  double tolerance, const Job &job, Where where) {
    const Rgba actual = canvas.get(x, y);
    for (size_t channel = 0; channel < 4; ++channel) {
        const uint32_t max = canvas.layout.max(channel);
        const double rounding = max == 255 && tolerance >= 0.5 ? 0 : 0.501 / std::max(max, 1U);
        if (max != 0 &&
            !(std::abs(actual[channel] - expected[channel]) <= tolerance / 255 + rounding)) {
            fail_test(text("RGBA"[channel], " at ", PixelPoint{x, y}, " is ", actual[channel] * 255,
                           ", expected ", expected[channel] * 255, ": ", describe(job)),
                      where);
        }
    }
}

} // namespace wlfit::test
