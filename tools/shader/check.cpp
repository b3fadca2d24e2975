#include "shader/check.hpp"

#include "shader/gpu.hpp"
#include "shader/painter.hpp"

#include <libplacebo/dummy.h>

namespace wlfit::shader {
namespace {

void enlarge_a_picture(pl_gpu gpu, Log &log, Hooks &hooks) {
    constexpr PixelSize small{32, 24};
    constexpr PixelSize large{128, 96};
    const pl_fmt format = pl_find_named_fmt(gpu, "rgba8");
    Texture input(gpu);
    Texture output(gpu);
    Painter(gpu, log, hooks)
        .paint({input.make(small, format), small, false},
               {output.make(large, format), large, false}, Filter::linear, true);
}

} // namespace

ShaderProblems check(const Search &search, const std::string &shaders, const std::string &options) {
    Log log;
    pl_gpu real = nullptr;
    try {
        real = Gpu(log, "").get();
    } catch (const Failure &) {
        real = nullptr; // the compositor may yet have one
    }
    const pl_gpu gpu = real != nullptr ? real : pl_gpu_dummy_create(log.get(), nullptr);

    ShaderProblems problems;
    Hooks hooks;
    const auto noting_failure = [&](const auto &step) {
        try {
            step();
        } catch (const Failure &failure) {
            problems.push_back(failure.problem);
        }
    };
    for (const std::string &shader : shaders_in(shaders)) {
        noting_failure([&] { hooks.emplace_back(gpu, log, Source(search.find(shader))); });
    }
    if (!problems.empty()) {
        return problems;
    }
    problems = set_options(hooks, options);
    for (const Hook &hook : hooks) {
        if (hook.get()->stages == 0) {
            problems.push_back(hook.why_not_run());
        }
    }
    if (real != nullptr) {
        noting_failure([&] { enlarge_a_picture(gpu, log, hooks); });
    }
    if (problems.empty()) {
        printf("shader %s: %s\n", printable(shaders).c_str(),
               real != nullptr ? "compiles" : "well formed; not compiled, as there is no GPU");
        fflush(stdout);
    }
    return problems;
}

} // namespace wlfit::shader
