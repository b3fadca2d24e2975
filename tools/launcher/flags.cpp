#include "launcher/flags.hpp"

#include "launcher/failure.hpp"
#include "rules/options.hpp"
#include "rules/setting_table.hpp"
#include "text/escape.hpp"
#include "text/words.hpp"

namespace wlfit::launcher {
namespace {

using Action = Command::Action;

std::vector<std::string> known_flags() {
    std::vector<std::string> flags{"--all",   "--config", "--verbose",
                                   "--check", "--help",   "--version"};
    std::ranges::transform(setting_table(), std::back_inserter(flags), &Setting::flag);
    return flags;
}

[[noreturn]] void refuse(const std::string &line) {
    throw Failure(Status::bad_usage, line);
}

std::string values_of(const std::string &name) {
    return name == "config" || name == "check" ? "the path of a file" : find_setting(name)->allowed;
}

void apply_switch(Command &command, const std::string &name) {
    if (name == "verbose" || name == "all") {
        command.options.push_back({name, "on"});
    } else {
        command.action = name == "help" ? Action::help : Action::version;
    }
}

void apply_value(Command &command, const std::string &name, const std::string &value) {
    if (value.empty()) {
        refuse("--" + name + " needs a value; use " + values_of(name));
    }
    if (name == "config" || name == "check") {
        command.config = value;
        return;
    }
    Options scratch;
    if (const Complaint complaint = set_option(scratch, name, value)) {
        refuse("--" + name + ": " + *complaint);
    }
    // A shell drops variables with a hyphen from the environment, in which options travel.
    const Setting *setting = find_setting(name);
    command.options.push_back({setting != nullptr ? std::string(setting->name) : name, value});
}

// Returns the arguments that are left.
char **take_flag(Command &command, char **arguments) {
    const std::string_view argument = *arguments++;
    const size_t equals = argument.find('=');
    const bool has_value = equals != std::string_view::npos;
    const std::string flag(argument == "-h" ? "--help" : argument.substr(0, equals));
    if (const std::vector<std::string> known = known_flags();
        std::ranges::count(known, flag) == 0) {
        const std::vector<std::string_view> names(known.begin(), known.end());
        refuse(unknown_name("flag", flag, names) + " (see wlfit --help)");
    }

    const std::string name = flag.substr(2);
    if (name == "verbose" || name == "all" || name == "help" || name == "version") {
        if (has_value) {
            refuse(flag + " takes no value");
        }
        apply_switch(command, name);
        return arguments;
    }
    if (name == "check") {
        command.action = Action::check;
    }
    if (has_value) {
        apply_value(command, name, std::string(argument.substr(equals + 1)));
    } else if (const Setting *setting = find_setting(name);
               setting != nullptr && setting->form == Setting::Form::boolean) {
        // Any other word is the host.
        apply_value(command, name, *arguments && parse_switch(*arguments) ? *arguments++ : "true");
    } else if (name != "check") {
        const bool value_follows = *arguments && !std::string_view(*arguments).starts_with("--");
        apply_value(command, name, value_follows ? *arguments++ : "");
    }
    return arguments;
}

} // namespace

Command parse_flags(char **arguments) {
    Command command;
    int files_to_check = 0;
    for (bool flags_ended = false; *arguments;) {
        const std::string_view argument = *arguments;
        if (!flags_ended && argument == "--") {
            flags_ended = true;
            ++arguments;
        } else if (!flags_ended && argument.starts_with('-')) {
            arguments = take_flag(command, arguments);
        } else if (command.action != Action::check) {
            break;
        } else if (++files_to_check == 1) {
            apply_value(command, "check", *arguments++);
        } else {
            refuse("--check takes one file, and " + in_quotes(argument) + " is a second");
        }
        if (command.action == Action::help || command.action == Action::version) {
            return command;
        }
    }
    if (command.action == Action::launch && !*arguments) {
        refuse("name a compositor to start, as in: wlfit -- sway (see wlfit --help)");
    }
    command.host = arguments;
    return command;
}

const char *help_text() {
    static const std::string help =
        R"(Usage: wlfit [FLAG...] [--] HOST [ARG...]
       wlfit run [FLAG...] [--] PROGRAM [ARG...]
       wlfit --check [FILE]

Starts HOST, a wlroots compositor such as sway, labwc or cage, with window scaling added.
wlfit run scales one program on any desktop instead; see wlfit run --help.

)" + flags_help() +
        R"(  --check [FILE]      validate a configuration and its shaders, and start nothing
  --help              show this text
  --version           show the version

The exit status is HOST's. Before HOST starts it is 1 if wlfit cannot enter HOST or --check
finds an error, 2 for a bad flag, 126 if HOST cannot be run and 127 if it is not found.
)";
    return help.c_str();
}

} // namespace wlfit::launcher
