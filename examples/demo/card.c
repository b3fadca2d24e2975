/* The scene. Its circle shows the aspect, its frame any crop, and its spokes the resolution. */
#include "demo.h"

#include <math.h>

/* The card is drawn in units of its height, about its centre. */

static void set_colour(cairo_t *cairo, uint32_t rgb) {
    cairo_set_source_rgb(cairo, (rgb >> 16 & 0xff) / 255.0, (rgb >> 8 & 0xff) / 255.0,
                         (rgb & 0xff) / 255.0);
}

static void draw_grid(cairo_t *cairo, double aspect) {
    const int rows = 12;
    set_colour(cairo, 0x26364d);
    cairo_paint(cairo);
    int reach = (int)fmin(fmax(aspect, 1) * rows / 2, 200);
    for (int line = -reach; line <= reach; line++) {
        cairo_move_to(cairo, (double)line / rows, -0.5);
        cairo_rel_line_to(cairo, 0, 1);
        cairo_move_to(cairo, -aspect / 2, (double)line / rows);
        cairo_rel_line_to(cairo, aspect, 0);
    }
    set_colour(cairo, 0x4d6485);
    cairo_set_line_width(cairo, 0.004);
    cairo_stroke(cairo);
}

static void draw_colour_bars(cairo_t *cairo, double aspect) {
    static const uint32_t colours[] = {0xf2f2f2, 0xf2d43d, 0x3dd6e0, 0x4cc95d,
                                       0xd94fc7, 0xe5484d, 0x3e63dd};
    const size_t count = sizeof colours / sizeof *colours;
    double width = aspect / (double)count;
    for (size_t i = 0; i < count; i++) {
        set_colour(cairo, colours[i]);
        cairo_rectangle(cairo, (double)i * width - aspect / 2, -0.5, aspect, 1.0 / 12);
        cairo_fill(cairo);
    }
}

static void draw_wheel(cairo_t *cairo, double turn) {
    const int spokes = 24;
    const double radius = 0.3;
    set_colour(cairo, 0x10161f);
    cairo_arc(cairo, 0, 0, radius, 0, 2 * M_PI);
    cairo_fill(cairo);
    for (int i = 0; i < spokes; i++) {
        double start = turn / 8 + 2 * M_PI * i / spokes;
        cairo_move_to(cairo, 0, 0);
        cairo_arc(cairo, 0, 0, radius, start, start + M_PI / spokes);
    }
    set_colour(cairo, 0xf2f2f2);
    cairo_fill(cairo);
    set_colour(cairo, 0xf2a03d);
    cairo_set_line_width(cairo, 0.012);
    cairo_arc(cairo, 0, 0, radius, 0, 2 * M_PI);
    cairo_stroke(cairo);
    cairo_arc(cairo, 0.355 * cos(turn), 0.355 * sin(turn), 0.03, 0, 2 * M_PI);
    cairo_fill(cairo);
}

static void draw_marker(cairo_t *cairo, double x, double y) {
    const double arm = 0.05;
    set_colour(cairo, 0xff2d78);
    cairo_set_line_width(cairo, 0.006);
    cairo_arc(cairo, x, y, arm / 2, 0, 2 * M_PI);
    cairo_move_to(cairo, x - arm, y);
    cairo_line_to(cairo, x + arm, y);
    cairo_move_to(cairo, x, y - arm);
    cairo_line_to(cairo, x, y + arm);
    cairo_stroke(cairo);
}

void draw_card(cairo_t *cairo, const struct demo *demo) {
    double aspect = (double)demo->source.width / demo->source.height;
    cairo_scale(cairo, demo->source.height, demo->source.height);
    cairo_translate(cairo, aspect / 2, 0.5);
    draw_grid(cairo, aspect);
    draw_colour_bars(cairo, aspect);
    draw_wheel(cairo, (double)demo->frame / 60);

    set_colour(cairo, 0xf2a03d);
    cairo_set_line_width(cairo, 0.016);
    cairo_rectangle(cairo, -aspect / 2, -0.5, aspect, 1);
    cairo_stroke(cairo);
    if (demo->input.hovering) {
        draw_marker(cairo, (demo->input.x - 0.5) * aspect, demo->input.y - 0.5);
    }
}
