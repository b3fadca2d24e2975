// Preloaded into a host: counts what its frames cost.
#include "probe.h"
#include "support/next.h"

#include <drm_fourcc.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>

#include <wlr/render/allocator.h>
#include <wlr/render/pass.h>
#include <wlr/render/wlr_renderer.h>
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

struct wlr_buffer *wlr_allocator_create_buffer(struct wlr_allocator *alloc, int width, int height,
                                               const struct wlr_drm_format *format) {
    if (width == probe_file()->refused_width) {
        probe_file()->counts.refused_buffers++;
        return nullptr;
    }
    return NEXT(wlr_allocator_create_buffer)(alloc, width, height, format);
}

// As the GLES2 renderer tells of a reset.
struct wlr_render_pass *
wlr_renderer_begin_buffer_pass(struct wlr_renderer *renderer, struct wlr_buffer *buffer,
                               const struct wlr_buffer_pass_options *options) {
    if (probe_file()->passes_that_reset > 0) {
        probe_file()->passes_that_reset--;
        wl_signal_emit_mutable(&renderer->events.lost, nullptr);
        return nullptr;
    }
    return NEXT(wlr_renderer_begin_buffer_pass)(renderer, buffer, options);
}

void wlr_renderer_destroy(struct wlr_renderer *renderer) {
    probe_file()->counts.destroyed_renderers++;
    NEXT(wlr_renderer_destroy)(renderer);
}

void wlr_output_state_init(struct wlr_output_state *state) {
    NEXT(wlr_output_state_init)(state);
    state->allow_reconfiguration = probe_file()->commits_that_configure > 0;
}

bool wlr_output_test_state(struct wlr_output *output, const struct wlr_output_state *state) {
    probe_file()->counts.output_tests++;
    return NEXT(wlr_output_test_state)(output, state);
}

// NOLINTBEGIN(performance-no-int-to-ptr): the kernel's interface holds pointers as numbers
static void log_request(const struct drm_mode_atomic *request) {
    static FILE *file;
    file = file ? file : fopen(getenv("PROBE_REQUESTS"), "ae");
    const uint32_t *property = (const uint32_t *)request->props_ptr;
    const unsigned long long *value = (const unsigned long long *)request->prop_values_ptr;
    fprintf(file, "%u", request->flags);
    for (uint32_t i = 0; i < request->count_objs; i++) {
        for (uint32_t left = ((const uint32_t *)request->count_props_ptr)[i]; left > 0; left--) {
            fprintf(file, " %u %u %llu", ((const uint32_t *)request->objs_ptr)[i], *property++,
                    *value++);
        }
    }
    fputc('\n', file);
    fflush(file);
}
// NOLINTEND(performance-no-int-to-ptr)

// Under libdrm, to see what the kernel sees.
int ioctl(int fd, unsigned long request, ...) {
    static __typeof__(&ioctl) next;
    next = next ? next : NEXT(ioctl);
    va_list rest;
    va_start(rest, request);
    void *data = va_arg(rest, void *);
    va_end(rest);
    if (_IOC_TYPE(request) != DRM_IOCTL_BASE) {
        return next(fd, request, data);
    }
    struct probe_memory *probe = probe_file();
    probe->counts.drm_calls++;
    if (request == DRM_IOCTL_MODE_ADDFB2 &&
        (((struct drm_mode_fb_cmd2 *)data)->flags & DRM_MODE_FB_MODIFIERS)) {
        probe->counts.framebuffers_with_modifiers++;
    }
    if (request == DRM_IOCTL_MODE_ATOMIC) {
        const bool is_test = ((struct drm_mode_atomic *)data)->flags & DRM_MODE_ATOMIC_TEST_ONLY;
        if (!is_test && probe->commits_that_fail > 0) {
            probe->commits_that_fail--;
            errno = EINVAL;
            return -1;
        }
        ++*(is_test ? &probe->counts.kernel_tests : &probe->counts.kernel_commits);
        log_request(data);
    }
    return next(fd, request, data);
}
