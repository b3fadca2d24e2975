// One shader file, parsed. libplacebo runs it through a stand-in, which sees what it does.
#pragma once

#include "shader/log.hpp"
#include "shader/source.hpp"

#include <libplacebo/shaders/custom.h>

#include <span>

namespace wlfit::shader {

class Hook {
public:
    // Throws a Failure.
    Hook(pl_gpu gpu, Log &log, Source source);
    ~Hook() { pl_mpv_user_shader_destroy(&parsed_); }
    Hook(const Hook &) = delete;
    Hook &operator=(const Hook &) = delete;

    const Source &source() const { return source_; }
    const pl_hook *get() const { return &stand_in_; }
    std::span<const pl_hook_par> parameters() const {
        return {parsed_->parameters, static_cast<size_t>(parsed_->num_parameters)};
    }

    // `pixels_left` is shared by the passes of one picture, and must last as long.
    void begin_picture(int64_t &pixels_left);
    // Each is of the last picture.
    bool has_run() const { return passes_ > 0; }
    ShaderProblem why_not_run() const;
    const std::string &refusal() const { return refusal_; }

private:
    pl_hook_res run(const pl_hook_params &params);
    pl_tex texture_for_pass(int width, int height);

    Source source_;
    const pl_hook *parsed_ = nullptr;
    pl_hook stand_in_{};
    const pl_hook_params *running_ = nullptr;
    int64_t *pixels_left_ = nullptr;
    int passes_ = 0;
    std::string refusal_;
};

} // namespace wlfit::shader
