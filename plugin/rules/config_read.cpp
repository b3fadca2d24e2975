// Finds the configuration file, reads it, and words its errors.
#include "rules/config.hpp"

#include "rules/config_toml.hpp"
#include "rules/file.hpp"
#include "text/escape.hpp"

#include <cstdlib>
#include <cstring>

namespace wlfit {
namespace {

constexpr size_t max_reported_problems = 50;
constexpr size_t max_cause_bytes = 1000;

ConfigErrors errors_in(const std::string &path, Problems problems) {
    if (problems.size() > max_reported_problems) {
        const size_t more = problems.size() - max_reported_problems;
        problems.resize(max_reported_problems);
        problems.push_back({0, "and " + std::to_string(more) + " more"});
    }
    ConfigErrors errors;
    for (const Problem &problem : problems) {
        errors.lines.push_back(problem_in_file(path, problem));
    }
    return errors;
}

} // namespace

std::string problem_in_file(const std::string &path, const Problem &problem) {
    const std::string line = problem.line == 0 ? "" : ':' + std::to_string(problem.line);
    return printable(path) + line + ": " + valid_utf8(problem.cause, max_cause_bytes);
}

std::variant<Config, ConfigErrors> read_config(const std::string &path, bool required) {
    RegularFile file(path);
    const std::string bytes = file.read(0, max_config_bytes + 1);
    const bool missing = file.error() == ENOENT || file.error() == ENOTDIR;
    if ((missing && !required) || path == "/dev/null") {
        return Config{};
    }
    if (file.error() == RegularFile::not_regular) {
        return errors_in(path, {{0, "not a regular file"}});
    }
    if (file.error() != 0) {
        return errors_in(path, {{0, strerror(file.error())}});
    }
    auto result = parse_config_bytes(bytes);
    if (auto *problems = std::get_if<Problems>(&result)) {
        return errors_in(path, std::move(*problems));
    }
    return std::get<Config>(std::move(result));
}

std::string user_config_path() {
    // The XDG specification has a relative path ignored.
    if (const char *folder = getenv("XDG_CONFIG_HOME"); folder && folder[0] == '/') {
        return std::string(folder) + "/wlfit/config.toml";
    }
    const char *home = getenv("HOME");
    return home && home[0] != '\0' ? std::string(home) + "/.config/wlfit/config.toml" : "";
}

} // namespace wlfit
