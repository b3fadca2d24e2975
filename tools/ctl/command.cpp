#include "ctl/command.hpp"

#include "rules/setting_table.hpp"
#include "text/escape.hpp"
#include "text/words.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <vector>

namespace wlfit::ctl {
namespace {

using Action = Command::Action;

// In the order of Action.
constexpr std::string_view commands[] = {"list", "set",    "cycle", "reset", "save",
                                         "wait", "reload", "info",  "run"};
constexpr std::string_view flags[] = {"--id",   "--app-id", "--timeout",
                                      "--json", "--help",   "--version"};

// The glob and the settings travel in one Wayland message, which holds 4096 bytes.
constexpr size_t longest_glob = 1024;
constexpr size_t longest_settings = 3000;

void choose_windows(Command &command, const std::string &flag, std::string_view value) {
    if (command.id != 0 || command.app_id) {
        throw UsageError(flag + ": give only one --id or --app-id");
    }
    if (flag == "--id") {
        command.id = static_cast<uint32_t>(parse_digits(value).value_or(0));
        if (command.id == 0) {
            throw UsageError("--id: " + not_allowed(value, "a number from wlfitctl list"));
        }
    } else if (value.empty() || value.size() > longest_glob) {
        throw UsageError("--app-id: " + not_allowed(value, "a glob of 1 to 1024 bytes"));
    } else {
        command.app_id = value;
    }
}

double parse_timeout(std::string_view value) {
    constexpr double one_day = 86400;
    std::string digits(trimmed(value));
    std::ranges::replace(digits, ',', '.');
    const char *end = digits.data() + digits.size() - (digits.ends_with('s') ? 1 : 0);
    double seconds = -1;
    const char *stop = std::from_chars(digits.data(), end, seconds, std::chars_format::fixed).ptr;
    if (stop != end || std::isnan(seconds) || seconds < 0 || seconds > one_day) {
        throw UsageError("--timeout: " + not_allowed(value, "seconds, from 0 to 86400"));
    }
    return seconds;
}

void take_flag(Command &command, const std::string &flag, std::string_view value) {
    if (flag == "--timeout") {
        command.timeout = parse_timeout(value);
    } else {
        choose_windows(command, flag, value);
    }
}

void add_setting(Command &command, std::string word) {
    std::replace(word.begin(), word.end(), '\n', ' ');
    const size_t equals = word.find('=');
    const std::string name = word.substr(0, equals);
    const Setting *known = find_setting(name);
    const bool is_reset = command.action == Action::reset;
    if (known == nullptr || (is_reset && equals != std::string::npos)) {
        const std::string form = is_reset ? "the name alone, one of " : "NAME=VALUE with ";
        throw UsageError("unknown setting " + in_quotes(is_reset ? word : name) + "; use " + form +
                         listed(setting_names()));
    }
    Settings scratch;
    const std::string value = equals == std::string::npos ? "" : word.substr(equals + 1);
    const bool may_toggle = command.action == Action::set && known->name == "fullscreen";
    if (const Complaint complaint = set_setting(scratch, name, value);
        complaint && !is_reset && !(may_toggle && is_fullscreen_toggle(name, value))) {
        throw UsageError(std::string(known->name) + ": " + *complaint +
                         (may_toggle ? ", or toggle" : ""));
    }
    if (known->name == "shader" && !is_reset) {
        word = name + '=' + with_absolute_paths(value);
    }
    if (known->name.starts_with("shader") && !is_reset) {
        set_setting(command.shaders, name, word.substr(equals + 1));
    }
    command.settings += word + '\n';
    if (command.settings.size() > longest_settings) {
        throw UsageError("the settings are too long; use at most 3000 bytes");
    }
}

void take_words(Command &command, const std::vector<std::string> &words) {
    if (words.empty()) {
        throw UsageError("name a command: " + listed(commands) + " (see wlfitctl --help)");
    }
    const std::optional<size_t> known = find_name(commands, words[0]);
    if (!known) {
        throw UsageError("unknown command " + in_quotes(words[0]) + "; use " + listed(commands));
    }
    command.action = static_cast<Action>(*known);
    const std::string name(commands[*known]);

    if (command.action == Action::set && words.size() == 1) {
        throw UsageError("set needs NAME=VALUE; use " + listed(setting_names()));
    }
    const bool takes_words = command.action == Action::set || command.action == Action::reset ||
                             command.action == Action::run;
    if (!takes_words && words.size() > 1) {
        throw UsageError(name + " takes no argument, and got " + in_quotes(words[1]));
    }
    if (command.action >= Action::reload && (command.id != 0 || command.app_id)) {
        throw UsageError("--id and --app-id do not go with " + name +
                         "; use list, set, cycle, reset or save");
    }
    if (command.action == Action::wait && command.id != 0) {
        throw UsageError("--id does not go with wait; use --app-id");
    }
    if (command.action != Action::wait && command.timeout) {
        throw UsageError("--timeout does not go with " + name + "; use wait");
    }
    if (command.action == Action::run &&
        (command.program == nullptr || *command.program == nullptr || command.json)) {
        throw UsageError("write run as in: wlfitctl run size=1280x720 -- COMMAND [ARG...]");
    }
    for (const std::string &word : std::span(words).subspan(1)) {
        add_setting(command, word);
    }
}

} // namespace

Command parse_command(char **arguments) {
    Command command;
    std::vector<std::string> words;
    while (*arguments != nullptr) {
        if (!words.empty() && normal_name(words[0]) == "run" &&
            std::string_view(*arguments) == "--") {
            command.program = arguments + 1;
            break;
        }
        const std::string argument = *arguments++;
        const size_t equals = argument.find('=');
        const std::string flag = argument.substr(0, equals);
        if (argument == "--help" || argument == "-h") {
            return {.action = Action::help};
        }
        if (argument == "--version") {
            return {.action = Action::version};
        }
        if (argument == "--json") {
            command.json = true;
        } else if (!argument.starts_with('-')) {
            words.push_back(argument);
        } else if (flag != "--id" && flag != "--app-id" && flag != "--timeout") {
            throw UsageError("unknown flag " + in_quotes(argument) + "; use " + listed(flags));
        } else if (equals != std::string::npos) {
            take_flag(command, flag, argument.substr(equals + 1));
        } else {
            const bool follows = *arguments && !std::string_view(*arguments).starts_with("--");
            take_flag(command, flag, follows ? *arguments++ : "");
        }
    }
    take_words(command, words);
    return command;
}

std::string help_text() {
    return R"(Usage: wlfitctl COMMAND [--id N | --app-id GLOB] [--json]
       wlfitctl run NAME=VALUE... -- PROGRAM [ARG...]

Shows and changes how windows are scaled in a compositor that runs with wlfit.

  list               describe each window
  set NAME=VALUE...  change a window, as in: wlfitctl set mode=integer filter=sharp
  cycle              go on to the next mode
  reset [NAME...]    forget these settings, or all that set and cycle did
  save               make what set and cycle did a rule for this program
  wait               wait until a window has been in a frame
  reload             read the configuration file again
  info               show versions, outputs, drivers and the configuration, for a bug report
  run                start a program, with settings for its windows alone

  --id N             the window with this id; by default the focused one, or all for list
  --app-id GLOB      every window whose app id or X11 class matches
  --timeout S        how long wait waits, in seconds (default: 30)
  --json             print the answer as one JSON object
  --help             show this text
  --version          show the version

Settings:
)" + settings_help(HelpFor::names) +
           R"(
With set, fullscreen may also be toggle.

The exit status is 0 if it was done, 1 if it could not be done and 2 for a bad command line.
That of run is the program's.
)";
}

} // namespace wlfit::ctl
