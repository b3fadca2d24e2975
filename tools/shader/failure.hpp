// What keeps a shader from running, as the user is to hear of it.
#pragma once

#include "shading/status.hpp"
#include "text/escape.hpp"
#include "text/words.hpp"

#include <stdexcept>

namespace wlfit::shader {

using ShaderProblems = std::vector<ShaderProblem>;

struct Failure : std::runtime_error {
    explicit Failure(ShaderProblem what) : runtime_error(what.text()), problem(std::move(what)) {}
    explicit Failure(const std::string &cause) : Failure(ShaderProblem{.cause = cause}) {}

    ShaderProblem problem;
};

// To follow a message about an unknown name.
inline std::string hint_for(std::string_view name, Names known) {
    constexpr size_t most_listed = 8;
    if (known.empty()) {
        return "; there are none";
    }
    return known.size() <= most_listed
               ? "; use " + printable(listed(known))
               : "; the nearest known one is " + in_quotes(nearest_name(known, name));
}

} // namespace wlfit::shader
