// What the scaler's tests share.
#pragma once

#include "scaler/canvas.hpp"
#include "scaler/draw.hpp"
#include "support/check.hpp"

#include <drm_fourcc.h>

namespace wlfit::test {

using scaler::Job;
using scaler::Kernels;

inline constexpr Filter filters[] = {Filter::nearest, Filter::linear, Filter::sharp,
                                     Filter::detail};

// Adds a case for each instruction set of this machine, as name/AVX2.
bool add_kernel_test(const std::string &name, void (*body)(const Kernels &));

#define KERNEL_TEST(name)                                                                          \
    void name(const Kernels &);                                                                    \
    const bool name##_added = add_kernel_test(#name, name);                                        \
    void name(const Kernels &kernels)

// All of one canvas onto all of the other.
Job whole_job(const Canvas &source, const Canvas &destination, Filter filter);

// Runs a job. With no clip, it covers the destination.
void run(Job job, const Kernels &kernels);

std::string describe(const Job &job);

// Each channel is within `tolerance` 255ths of `expected`. Rounding to the nearest level comes on
// top of that, except on 8-bit channels with a tolerance that covers it.
void expect_pixel(const Canvas &canvas, int64_t x, int64_t y, const Rgba &expected,
                  double tolerance, const Job &job, Where where = Where::current());

// Calls visit(x, y) for each pixel.
template <class Space, class Visit> void for_each_pixel(Rect<Space, int64_t> rect, Visit visit) {
    for (int64_t y = rect.y; y < rect.bottom(); ++y) {
        for (int64_t x = rect.x; x < rect.right(); ++x) {
            visit(x, y);
        }
    }
}

} // namespace wlfit::test
