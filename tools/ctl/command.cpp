#include "ctl/command.hpp"

#include "rules/setting_table.hpp"
#include "text/escape.hpp"
#include "text/words.hpp"

#include <algorithm>
#include <vector>

namespace wlfit::ctl {
namespace {

using Action = Command::Action;

// In the order of Action.
constexpr std::string_view commands[] = {"list", "set", "cycle", "reset", "reload"};
constexpr std::string_view flags[] = {"--id", "--app-id", "--json", "--help", "--version"};

// The glob and the settings travel in one Wayland message, which holds 4096 bytes.
constexpr size_t longest_text = 1024;

void choose_windows(Command &command, const std::string &flag, std::string_view value) {
    if (command.id != 0 || command.app_id) {
        throw UsageError(flag + ": give only one --id or --app-id");
    }
    if (flag == "--id") {
        command.id = static_cast<uint32_t>(parse_digits(value).value_or(0));
        if (command.id == 0) {
            throw UsageError("--id: " + not_allowed(value, "a number from wlfitctl list"));
        }
    } else if (value.empty() || value.size() > longest_text) {
        throw UsageError("--app-id: " + not_allowed(value, "a glob of 1 to 1024 bytes"));
    } else {
        command.app_id = value;
    }
}

void add_setting(Command &command, std::string word) {
    std::replace(word.begin(), word.end(), '\n', ' ');
    const size_t equals = word.find('=');
    const std::string name = word.substr(0, equals);
    const Setting *known = find_setting(name);
    if (known == nullptr) {
        throw UsageError("unknown setting " + in_quotes(name) + "; use NAME=VALUE with " +
                         listed(setting_names()));
    }
    Settings scratch;
    const std::string value = equals == std::string::npos ? "" : word.substr(equals + 1);
    if (const Complaint complaint = set_setting(scratch, name, value)) {
        throw UsageError(std::string(known->name) + ": " + *complaint);
    }
    command.settings += word + '\n';
    if (command.settings.size() > longest_text) {
        throw UsageError("the settings are too long; use at most 1024 bytes");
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
    if (command.action != Action::set && words.size() > 1) {
        throw UsageError(name + " takes no argument, and got " + in_quotes(words[1]));
    }
    if (command.action == Action::reload && (command.id != 0 || command.app_id)) {
        throw UsageError("--id and --app-id do not go with reload; use list, set, cycle or reset");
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
        } else if (flag != "--id" && flag != "--app-id") {
            throw UsageError("unknown flag " + in_quotes(argument) + "; use " + listed(flags));
        } else if (equals != std::string::npos) {
            choose_windows(command, flag, argument.substr(equals + 1));
        } else {
            const bool follows = *arguments && !std::string_view(*arguments).starts_with("--");
            choose_windows(command, flag, follows ? *arguments++ : "");
        }
    }
    take_words(command, words);
    return command;
}

std::string help_text() {
    return R"(Usage: wlfitctl COMMAND [--id N | --app-id GLOB] [--json]

Shows and changes how windows are scaled in a compositor that runs with wlfit.

  list               describe each window
  set NAME=VALUE...  change a window, as in: wlfitctl set mode=integer filter=sharp
  cycle              go on to the next mode
  reset              forget what set and cycle did
  reload             read the configuration file again

  --id N             the window with this id; by default the focused one, or all for list
  --app-id GLOB      every window whose app id or X11 class matches
  --json             print the answer as one JSON object
  --help             show this text
  --version          show the version

Settings:
)" + settings_help(HelpFor::names) +
           R"(
The exit status is 0 if it was done, 1 if it could not be done and 2 for a bad command line.
)";
}

} // namespace wlfit::ctl
