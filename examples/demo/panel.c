/* The panel: each key with its setting, and then what the compositor reports. */
#include "demo.h"

#include <stdarg.h>
#include <stdio.h>

enum { LINE_HEIGHT = 20, KEY_COLUMN = 14, LABEL_COLUMN = 66, VALUE_COLUMN = 174 };

struct page {
    cairo_t *cairo;
    int baseline;
};

static void put(const struct page *page, int x, const char *text) {
    cairo_move_to(page->cairo, x, page->baseline);
    cairo_show_text(page->cairo, text);
}

__attribute__((format(printf, 4, 5))) static void row(struct page *page, const char *key,
                                                      const char *label, const char *format, ...) {
    char value[80];
    va_list values;
    va_start(values, format);
    vsnprintf(value, sizeof value, format, values);
    va_end(values);

    page->baseline += LINE_HEIGHT;
    cairo_set_source_rgb(page->cairo, 0.95, 0.63, 0.24);
    put(page, KEY_COLUMN, key);
    cairo_set_source_rgb(page->cairo, 0.66, 0.72, 0.8);
    put(page, LABEL_COLUMN, label);
    cairo_set_source_rgb(page->cairo, 1, 1, 1);
    put(page, VALUE_COLUMN, value);
}

/* A newer compositor may report a value that has no name here. */
static const char *name_of(const char *const *names, uint32_t count, uint32_t value) {
    return value < count ? names[value] : "-";
}

static void list_settings(struct page *page, const struct demo *demo) {
    const struct settings *settings = &demo->settings;
    row(page, "M", "mode", "%s", mode_names[settings->mode]);
    row(page, "G", "gravity", "%s", gravity_names[settings->gravity]);
    row(page, "F", "filter", "%s", filter_names[settings->filter]);
    row(page, "B", "background", "#%06x", settings->background);
    row(page, "S", "source", "%dx%d, %s", demo->source.width, demo->source.height,
        settings->percent == DYNAMIC ? "dynamic" : "fixed");
    row(page, "D", "destination", "%s", settings->destination ? "right of centre" : "whole target");
    row(page, "T", "target", "%s", settings->target ? "a size of its own" : "as configured");
    row(page, "P", "panel", "%s", settings->foreground ? "foreground" : "scaled with the scene");
    row(page, "Enter", "fullscreen", "%s", settings->fullscreen ? "on" : "off");
    row(page, "Q", "quit", "%s", "");
}

static void list_report(struct page *page, const struct demo *demo) {
    static const char *const presentations[] = {"not shown", "composited", "overlay", "scan-out"};
    const uint32_t count = sizeof presentations / sizeof *presentations;
    const struct scaling_report *report = &demo->scene.scaling.report;
    row(page, "", "target", "%dx%d (%dx%d px)", report->target_width, report->target_height,
        report->pixel_width, report->pixel_height);
    row(page, "", "content", "%dx%d at %d,%d", report->content.width, report->content.height,
        report->content.x, report->content.y);
    row(page, "", "mode, filter", "%s, %s", name_of(mode_names, MODES, report->mode),
        name_of(filter_names, FILTERS, report->filter));
    uint32_t gravity = (report->gravity_y - WLFIT_SURFACE_V1_GRAVITY_MIN) * 3 + report->gravity_x -
                       WLFIT_SURFACE_V1_GRAVITY_MIN;
    row(page, "", "gravity", "%s", name_of(gravity_names, GRAVITIES, gravity));
    row(page, "", "overlays", "%s", report->overlays ? "available" : "none");
    row(page, "", "scene", "%s", name_of(presentations, count, report->presentation));
    row(page, "", "panel", "%s",
        name_of(presentations, count, demo->panel.scaling.report.presentation));
}

void draw_panel(cairo_t *cairo, const struct demo *demo) {
    cairo_set_operator(cairo, CAIRO_OPERATOR_SOURCE);
    cairo_set_source_rgba(cairo, 0.05, 0.07, 0.1, 0.88);
    cairo_paint(cairo);
    cairo_set_operator(cairo, CAIRO_OPERATOR_OVER);
    cairo_select_font_face(cairo, "monospace", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, 13);
    /* Coloured fringes would be wrong on a translucent or turned surface. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);

    struct page page = {cairo, LINE_HEIGHT / 4};
    list_settings(&page, demo);
    page.baseline += LINE_HEIGHT / 2;
    row(&page, "The compositor reports", "", "%s", "");
    list_report(&page, demo);
}
