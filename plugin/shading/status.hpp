// How a window's user shaders are doing.
#pragma once

#include "rules/config_toml.hpp"

namespace wlfit {

struct ShaderProblem {
    std::string file;  // empty if it is no one shader's
    int line = 0;      // 0 if it is not known
    std::string cause; // safe to print

    bool operator==(const ShaderProblem &) const = default;
    std::string text() const { return file.empty() ? cause : problem_in_file(file, {line, cause}); }
};

struct ShaderStatus {
    // The window has its filter in all but `running`.
    enum class State { starting, running, skipped, failed };

    State state = State::starting;
    int64_t pictures = 0; // that they have drawn
    std::vector<ShaderProblem> problems;
};

inline const char *name_of(ShaderStatus::State state) {
    constexpr const char *names[] = {"starting", "running", "skipped", "failed"};
    return names[static_cast<size_t>(state)];
}

} // namespace wlfit
