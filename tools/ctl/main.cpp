// wlfitctl: shows and changes how windows are scaled.
#include "ctl/answer.hpp"
#include "ctl/compositor.hpp"
#include "ctl/launch.hpp"

#include <algorithm>
#include <cstdio>
#include <cstring>

namespace wlfit::ctl {
namespace {

using Action = Command::Action;

constexpr int failed = 1;
constexpr int bad_usage = 2;

void complain(const std::string &line) {
    fprintf(stderr, "wlfitctl: %s\n", line.c_str());
}

int print(const std::string &text) {
    if (fputs(text.c_str(), stdout) < 0 || fflush(stdout) != 0) {
        complain(std::string("cannot write the answer: ") + strerror(errno));
        return failed;
    }
    return 0;
}

// So that the next command finds the rules in force. The compositor also watches the file.
void reload_now() {
    try {
        ask_compositor({.action = Action::reload});
    } catch (const std::runtime_error &error) {
        complain(error.what());
    }
}

// Saving leaves a line for each rule in `saved`.
Answer answer_to(const Command &command, std::string &saved) {
    try {
        Answer answer = Answer::parse(ask_compositor(command));
        if (command.action == Action::list) {
            answer.keep_chosen(command);
        }
        if (command.action == Action::save && answer.errors().empty()) {
            saved = save(answer.changes());
            reload_now();
        }
        return answer;
    } catch (const std::runtime_error &error) {
        return Answer::failure(error.what());
    }
}

int run(const Command &command) {
    if (command.action == Action::help) {
        return print(help_text());
    }
    if (command.action == Action::version) {
        return print("wlfitctl " WLFIT_VERSION "\n");
    }
    if (command.action == Action::run) {
        return launch(command);
    }
    std::string saved;
    const Answer answer = answer_to(command, saved);
    const std::vector<std::string> config_errors = answer.config_errors();
    if (command.action == Action::list && !config_errors.empty()) {
        std::ranges::for_each(config_errors, complain);
        complain("the configuration is broken, so the last good one or the default is in force");
    }
    const std::vector<std::string> errors = answer.errors();
    for (const std::string &line : errors) {
        complain(line);
    }
    const bool sets_shaders = command.shaders != Settings{};
    if (sets_shaders || command.action == Action::save) {
        std::ranges::for_each(answer.shader_problems(), complain);
    }
    const int status = sets_shaders && answer.has_failed_shader() ? failed : 0;
    if (command.json) {
        return print(answer.as_json()) == 0 && errors.empty() ? status : failed;
    }
    if (!errors.empty()) {
        return failed;
    }
    if (command.action == Action::reload) {
        return print("configuration reloaded\n");
    }
    if (command.action == Action::save) {
        return print(saved);
    }
    const bool describes = command.action == Action::list || command.action == Action::info;
    return print(describes ? answer.as_blocks() : answer.as_lines()) | status;
}

} // namespace
} // namespace wlfit::ctl

int main(int argc, char **argv) {
    using namespace wlfit::ctl;
    try {
        return run(parse_command(argc > 0 ? argv + 1 : argv));
    } catch (const std::exception &error) {
        complain(error.what());
        return dynamic_cast<const UsageError *>(&error) != nullptr ? bad_usage : failed;
    }
}
