/* The command line. wlfit knows each option's values, so the kiosk only passes them on. */
#include "kiosk.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { BAD_USAGE = 2 };

static const char *const value_flags[] = {"--mode",       "--gravity", "--filter",
                                          "--background", "--size",    "--aspect",
                                          "--margins",    "--planes",  "--config"};

static const char help[] =
    "Usage: wlfit-kiosk [FLAG...] [-- APP [ARG...]]\n"
    "\n"
    "A compositor that gives the whole screen to APP, and scales it if it keeps another size.\n"
    "With no APP it prints the name of its socket and runs until SIGTERM or SIGINT.\n"
    "\n"
    "  --mode M           stretch, fit (the default), one-to-one, fill, integer or off\n"
    "  --gravity G        center (the default), top, bottom, left, right, top-left,\n"
    "                     top-right, bottom-left or bottom-right\n"
    "  --filter F         auto (the default), nearest, linear or sharp\n"
    "  --background C     the colour of the bars, as '#rrggbb'; black by default\n"
    "  --size WxH         the size that a scaled window is told it has\n"
    "  --aspect W:H       the shape of the picture, for pixels that are not square\n"
    "  --margins T,R,B,L  room to leave at the edges, in logical units; or one number for all\n"
    "  --planes P         auto (the default) uses display planes where it can; off never does\n"
    "  --config FILE      read FILE instead of $XDG_CONFIG_HOME/wlfit/config.toml\n"
    "  --verbose          log each change of a window to standard error\n"
    "  --help             show this text\n"
    "  --version          show the version\n"
    "\n"
    "The exit status is APP's, or 128+N if signal N ended it. It is 1 if the compositor cannot\n"
    "start, 2 for a bad flag and 127 if APP cannot be run.\n";

static _Noreturn void leave(struct wlfit_options *options, int status) {
    wlfit_options_destroy(options);
    exit(status);
}

static _Noreturn void refuse_unknown(const char *argument, struct wlfit_options *options) {
    fputs("wlfit-kiosk: unknown flag \"", stderr);
    for (; *argument; argument++) {
        fputc(isprint((unsigned char)*argument) ? *argument : '?', stderr);
    }
    fputs("\"; use ", stderr);
    for (size_t i = 0; i < sizeof value_flags / sizeof *value_flags; i++) {
        fprintf(stderr, "%s, ", value_flags[i]);
    }
    fputs("--verbose, --help or --version\n", stderr);
    leave(options, BAD_USAGE);
}

/* Takes "--name=value" or "--name value", and returns the arguments that are left. */
static char **take_value_flag(char **arguments, struct wlfit_options *options) {
    const char *argument = *arguments++;
    size_t length = strcspn(argument, "=");
    for (size_t i = 0; i < sizeof value_flags / sizeof *value_flags; i++) {
        const char *flag = value_flags[i];
        if (strlen(flag) != length || strncmp(flag, argument, length) != 0) {
            continue;
        }
        const char *value = "";
        if (argument[length] == '=') {
            value = argument + length + 1;
        } else if (*arguments && strncmp(*arguments, "--", 2) != 0) {
            value = *arguments++;
        }
        const char *complaint = wlfit_options_set(options, flag + 2, value);
        if (complaint) {
            fprintf(stderr, "wlfit-kiosk: %s: %s\n", flag, complaint);
            leave(options, BAD_USAGE);
        }
        return arguments;
    }
    refuse_unknown(argument, options);
}

char **parse_flags(char **arguments, struct wlfit_options *options) {
    wlfit_options_set(options, "config", "auto");
    while (*arguments && **arguments == '-') {
        if (strcmp(*arguments, "--") == 0) {
            return arguments + 1;
        }
        if (strcmp(*arguments, "--help") == 0 || strcmp(*arguments, "-h") == 0) {
            fputs(help, stdout);
            leave(options, EXIT_SUCCESS);
        } else if (strcmp(*arguments, "--version") == 0) {
            puts("wlfit-kiosk " WLFIT_VERSION);
            leave(options, EXIT_SUCCESS);
        } else if (strcmp(*arguments, "--verbose") == 0) {
            wlfit_options_set(options, "verbose", "on");
            arguments++;
        } else {
            arguments = take_value_flag(arguments, options);
        }
    }
    return arguments;
}
