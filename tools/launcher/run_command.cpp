// Both ways end in `wlfitctl run`, so that the settings reach the same windows with the same force:
//
//   wlfitctl run mode=fit -- game
//   wlfit-kiosk --linger --mode=fit -- wlfitctl run mode=fit -- game
#include "launcher/run_command.hpp"

#include "kiosk/flag_table.hpp"
#include "launcher/desktop.hpp"
#include "launcher/failure.hpp"
#include "launcher/paths.hpp"
#include "rules/options.hpp"
#include "rules/setting_table.hpp"
#include "rules/setting_values.hpp"
#include "text/escape.hpp"
#include "text/words.hpp"

#include <cstdio>
#include <cstring>

#include <unistd.h>

namespace wlfit::launcher {
namespace {

using Words = std::vector<std::string>;

struct Request {
    Words settings;    // as NAME=VALUE
    Words kiosk_flags; // those too
    bool nests = false;
    char **program = nullptr;
};

[[noreturn]] void refuse_run(const std::string &line) {
    throw Failure(Status::bad_usage, line);
}

[[noreturn]] void refuse_unknown(const std::string &flag) {
    Words known{"--nested", "--all", "--config", "--verbose", "--help", "--version"};
    std::ranges::transform(setting_table(), std::back_inserter(known), &Setting::flag);
    for (const kiosk::Flag &each : kiosk::flag_table()) {
        known.emplace_back(each.name);
    }
    const std::vector<std::string_view> names(known.begin(), known.end());
    refuse_run(unknown_name("flag", flag, names) + " (see wlfit run --help)");
}

// Takes "--name=value" or "--name value", and returns the arguments that are left.
char **take_run_flag(Request &request, char **arguments) {
    const std::string argument = *arguments++;
    const size_t equals = argument.find('=');
    const std::string flag = argument.substr(0, equals);
    const auto value = [&](bool may_follow) -> std::string {
        if (equals != std::string::npos) {
            return argument.substr(equals + 1);
        }
        const bool follows = may_follow && *arguments && strncmp(*arguments, "--", 2) != 0;
        return follows ? *arguments++ : "";
    };

    const kiosk::Flag *own = kiosk::find_flag(flag);
    if (const Setting *setting = flag.starts_with("--") ? find_setting(flag.substr(2)) : nullptr) {
        // After a switch, any other word is the program.
        const bool is_switch = setting->form == Setting::Form::boolean;
        std::string text = value(!is_switch || (*arguments && parse_switch(*arguments)));
        text = is_switch && argument == flag && text.empty() ? "true" : text;
        if (Settings scratch;
            const Complaint complaint = set_setting(scratch, setting->name, text)) {
            refuse_run(flag + ": " + *complaint);
        }
        request.settings.push_back(std::string(setting->name) + '=' + text);
        request.kiosk_flags.push_back(setting->flag() + '=' + text);
        return arguments;
    }

    request.nests = true;
    if (flag == "--config" || (own != nullptr && !own->argument.empty())) {
        request.kiosk_flags.push_back(flag + '=' + value(true));
    } else if (own != nullptr || flag == "--all" || flag == "--verbose") {
        request.kiosk_flags.push_back(argument);
    } else if (flag != "--nested") {
        refuse_unknown(flag);
    } else if (argument != flag) {
        refuse_run(flag + " takes no value");
    }
    return arguments;
}

// The one that was installed with this program, before any on PATH.
std::string path_of(const std::string &name) {
    const std::string self = resolved("/proc/self/exe");
    const std::string beside = self.substr(0, self.rfind('/') + 1) + name;
    return access(beside.c_str(), X_OK) == 0 ? beside : name;
}

[[noreturn]] void become(const Request &request) {
    const bool is_headless = std::ranges::count(request.kiosk_flags, "--headless") > 0;
    const Desktop desktop = is_headless ? Desktop::none : find_desktop();
    Words words;
    if (request.nests || desktop != Desktop::with_wlfit) {
        if (desktop != Desktop::none) {
            unsetenv("WLR_BACKENDS"); // it was meant for the desktop
        }
        if (desktop == Desktop::with_wlfit) {
            // The window takes the program's app id, so the program's rules would act twice.
            words = {path_of("wlfitctl"), "run",           "mode=off",
                     "fullscreen=false",  "confine=false", "--"};
        }
        words.insert(words.end(), {path_of("wlfit-kiosk"), "--linger"});
        words.insert(words.end(), request.kiosk_flags.begin(), request.kiosk_flags.end());
        words.emplace_back("--");
    }
    words.insert(words.end(), {path_of("wlfitctl"), "run"});
    words.insert(words.end(), request.settings.begin(), request.settings.end());
    words.emplace_back("--");

    std::vector<char *> command;
    for (std::string &word : words) {
        command.push_back(word.data());
    }
    for (char **word = request.program; *word; word++) {
        command.push_back(*word);
    }
    command.push_back(nullptr);
    execvp(command[0], command.data());
    const std::string cause = errno == ENOENT ? "it is not installed" : strerror(errno);
    throw Failure(Status::failed, "run needs " + file_name_of(words[0]) + " here, and " + cause);
}

void print_run_help() {
    printf(R"(Usage: wlfit run [FLAG...] [--] PROGRAM [ARG...]

Scales one program, on any desktop. In a compositor that has wlfit, the settings go to the
program's windows and nothing is nested. Elsewhere the program runs in a window of wlfit-kiosk.

%s
Each of these asks for wlfit-kiosk, even in a compositor that has wlfit:

  --nested            nothing more
%s  --config FILE       read FILE instead of $XDG_CONFIG_HOME/wlfit/config.toml
  --verbose           log each change of a window to standard error

The exit status is PROGRAM's. It is 1 if no window can be opened, 2 for a bad flag, 126 if
PROGRAM cannot be run and 127 if it is not found.
)",
           settings_help(HelpFor::flags).c_str(), kiosk::flag_table_help().c_str());
}

} // namespace

void run_program(char **arguments) {
    Request request;
    while (*arguments && **arguments == '-') {
        const std::string_view argument = *arguments;
        if (argument == "--") {
            ++arguments;
            break;
        }
        if (argument == "--help" || argument == "-h") {
            print_run_help();
            return;
        }
        if (argument == "--version") {
            puts("wlfit " WLFIT_VERSION);
            return;
        }
        arguments = take_run_flag(request, arguments);
    }
    if (!*arguments) {
        refuse_run("name a program to run, as in: wlfit run --mode integer -- my-game");
    }
    request.program = arguments;
    become(request);
}

} // namespace wlfit::launcher
