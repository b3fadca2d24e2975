#include "settings.h"

#include <ctype.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { BAD_USAGE = 2, LONGEST_SIDE = 8192 };

const char *const mode_names[MODES] = {"off", "stretch", "fit", "one-to-one", "fill", "integer"};
const char *const gravity_names[GRAVITIES] = {"top-left",    "top",    "top-right",
                                              "left",        "center", "right",
                                              "bottom-left", "bottom", "bottom-right"};
const char *const filter_names[FILTERS] = {"auto", "nearest", "linear", "sharp"};

static const char help[] =
    "Usage: wlfit-demo [FLAG...]\n"
    "\n"
    "A test card that asks the compositor to scale it. Its panel lists the keys.\n"
    "\n"
    "  --mode M        stretch, fit (the default), one-to-one, fill, integer or off\n"
    "  --gravity G     center (the default), top, bottom, left, right, top-left,\n"
    "                  top-right, bottom-left or bottom-right\n"
    "  --filter F      auto (the default), nearest, linear or sharp\n"
    "  --background C  the colour of the bars, as '#rrggbb'; black by default\n"
    "  --size WxH      the size of the buffer; 800x600 by default\n"
    "  --resolution R  how much of the buffer is drawn: 1 to 100 percent of each side,\n"
    "                  or dynamic (the default), which changes with every frame\n"
    "  --fullscreen    start fullscreen\n"
    "  --frames N      exit after N frames\n"
    "  --help          show this text\n"
    "  --version       show the version\n"
    "\n"
    "The exit status is 1 without a compositor that has wlfit, and 2 for a bad flag.\n";

static bool read_name(const char *text, const char *const *names, uint32_t count, uint32_t *index) {
    for (*index = 0; *index < count; ++*index) {
        if (strcasecmp(text, names[*index]) == 0) {
            return true;
        }
    }
    return false;
}

/* A number from 1 to `most`, and then `end`. Returns what follows that, or NULL. */
static const char *read_number(const char *text, int most, char end, int *number) {
    char *rest;
    long long value = strtoll(text, &rest, 10);
    if (!isdigit((unsigned char)*text) || value < 1 || value > most ||
        tolower((unsigned char)*rest) != end) {
        return NULL;
    }
    *number = (int)value;
    return rest + 1;
}

static bool read_mode(const char *text, struct settings *settings) {
    return read_name(text, mode_names, MODES, &settings->mode);
}

static bool read_gravity(const char *text, struct settings *settings) {
    return read_name(text, gravity_names, GRAVITIES, &settings->gravity);
}

static bool read_filter(const char *text, struct settings *settings) {
    return read_name(text, filter_names, FILTERS, &settings->filter);
}

static bool read_background(const char *text, struct settings *settings) {
    if (text[0] != '#' || strspn(text + 1, "0123456789abcdefABCDEF") != 6 || text[7] != '\0') {
        return false;
    }
    settings->background = (uint32_t)strtoul(text + 1, NULL, 16);
    return true;
}

static bool read_size(const char *text, struct settings *settings) {
    text = read_number(text, LONGEST_SIDE, 'x', &settings->width);
    return text && read_number(text, LONGEST_SIDE, '\0', &settings->height);
}

static bool read_resolution(const char *text, struct settings *settings) {
    settings->percent = DYNAMIC;
    return strcasecmp(text, "dynamic") == 0 || read_number(text, 100, '\0', &settings->percent);
}

static bool read_frames(const char *text, struct settings *settings) {
    return read_number(text, INT_MAX, '\0', &settings->frames);
}

static const struct flag {
    const char *name;
    bool (*read)(const char *text, struct settings *settings);
    const char *allowed;
} flags[] = {
    {"--mode", read_mode, "off, stretch, fit, one-to-one, fill or integer"},
    {"--gravity", read_gravity,
     "center, top, bottom, left, right, top-left, top-right, bottom-left or bottom-right"},
    {"--filter", read_filter, "auto, nearest, linear or sharp"},
    {"--background", read_background, "#rrggbb"},
    {"--size", read_size, "WxH, each from 1 to 8192"},
    {"--resolution", read_resolution, "dynamic or a percentage from 1 to 100"},
    {"--frames", read_frames, "a number from 1 to 2147483647"},
    {NULL},
};

static char *made_printable(char *text) {
    for (char *at = text; *at; at++) {
        *at = isprint((unsigned char)*at) ? *at : '?';
    }
    return text;
}

/* Takes "--name=value" or "--name value", and returns the arguments that are left. */
static char **take_value_flag(char **arguments, struct settings *settings) {
    char *argument = *arguments++;
    size_t length = strcspn(argument, "=");
    for (const struct flag *flag = flags; flag->name; flag++) {
        if (strlen(flag->name) != length || strncmp(flag->name, argument, length) != 0) {
            continue;
        }
        char *value = argument + length;
        if (*value == '=') {
            value++;
        } else if (*arguments && strncmp(*arguments, "--", 2) != 0) {
            value = *arguments++;
        }
        if (flag->read(value, settings)) {
            return arguments;
        }
        fprintf(stderr, "wlfit-demo: %s: \"%s\" is not allowed; use %s\n", flag->name,
                made_printable(value), flag->allowed);
        exit(BAD_USAGE);
    }
    fprintf(stderr, "wlfit-demo: unknown flag \"%s\"; use ", made_printable(argument));
    for (const struct flag *flag = flags; flag->name; flag++) {
        fprintf(stderr, "%s, ", flag->name);
    }
    fputs("--fullscreen, --help or --version\n", stderr);
    exit(BAD_USAGE);
}

struct settings parse_flags(char **arguments) {
    struct settings settings = {.width = 800, .height = 600, .foreground = true};
    read_mode("fit", &settings);
    read_gravity("center", &settings);
    while (*arguments) {
        if (strcmp(*arguments, "--help") == 0 || strcmp(*arguments, "-h") == 0) {
            fputs(help, stdout);
            exit(EXIT_SUCCESS);
        } else if (strcmp(*arguments, "--version") == 0) {
            puts("wlfit-demo " WLFIT_VERSION);
            exit(EXIT_SUCCESS);
        } else if (strcmp(*arguments, "--fullscreen") == 0) {
            settings.fullscreen = true;
            arguments++;
        } else {
            arguments = take_value_flag(arguments, &settings);
        }
    }
    return settings;
}
