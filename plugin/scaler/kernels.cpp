// Highway compiles this file once for each instruction set; the processor picks among them.
#include "scaler/kernels.hpp"

#include "scaler/simd/targets.hpp"

#include <algorithm>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scaler/kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace wlfit::scaler::HWY_NAMESPACE {
namespace {

#include "scaler/simd/vectors-inl.hpp"

#include "scaler/simd/average-inl.hpp"
#include "scaler/simd/compose-inl.hpp"
#include "scaler/simd/depth-inl.hpp"
#include "scaler/simd/detail-inl.hpp"
#include "scaler/simd/rgb2101010-inl.hpp"
#include "scaler/simd/transpose-inl.hpp"
#include "scaler/simd/two_tap-inl.hpp"
#include "scaler/simd/weighted-inl.hpp"
#include "scaler/simd/yuv-inl.hpp"

constexpr Kernels kernels{
    .target = HWY_TARGET,
    .lanes = lanes,
    .offsets_to_shuffles = offsets_to_shuffles,
    .pick_columns = pick_columns,
    .mix_rows = mix_rows,
    .pick_and_stream = pick_and_stream,
    .stream_row = stream_row,
    .halve = halve,
    .spread_weights = spread_weights,
    .detail_columns = detail_columns,
    .detail_rows = detail_rows,
    .average_row = average_row,
    .transpose = transpose,
    .add_lines = add_lines,
    .add_deep_lines = add_deep_lines,
    .weigh_columns = weigh_columns,
    .round_fields = round_fields,
    .compose_deep = compose_deep,
    .compose = compose,
    .unpack_565 = unpack_565,
    .narrow_deep = narrow_deep,
    .pack_565 = pack_565,
    .unpack_yuv = unpack_yuv,
};

} // namespace
} // namespace wlfit::scaler::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wlfit::scaler {

const char *Kernels::name() const {
    return hwy::TargetName(target);
}

// The compiler's check stands in for hwy::SupportedTargets, which lives in libhwy: loading that
// library calibrates a timer for 3 ms, and every compositor would pay that at start.
std::vector<const Kernels *> supported_kernels() {
    std::vector<const Kernels *> supported;
#if HWY_ARCH_X86_64
    __builtin_cpu_init();
    const auto offer = [&](const Kernels *compiled, bool runs) {
        if (compiled != nullptr && compiled->target != HWY_STATIC_TARGET && runs) {
            supported.push_back(compiled);
        }
    };
    offer(HWY_CHOOSE_AVX3(kernels), __builtin_cpu_supports("x86-64-v4"));
    offer(HWY_CHOOSE_AVX2(kernels), __builtin_cpu_supports("x86-64-v3"));
    offer(HWY_CHOOSE_SSE4(kernels), __builtin_cpu_supports("x86-64-v2"));
#endif
    supported.push_back(&HWY_STATIC_DISPATCH(kernels));
    return supported;
}

const Kernels &best_kernels() {
    static const Kernels *const best = supported_kernels().front();
    return *best;
}

} // namespace wlfit::scaler
#endif
