/* The command line. wlfit knows each option's values, so the kiosk only passes them on. */
#include "kiosk.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { BAD_USAGE = 2 };

static void print_help(void) {
    printf(
        "Usage: wlfit-kiosk [FLAG...] [-- APP [ARG...]]\n"
        "\n"
        "A compositor that gives the whole screen to APP, and scales it if it keeps another size.\n"
        "With no APP it prints the name of its socket and runs until SIGTERM or SIGINT.\n"
        "\n"
        "%s"
        "  --help              show this text\n"
        "  --version           show the version\n"
        "\n"
        "The exit status is APP's, or 128+N if signal N ended it. It is 1 if the compositor "
        "cannot\n"
        "start, 2 for a bad flag and 127 if APP cannot be run.\n",
        wlfit_options_help());
}

/* The next flag that wlfit's help names at the start of a line, or NULL. */
static const char *next_flag(const char *text) {
    const char *line = strstr(text, "  --");
    return line ? line + 2 : NULL;
}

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
    for (const char *flag = wlfit_options_help(); (flag = next_flag(flag));) {
        fprintf(stderr, "%.*s, ", (int)strcspn(flag, " "), flag);
    }
    fputs("--help or --version\n", stderr);
    leave(options, BAD_USAGE);
}

/* Takes "--name=value" or "--name value", and returns the arguments that are left. */
static char **take_flag(char **arguments, struct wlfit_options *options) {
    const char *argument = *arguments++;
    size_t length = strcspn(argument, "=");
    const char *known = next_flag(wlfit_options_help());
    while (known && (strcspn(known, " ") != length || strncmp(known, argument, length) != 0)) {
        known = next_flag(known);
    }
    if (!known) {
        refuse_unknown(argument, options);
    }
    const char *value = known[length + 1] == ' ' || known[length + 1] == '[' ? "on" : "";
    if (argument[length] == '=') {
        value = argument + length + 1;
    } else if (known[length + 1] != ' ' && *arguments && strncmp(*arguments, "--", 2) != 0) {
        value = *arguments++;
    }
    char name[32];
    snprintf(name, sizeof name, "%.*s", (int)length - 2, known + 2);
    const char *complaint = wlfit_options_set(options, name, value);
    if (complaint) {
        fprintf(stderr, "wlfit-kiosk: --%s: %s\n", name, complaint);
        leave(options, BAD_USAGE);
    }
    return arguments;
}

char **parse_flags(char **arguments, struct wlfit_options *options) {
    wlfit_options_set(options, "config", "auto");
    wlfit_options_set(options, "shrink-dialogs", "on");
    while (*arguments && **arguments == '-') {
        if (strcmp(*arguments, "--") == 0) {
            return arguments + 1;
        }
        if (strcmp(*arguments, "--help") == 0 || strcmp(*arguments, "-h") == 0) {
            print_help();
            leave(options, EXIT_SUCCESS);
        } else if (strcmp(*arguments, "--version") == 0) {
            puts("wlfit-kiosk " WLFIT_VERSION);
            leave(options, EXIT_SUCCESS);
        } else {
            arguments = take_flag(arguments, options);
        }
    }
    return arguments;
}
