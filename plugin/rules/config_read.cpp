// Finds the configuration file, reads it, and words its errors.
#include "rules/config.hpp"

#include "rules/config_toml.hpp"
#include "rules/file.hpp"
#include "text/encoding.hpp"
#include "text/escape.hpp"

#include <cstdlib>
#include <cstring>

namespace wlfit {
namespace {

constexpr size_t max_reported_problems = 50;
constexpr size_t max_cause_bytes = 1000;

ConfigErrors errors_in(const std::string &path, Problems problems) {
    std::stable_sort(problems.begin(), problems.end(),
                     [](const Problem &a, const Problem &b) { return a.line < b.line; });
    if (problems.size() > max_reported_problems) {
        const size_t more = problems.size() - max_reported_problems;
        problems.resize(max_reported_problems);
        problems.push_back({0, "and " + std::to_string(more) + " more"});
    }
    ConfigErrors errors;
    for (const Problem &problem : problems) {
        const std::string line = problem.line == 0 ? "" : ':' + std::to_string(problem.line);
        errors.lines.push_back(printable(path) + line + ": " +
                               valid_utf8(problem.cause, max_cause_bytes));
    }
    return errors;
}

} // namespace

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
    if (bytes.size() > max_config_bytes) {
        const std::string limit = std::to_string(max_config_bytes / 1024);
        return errors_in(path, {{0, "larger than the limit of " + limit + " KiB"}});
    }

    Problems problems;
    Config config = parse_config(decode_text(bytes, problems), problems);
    if (!problems.empty()) {
        return errors_in(path, std::move(problems));
    }
    return config;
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
