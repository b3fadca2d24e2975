/* What the flags and the keys choose. */
#ifndef DEMO_SETTINGS_H
#define DEMO_SETTINGS_H

#include <stdbool.h>
#include <stdint.h>

enum { MODES = 6, GRAVITIES = 9, FILTERS = 4, DYNAMIC = 0 };

/* Modes and filters are in the protocol's order, gravities row by row. */
extern const char *const mode_names[MODES];
extern const char *const gravity_names[GRAVITIES];
extern const char *const filter_names[FILTERS];

struct settings {
    uint32_t mode, gravity, filter;
    uint32_t background;
    int width, height; /* of the buffer */
    int percent;       /* of the buffer's width and height that is drawn, or DYNAMIC */
    int frames;        /* 0 for no end */
    bool destination, target, foreground, fullscreen;
};

/* Exits on --help, --version and a bad flag. */
struct settings parse_flags(char **arguments);

#endif
