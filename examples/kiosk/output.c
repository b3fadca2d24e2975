/* Outputs: drawing them, and letting wlr-randr change them. */
#include "kiosk.h"

#include <string.h>
#include <time.h>
#include <wlr/backend/wayland.h>
#include <wlr/config.h>
#include <wlr/types/wlr_output_management_v1.h>
#include <wlr/types/wlr_xdg_output_v1.h>
#include <wlr/util/log.h>
#if WLR_HAS_X11_BACKEND
#include <wlr/backend/x11.h>
#endif

struct output {
    struct kiosk *kiosk;
    struct wl_list link;
    struct wlr_output *wlr;
    struct wlr_scene_output *scene;
    bool nested;
    struct hooks hooks;
};

struct wlr_output *output_named(struct kiosk *kiosk, const char *name) {
    struct output *output;
    wl_list_for_each(output, &kiosk->outputs, link) {
        if (output->wlr->enabled && strcmp(output->wlr->name, name) == 0) {
            return output->wlr;
        }
    }
    return NULL;
}

static void on_layout_change(void *owner, void *data) {
    struct kiosk *kiosk = owner;
    struct wlr_output_configuration_v1 *config = checked(wlr_output_configuration_v1_create());
    kiosk->screen = NULL;
    struct output *output;
    wl_list_for_each(output, &kiosk->outputs, link) {
        struct wlr_box box;
        wlr_output_layout_get_box(kiosk->layout, output->wlr, &box);
        struct wlr_output_configuration_head_v1 *head =
            checked(wlr_output_configuration_head_v1_create(config, output->wlr));
        head->state.x = box.x;
        head->state.y = box.y;
        wlr_scene_output_set_position(output->scene, box.x, box.y);
        if (!kiosk->screen && output->wlr->enabled && !wlr_box_empty(&box)) {
            kiosk->screen = output->wlr;
            kiosk->screen_box = box;
        }
    }
    wlr_output_manager_v1_set_configuration(kiosk->output_manager, config);
    wl_signal_emit_mutable(&kiosk->events.screen_change, NULL);
}

static void on_frame(void *owner, void *data) {
    struct output *output = owner;
    wlfit_scene_output_commit(output->kiosk->wlfit, output->scene, NULL);
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    wlr_scene_output_send_frame_done(output->scene, &now);
}

/* The window of a nested kiosk was resized. */
static void on_request_state(void *owner, void *data) {
    struct output *output = owner;
    const struct wlr_output_event_request_state *event = data;
    wlfit_output_commit_state(output->kiosk->wlfit, output->wlr, event->state);
}

static void on_destroy(void *owner, void *data) {
    struct output *output = owner;
    struct kiosk *kiosk = output->kiosk;
    unhook_all(&output->hooks);
    wl_list_remove(&output->link);
    /* An unplugged screen may come back; a closed window will not. */
    if (output->nested && wl_list_empty(&kiosk->outputs)) {
        wl_signal_emit_mutable(&kiosk->events.quit, NULL);
    }
    wlr_output_layout_remove(kiosk->layout, output->wlr);
    free(output);
    on_layout_change(kiosk, NULL);
}

/* Returns whether the output is a window on another desktop. */
static bool name_if_nested(struct wlr_output *wlr) {
    if (wlr_output_is_wl(wlr)) {
        wlr_wl_output_set_title(wlr, "wlfit-kiosk");
        return true;
    }
#if WLR_HAS_X11_BACKEND
    if (wlr_output_is_x11(wlr)) {
        wlr_x11_output_set_title(wlr, "wlfit-kiosk");
        return true;
    }
#endif
    return false;
}

static bool enable(struct kiosk *kiosk, struct wlr_output *wlr, struct wlr_output_mode *mode) {
    struct wlr_output_state state;
    wlr_output_state_init(&state);
    wlr_output_state_set_enabled(&state, true);
    if (mode) {
        wlr_output_state_set_mode(&state, mode);
    }
    bool enabled = wlfit_output_commit_state(kiosk->wlfit, wlr, &state);
    wlr_output_state_finish(&state);
    return enabled;
}

static void on_new_output(void *owner, void *data) {
    struct kiosk *kiosk = owner;
    struct wlr_output *wlr = data;
    if (wlr->non_desktop || !wlr_output_init_render(wlr, kiosk->allocator, kiosk->renderer)) {
        return;
    }
    struct output *output = checked(malloc(sizeof *output));
    *output = (struct output){.kiosk = kiosk, .wlr = wlr, .nested = name_if_nested(wlr)};
    output->scene = checked(wlr_scene_output_create(kiosk->scene, wlr));
    wl_list_insert(kiosk->outputs.prev, &output->link);
    hook(&output->hooks, &wlr->events.frame, on_frame, output);
    hook(&output->hooks, &wlr->events.request_state, on_request_state, output);
    hook(&output->hooks, &wlr->events.destroy, on_destroy, output);

    /* The cable may be too slow for the preferred mode. */
    bool enabled = enable(kiosk, wlr, wlr_output_preferred_mode(wlr));
    struct wlr_output_mode *mode;
    wl_list_for_each(mode, &wlr->modes, link) {
        enabled = enabled || enable(kiosk, wlr, mode);
    }
    if (enabled) {
        checked(wlr_output_layout_add_auto(kiosk->layout, wlr));
    } else {
        wlr_log(WLR_ERROR, "No mode works on %s", wlr->name);
        on_layout_change(kiosk, NULL);
    }
}

static bool configure_head(struct kiosk *kiosk, const struct wlr_output_head_v1_state *head,
                           bool apply) {
    struct wlr_output_state state;
    wlr_output_state_init(&state);
    wlr_output_head_v1_state_apply(head, &state);
    bool works = apply ? wlfit_output_commit_state(kiosk->wlfit, head->output, &state)
                       : wlr_output_test_state(head->output, &state);
    wlr_output_state_finish(&state);
    if (works && apply && head->enabled) {
        checked(wlr_output_layout_add(kiosk->layout, head->output, head->x, head->y));
    } else if (works && apply) {
        wlr_output_layout_remove(kiosk->layout, head->output);
    }
    return works;
}

static bool configure(struct kiosk *kiosk, struct wlr_output_configuration_v1 *config, bool apply) {
    bool works = true;
    struct wlr_output_configuration_head_v1 *head;
    wl_list_for_each(head, &config->heads, link) {
        works = works && configure_head(kiosk, &head->state, apply);
    }
    return works;
}

static void answer(struct wlr_output_configuration_v1 *config, bool works) {
    if (works) {
        wlr_output_configuration_v1_send_succeeded(config);
    } else {
        wlr_output_configuration_v1_send_failed(config);
    }
    wlr_output_configuration_v1_destroy(config);
}

static void on_test(void *kiosk, void *config) {
    answer(config, configure(kiosk, config, false));
}

static void on_apply(void *kiosk, void *config) {
    answer(config, configure(kiosk, config, false) && configure(kiosk, config, true));
}

void outputs_init(struct kiosk *kiosk) {
    wl_list_init(&kiosk->outputs);
    kiosk->layout = checked(wlr_output_layout_create(kiosk->display));
    kiosk->output_manager = checked(wlr_output_manager_v1_create(kiosk->display));
    checked(wlr_xdg_output_manager_v1_create(kiosk->display, kiosk->layout));
    hook(&kiosk->backend_hooks, &kiosk->backend->events.new_output, on_new_output, kiosk);
    hook(&kiosk->hooks, &kiosk->layout->events.change, on_layout_change, kiosk);
    hook(&kiosk->hooks, &kiosk->output_manager->events.test, on_test, kiosk);
    hook(&kiosk->hooks, &kiosk->output_manager->events.apply, on_apply, kiosk);
}
