#include "shader/hook.hpp"

#include "text/escape.hpp"

#include <algorithm>

namespace wlfit::shader {
namespace {

const pl_hook *parse(pl_gpu gpu, Log &log, const std::string &text) {
    log.clear();
    return pl_mpv_user_shader_parse(gpu, text.c_str(), text.size());
}

// Each block parses by itself, so the first that does not has the line.
ShaderProblem parse_error(pl_gpu gpu, Log &log, const Source &source) {
    const std::string of_whole = log.cause();
    for (const Block &block : source.blocks()) {
        const pl_hook *part = parse(gpu, log, block.text());
        if (part == nullptr) {
            return {source.path(), block.line_meant_by(log.cause()), printable(log.cause())};
        }
        pl_mpv_user_shader_destroy(&part);
    }
    return {source.path(), 0, printable(of_whole)};
}

} // namespace

Hook::Hook(pl_gpu gpu, Log &log, Source source)
    : source_(std::move(source)), parsed_(parse(gpu, log, source_.text())) {
    if (parsed_ == nullptr) {
        throw Failure(parse_error(gpu, log, source_));
    }
    stand_in_ = *parsed_;
    stand_in_.priv = this;
    stand_in_.reset = [](void *self) {
        const pl_hook *parsed = static_cast<Hook *>(self)->parsed_;
        parsed->reset(parsed->priv);
    };
    stand_in_.hook = [](void *self, const pl_hook_params *params) {
        return static_cast<Hook *>(self)->run(*params);
    };
}

void Hook::begin_picture(int64_t &pixels_left) {
    pixels_left_ = &pixels_left;
    passes_ = 0;
    refusal_.clear();
}

ShaderProblem Hook::why_not_run() const {
    // libplacebo passes over a //!HOOK or a //!BIND that names nothing.
    const bool has_conditions = std::ranges::any_of(source_.blocks(), [](const Block &block) {
        return std::ranges::any_of(
            block.headers, [](const std::string &each) { return each.starts_with("//!WHEN"); });
    });
    return {source_.path(), 0,
            has_conditions && parsed_->stages != 0
                ? "no pass runs, since its //!WHEN lines rule out these sizes or options; for a "
                  "picture to enlarge, set size"
                : "no pass runs, since none hooks and binds only textures that exist"};
}

pl_hook_res Hook::run(const pl_hook_params &params) {
    running_ = &params;
    pl_hook_params watched = params;
    watched.priv = this;
    watched.get_tex = [](void *self, int width, int height) {
        return static_cast<Hook *>(self)->texture_for_pass(width, height);
    };
    return parsed_->hook(parsed_->priv, &watched);
}

pl_tex Hook::texture_for_pass(int width, int height) {
    const auto longest_side = static_cast<int>(running_->gpu->limits.max_tex_2d_dim);
    if (std::min(width, height) < 1 || std::max(width, height) > longest_side) {
        refusal_ = "a pass asks for a size that the GPU cannot draw, which is 1 to " +
                   std::to_string(longest_side) + " pixels a side";
        return nullptr;
    }
    *pixels_left_ -= int64_t{width} * height;
    if (*pixels_left_ < 0) {
        refusal_ = "its passes would take too much memory at this size";
        return nullptr;
    }
    passes_++;
    return running_->get_tex(running_->priv, width, height);
}

} // namespace wlfit::shader
