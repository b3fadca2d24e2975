// What keeps a shader from running, as the user is to hear of it.
#pragma once

#include "shading/status.hpp"

#include <stdexcept>

namespace wlfit::shader {

using ShaderProblems = std::vector<ShaderProblem>;

struct Failure : std::runtime_error {
    explicit Failure(ShaderProblem what) : runtime_error(what.text()), problem(std::move(what)) {}
    explicit Failure(const std::string &cause) : Failure(ShaderProblem{.cause = cause}) {}

    ShaderProblem problem;
};

} // namespace wlfit::shader
