#include "launcher/check.hpp"

#include "launcher/failure.hpp"
#include "launcher/paths.hpp"
#include "rules/config.hpp"
#include "rules/file_watch.hpp"
#include "rules/options.hpp"
#include "shading/messages.hpp"
#include "text/escape.hpp"

#include <cstdio>
#include <map>

#include <spawn.h>
#include <sys/wait.h>

namespace wlfit::launcher {
namespace {

bool run_shader_check(const std::string &config_file, const std::string &shaders,
                      const std::string &options) {
    const std::string folder = folder_of(resolved("/proc/self/exe"));
    std::string program = folder + "/wlfit-shader"; // before they are installed
    if (access(program.c_str(), X_OK) != 0) {
        program = folder + "/" WLFIT_INSTALLED_PLUGINS "/wlfit-shader";
    }
    const char *command[] = {
        program.c_str(), shading::messages_version, "check", config_file.c_str(), "",
        shaders.c_str(), options.c_str(),           nullptr};
    pid_t child = 0;
    int status = 0;
    if (posix_spawn(&child, command[0], nullptr, nullptr, const_cast<char **>(command), environ) !=
        0) {
        fprintf(stderr, "%s: wlfit's shader module is not installed\n", printable(shaders).c_str());
        return false;
    }
    if (waitpid(child, &status, 0) == child && WIFSIGNALED(status)) {
        fprintf(stderr, "%s: wlfit-shader has crashed\n", printable(shaders).c_str());
    }
    return status == 0;
}

bool check_shaders(const Command &command, const Config &config, const std::string &path) {
    Options flags;
    for (const Option &option : command.options) {
        set_option(flags, option.name, option.value);
    }
    const Settings usual = flags.settings.over(config.defaults);
    std::map<std::pair<std::string, std::string>, int> named; // with the first rule's line
    // A rule's own options are checked with the shaders that it names or inherits.
    const auto add = [&](const Settings &own, int line) {
        if (const Settings settings = own.over(usual);
            settings.has_shader() && (own.shader || own.shader_options)) {
            named.emplace(std::pair{settings.shader.value_or(""), own.shader_options.value_or("")},
                          line);
        }
    };
    add(usual, 0);
    for (const Rule &rule : config.rules) {
        add(rule.settings, rule.line);
    }
    bool are_valid = true;
    for (const auto &[setting, line] : named) {
        if (!run_shader_check(path, setting.first, setting.second)) {
            are_valid = false;
            if (line != 0) {
                fprintf(stderr, "%s:%d: this rule names that\n", printable(path).c_str(), line);
            }
        }
    }
    return are_valid;
}

} // namespace

int check(const Command &command) {
    const std::string path = command.config.value_or(user_config_path());
    const auto result = read_config(path, command.config.has_value());
    if (const auto *errors = std::get_if<ConfigErrors>(&result)) {
        for (const std::string &line : errors->lines) {
            fprintf(stderr, "%s\n", line.c_str());
        }
        return static_cast<int>(Status::failed);
    }
    const auto &config = std::get<Config>(result);
    if (!check_shaders(command, config, path)) {
        return static_cast<int>(Status::failed);
    }
    if (path.empty()) {
        puts(
            "no configuration file, as neither XDG_CONFIG_HOME nor HOME is set; the defaults hold");
    } else if (access(path.c_str(), F_OK) != 0) {
        printf("%s: no such file; the defaults hold\n", printable(path).c_str());
    } else {
        const size_t rules = config.rules.size();
        printf("%s: valid, %zu rule%s\n", printable(path).c_str(), rules, rules == 1 ? "" : "s");
    }
    return 0;
}

} // namespace wlfit::launcher
