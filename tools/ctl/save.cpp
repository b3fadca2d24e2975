#include "ctl/save.hpp"

#include "ctl/user_file.hpp"
#include "rules/config_toml.hpp"
#include "rules/config_write.hpp"
#include "text/escape.hpp"

#include <stdexcept>

namespace wlfit::ctl {
namespace {

// The compositor cuts text to 4096 bytes, between characters.
constexpr size_t longest_whole_app_id = 4092;

// Null if a rule can name the window's program, and no other.
const char *why_no_rule(const ChangedWindow &window) {
    const std::string &app_id = window.identity.app_id;
    if (window.is_layer) {
        return "is a layer surface, which rules do not reach";
    }
    if (app_id.empty()) {
        return "has no app id; write a rule with its title";
    }
    if (app_id.find("\ufffd") != std::string::npos) {
        return "has an app id that is not UTF-8; write a rule with a glob";
    }
    return app_id.size() > longest_whole_app_id
               ? "has an app id that is too long; write a rule with a glob"
               : nullptr;
}

// One for each app id. A newer window's settings win.
std::vector<ChangedWindow> programs_of(const std::vector<ChangedWindow> &windows) {
    std::vector<ChangedWindow> programs;
    for (const ChangedWindow &window : windows) {
        if (window.settings == Settings{}) {
            continue;
        }
        if (const char *why = why_no_rule(window)) {
            throw std::runtime_error("not saved: window " + window.id + ' ' + why);
        }
        const auto same = std::ranges::find(programs, window.identity.app_id,
                                            [](const auto &each) { return each.identity.app_id; });
        if (same == programs.end()) {
            programs.push_back(window);
        } else {
            same->settings = window.settings.over(same->settings);
        }
    }
    return programs;
}

} // namespace

std::string save(const Changes &changes) {
    const std::string &path = changes.config_file;
    const std::vector<ChangedWindow> programs = programs_of(changes.windows);
    if (programs.empty()) {
        throw std::runtime_error("nothing to save: use wlfitctl set or cycle first");
    }
    if (path.empty() || path == "/dev/null") {
        throw std::runtime_error("not saved: this compositor reads no configuration file");
    }
    try {
        const UserFile file(path);
        std::string bytes = file.read(max_config_bytes + 1);
        std::string lines;
        for (const ChangedWindow &program : programs) {
            auto result = save_rule(bytes, program.identity, program.settings);
            if (const auto *problem = std::get_if<Problem>(&result)) {
                throw std::runtime_error("not saved: " + problem_in_file(path, *problem));
            }
            bytes = std::get<std::string>(std::move(result));
            lines += printable(program.identity.app_id) + ": saved in " + printable(path) + '\n';
        }
        file.replace(bytes);
        return lines;
    } catch (const UserFile::Error &error) {
        throw std::runtime_error("not saved: " + problem_in_file(path, {0, error.what()}));
    }
}

} // namespace wlfit::ctl
