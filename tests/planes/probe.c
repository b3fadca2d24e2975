// Preloaded into a host: counts what its frames cost.
#include "probe.h"
#include "support/next.h"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drmMode.h>

#include <wlr/render/pass.h>
#include <wlr/render/wlr_texture.h>
#include <wlr/types/wlr_output.h>

struct probe_memory *probe_file(void) {
    static struct probe_memory *shared;
    if (!shared) {
        const char *path = getenv("PROBE_FILE");
        const int file = path ? open(path, O_RDWR | O_CLOEXEC) : -1;
        if (file < 0) {
            abort();
        }
        shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
        close(file);
    }
    return shared;
}

static void count_painted(const pixman_region32_t *clip, struct wlr_box box) {
    int count = 1;
    const pixman_box32_t whole = {0, 0, box.width, box.height};
    for (const pixman_box32_t *each = clip ? pixman_region32_rectangles(clip, &count) : &whole;
         count-- > 0; each++) {
        probe_file()->counts.painted_pixels +=
            (int64_t)(each->x2 - each->x1) * (each->y2 - each->y1);
    }
}

void wlr_render_pass_add_texture(struct wlr_render_pass *pass,
                                 const struct wlr_render_texture_options *options) {
    count_painted(options->clip, options->dst_box);
    NEXT(wlr_render_pass_add_texture)(pass, options);
}

void wlr_render_pass_add_rect(struct wlr_render_pass *pass,
                              const struct wlr_render_rect_options *options) {
    count_painted(options->clip, options->box);
    NEXT(wlr_render_pass_add_rect)(pass, options);
}

struct wlr_texture *wlr_texture_from_buffer(struct wlr_renderer *renderer,
                                            struct wlr_buffer *buffer) {
    struct wlr_texture *texture = NEXT(wlr_texture_from_buffer)(renderer, buffer);
    if (!texture && probe_file()->imports_any_buffer) {
        void *black = calloc((size_t)buffer->width * buffer->height, 4);
        texture = wlr_texture_from_pixels(renderer, DRM_FORMAT_XRGB8888, buffer->width * 4,
                                          buffer->width, buffer->height, black);
        free(black);
    }
    return texture;
}

void wlr_output_state_init(struct wlr_output_state *state) {
    NEXT(wlr_output_state_init)(state);
    state->allow_reconfiguration = probe_file()->commits_that_configure > 0;
}

bool wlr_output_test_state(struct wlr_output *output, const struct wlr_output_state *state) {
    probe_file()->counts.output_tests++;
    return NEXT(wlr_output_test_state)(output, state);
}

int drmModeAtomicCommit(int fd, drmModeAtomicReqPtr req, uint32_t flags, void *user_data) {
    struct probe_counts *counts = &probe_file()->counts;
    ++*(flags & DRM_MODE_ATOMIC_TEST_ONLY ? &counts->kernel_tests : &counts->kernel_commits);
    return NEXT(drmModeAtomicCommit)(fd, req, flags, user_data);
}
