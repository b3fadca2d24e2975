#include "kiosk/command_line.hpp"

#include "kiosk/failure.hpp"

#include <wlfit/wlfit.h>

#include <cstring>
#include <vector>

#include <strings.h>

namespace wlfit::kiosk {
namespace {

// A flag of the table, or one of wlfit's options.
struct Known {
    std::string name;
    enum class Value { none, optional, needed } value;
};

std::string flags_help() {
    return wlfit_options_help() + flag_table_help();
}

std::vector<Known> known_flags() {
    using enum Known::Value;
    std::vector<Known> known;
    const std::string help = '\n' + flags_help();
    for (const char *line = help.c_str(); (line = strstr(line, "\n  --")) != nullptr;) {
        line += strlen("\n  ");
        const size_t length = strcspn(line, " \n");
        const char kind = line[length] == ' ' ? line[length + 1] : ' ';
        const bool is_switch = kind == ' ' || kind == '\n';
        known.push_back({{line, length}, is_switch ? none : kind == '[' ? optional : needed});
    }
    return known;
}

std::string in_quotes(std::string text) {
    for (char &each : text) {
        each = isprint(static_cast<unsigned char>(each)) != 0 ? each : '?';
    }
    return '"' + text + '"';
}

[[noreturn]] void refuse(const std::string &line) {
    throw Failure(line, Failure::bad_usage);
}

Known::Value value_for(const std::string &name, const std::string &argument) {
    std::string names;
    for (const Known &flag : known_flags()) {
        if (flag.name == name) {
            return flag.value;
        }
        names += flag.name + ", ";
    }
    refuse("unknown flag " + in_quotes(argument) + "; use " + names + "--help or --version");
}

bool is_on(const std::string &value) {
    for (const char *word : {"off", "false", "no", "0"}) {
        if (strcasecmp(value.c_str(), word) == 0) {
            return false;
        }
    }
    return true;
}

// Of a value that wlfit has accepted, such as "1.5", "1,5", "2x" or "150%".
double factor_of(std::string value) {
    if (const size_t comma = value.find(','); comma != std::string::npos) {
        value[comma] = '.';
    }
    return strtod(value.c_str(), nullptr) / (value.ends_with('%') ? 100 : 1);
}

void set_option(Flags &flags, wlfit_options *options, const std::string &name,
                const std::string &value) {
    if (const char *complaint = wlfit_options_set(options, name.c_str() + 2, value.c_str())) {
        refuse(name + ": " + complaint);
    }
    if (name == "--size") {
        flags.size = parse_size(value);
    } else if (name == "--zoom") {
        flags.zoom = factor_of(value);
    } else if (name == "--fullscreen") {
        flags.fullscreen = is_on(value);
    }
}

// Takes "--name=value" or "--name value", and returns the arguments that are left.
char **take_flag(Flags &flags, wlfit_options *options, char **arguments) {
    const std::string argument = *arguments++;
    const size_t equals = argument.find('=');
    const std::string name = argument.substr(0, equals);
    const Known::Value kind = value_for(name, argument);

    std::string value = kind == Known::Value::needed ? "" : "on";
    if (equals != std::string::npos) {
        value = argument.substr(equals + 1);
    } else if (kind != Known::Value::none && *arguments && strncmp(*arguments, "--", 2) != 0) {
        value = *arguments++;
    }

    const Flag *own = find_flag(name);
    if (own == nullptr) {
        set_option(flags, options, name, value);
    } else if (kind == Known::Value::none && equals != std::string::npos) {
        refuse(name + " takes no value");
    } else if (!own->parse(flags, value)) {
        refuse(name + ": " + in_quotes(value) + " is not allowed; use " +
               std::string(own->allowed));
    }
    return arguments;
}

void print_help() {
    printf(R"(Usage: wlfit-kiosk [FLAG...] [-- APP [ARG...]]

A compositor that gives APP the whole screen, or a window on a desktop, and scales it to that.
With no APP it prints the name of its socket and runs until SIGTERM or SIGINT.

%s  --help              show this text
  --version           show the version

The exit status is APP's, or 128+N if signal N ended it. It is 1 if the compositor cannot
start, 2 for a bad flag and 127 if APP cannot be run.
)",
           flags_help().c_str());
}

} // namespace

std::optional<Flags> parse_command_line(char **arguments, wlfit_options *options) {
    wlfit_options_set(options, "config", "auto");
    wlfit_options_set(options, "shrink-dialogs", "on");
    Flags flags;
    while (*arguments && **arguments == '-') {
        const std::string_view argument = *arguments;
        if (argument == "--") {
            ++arguments;
            break;
        }
        if (argument == "--help" || argument == "-h") {
            print_help();
            return std::nullopt;
        }
        if (argument == "--version") {
            puts("wlfit-kiosk " WLFIT_VERSION);
            return std::nullopt;
        }
        arguments = take_flag(flags, options, arguments);
    }
    if (flags.screen && !flags.size) {
        const auto [width, height] = *flags.screen;
        set_option(flags, options, "--size", std::to_string(width) + 'x' + std::to_string(height));
    }
    flags.program = arguments;
    return flags;
}

} // namespace wlfit::kiosk
