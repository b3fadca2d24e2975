#include "api/compositor.hpp"

#include "wlr/convert.hpp"

extern "C" {
#include <wlr/types/wlr_fractional_scale_v1.h>
#include <wlr/types/wlr_relative_pointer_v1.h>
}

#include <linux/input-event-codes.h>
#include <sys/socket.h>

namespace wlfit::test {
namespace {

void keep_content(Compositor::Window &window, wlr_scene_tree *content) {
    window.content = content;
    window.content_destroy.connect(content->node.events.destroy, [&window] {
        window.content = nullptr;
        window.layer = nullptr;
        window.content_destroy.disconnect();
    });
}

void destroy_tree(wlr_scene_tree *tree) {
    if (tree != nullptr) {
        // Out of sight first, or wlroots tells a dying surface that it has entered an output.
        wlr_scene_node_set_enabled(&tree->node, false);
        wlr_scene_node_destroy(&tree->node);
    }
}

// A loop of idle callbacks never returns, so it must be caught from inside.
void count_signal(Compositor::Window &window) {
    if (std::exchange(window.counted_commit, window.surface->current.seq) !=
        window.surface->current.seq) {
        window.signals = 0;
    }
    if (++window.signals > 200) {
        fputs("broken promise: the event loop comes to rest\n", stderr);
        abort();
    }
}

} // namespace

Compositor::Compositor(const wlfit_options *options, bool bare)
    : display(wl_display_create()), context(bare ? nullptr : wlfit_create(display, options)),
      scene(wlr_scene_create()), seat(wlr_seat_create(display, "seat")),
      text_inputs(wlr_text_input_manager_v3_create(display)),
      constraints(wlr_pointer_constraints_v1_create(display)),
      shell(wlr_xdg_shell_create(display, 3)), layer_shell(wlr_layer_shell_v1_create(display, 4)),
      layout(wlr_output_layout_create(display)), cursor(wlr_cursor_create()),
      drag_icons(wlr_scene_tree_create(&scene->tree)),
      backend_(wlr_headless_backend_create(wl_display_get_event_loop(display))),
      renderer_(wlr_pixman_renderer_create()),
      allocator_(wlr_allocator_autocreate(backend_, renderer_)),
      scene_layout_(wlr_scene_attach_output_layout(scene, layout)),
      relative_pointers_(wlr_relative_pointer_manager_v1_create(display)) {
    wlr_renderer_init_wl_shm(renderer_, display);
    wlr_compositor_create(display, 6, renderer_);
    wlr_subcompositor_create(display);
    wlr_viewporter_create(display);
    wlr_fractional_scale_manager_v1_create(display, 1);
    wlr_data_device_manager_create(display);
    wlr_cursor_attach_output_layout(cursor, layout);
    wlr_seat_set_capabilities(seat, WL_SEAT_CAPABILITY_POINTER | WL_SEAT_CAPABILITY_TOUCH);
    const float magenta[] = {1, 0, 1, 1};
    wlr_scene_rect_create(&scene->tree, 4096, 4096, magenta);

    new_toplevel_.connect(shell->events.new_toplevel, [this](void *data) {
        add_toplevel(static_cast<wlr_xdg_toplevel *>(data));
    });
    new_popup_.connect(shell->events.new_popup,
                       [this](void *data) { add_popup(static_cast<wlr_xdg_popup *>(data)); });
    new_layer_.connect(layer_shell->events.new_surface, [this](void *data) {
        add_layer(static_cast<wlr_layer_surface_v1 *>(data));
    });
    new_constraint_.connect(constraints->events.new_constraint, [](void *data) {
        wlr_pointer_constraint_v1_send_activated(static_cast<wlr_pointer_constraint_v1 *>(data));
    });
    if (context != nullptr) {
        wlfit_attach_cursor(context, seat, cursor);
        wlfit_attach_pointer_constraints(context, constraints);
        wlfit_attach_text_input(context, text_inputs);
    }
    listen_to_seat();
    wlr_backend_start(backend_);
}

// Whoever asks, and with any serial.
void Compositor::listen_to_seat() {
    set_cursor_.connect(seat->events.request_set_cursor, [this](void *data) {
        const auto &event = *static_cast<wlr_seat_pointer_request_set_cursor_event *>(data);
        wlr_cursor_set_surface(cursor, event.surface, event.hotspot_x, event.hotspot_y);
    });
    request_drag_.connect(seat->events.request_start_drag, [this](void *data) {
        const auto &event = *static_cast<wlr_seat_request_start_drag_event *>(data);
        wlr_seat_start_pointer_drag(seat, event.drag, event.serial);
    });
    start_drag_.connect(seat->events.start_drag, [this](void *data) {
        if (wlr_drag_icon *icon = static_cast<wlr_drag *>(data)->icon) {
            wlr_scene_node_raise_to_top(&drag_icons->node);
            call<wlfit_scene_drag_icon_create, wlr_scene_drag_icon_create>(drag_icons, icon);
        }
    });
}

Compositor::~Compositor() {
    if (display != nullptr) {
        // wlroots never frees a drag that is still under way.
        wlr_seat_pointer_end_grab(seat);
        wl_display_destroy_clients(display);
        destroy_display();
    }
    wlr_scene_node_destroy(&scene->tree.node);
    wlr_allocator_destroy(allocator_);
    wlr_renderer_destroy(renderer_);
}

void Compositor::destroy_display() {
    for (Listener *listener : {&new_toplevel_, &new_popup_, &new_layer_, &new_constraint_,
                               &set_cursor_, &request_drag_, &start_drag_}) {
        listener->disconnect();
    }
    wlr_backend_destroy(backend_);
    wlr_cursor_destroy(cursor);
    wl_display_destroy(std::exchange(display, nullptr));
}

int Compositor::connect() {
    int ends[2] = {-1, -1};
    socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends);
    or_throw(wl_client_create(display, ends[0]));
    return ends[1];
}

void Compositor::dispatch(const std::function<void()> &before_flush) {
    for (Window &window : windows) {
        window.signals = 0;
    }
    wl_event_loop_dispatch(wl_display_get_event_loop(display), 0);
    if (before_flush) {
        before_flush();
    }
    wl_display_flush_clients(display);
}

void Compositor::render(const std::function<void(wlr_scene_output &, wlr_buffer &)> &inspect) {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    for (wlr_output *output : outputs) {
        wlr_scene_output *scene_output = wlr_scene_get_scene_output(scene, output);
        OutputState state;
        if (output->enabled && call<wlfit_scene_output_build_state, wlr_scene_output_build_state>(
                                   scene_output, &state, nullptr)) {
            if (inspect && state.buffer != nullptr) {
                inspect(*scene_output, *state.buffer);
            }
            call<wlfit_output_commit_state, wlr_output_commit_state>(output, &state);
            wlr_scene_output_send_frame_done(scene_output, &now);
        }
    }
}

void Compositor::plug(int width, int height) {
    wlr_output *output = outputs.emplace_back(wlr_headless_add_output(
        backend_, static_cast<unsigned>(width), static_cast<unsigned>(height)));
    wlr_output_init_render(output, allocator_, renderer_);
    wlr_scene_output_layout_add_output(scene_layout_, wlr_output_layout_add_auto(layout, output),
                                       wlr_scene_output_create(scene, output));
    change(output, [](wlr_output_state *state) { wlr_output_state_set_enabled(state, true); });
}

void Compositor::unplug(wlr_output *output) {
    std::erase(outputs, output);
    wlr_output_destroy(output);
    rearrange();
}

void Compositor::change(wlr_output *output, const std::function<void(wlr_output_state *)> &fill) {
    OutputState state;
    fill(&state);
    call<wlfit_output_commit_state, wlr_output_commit_state>(output, &state);
    rearrange();
}

void Compositor::rearrange() {
    for (Window &window : windows) {
        if (window.toplevel == nullptr || window.state >= State::maximized) {
            configure(window);
        }
    }
}

Compositor::Window *Compositor::window_of(const wlr_surface *surface) {
    return surface != nullptr ? static_cast<Window *>(surface->data) : nullptr;
}

Compositor::Window &Compositor::add_window(wlr_surface *surface, wl_signal &destroy) {
    const auto window = windows.emplace(windows.end());
    window->surface = surface;
    window->frame = wlr_scene_tree_create(&scene->tree);
    surface->data = &*window;
    window->destroy.connect(destroy, [this, window] {
        window->surface->data = nullptr;
        destroy_tree(window->frame);
        windows.erase(window);
    });
    return *window;
}

void Compositor::add_toplevel(wlr_xdg_toplevel *toplevel) {
    Window &window = add_window(toplevel->base->surface, toplevel->events.destroy);
    window.toplevel = toplevel;
    window.tree_at_map = tree_at_map;
    window.commit.connect(window.surface->events.commit,
                          [this, &window] { handle_commit(window); });
    window.configure.connect(toplevel->base->events.configure, [&window] { count_signal(window); });
    const auto grant = [this, &window] { grant_request(window); };
    window.request_fullscreen.connect(toplevel->events.request_fullscreen, grant);
    window.request_maximize.connect(toplevel->events.request_maximize, grant);
    window.set_parent.connect(toplevel->events.set_parent, [this, &window] {
        if (window.toplevel->base->initialized) {
            configure(window);
        }
    });
    if (!tree_at_map) {
        toggle_content(window);
        return;
    }
    window.map.connect(window.surface->events.map, [this, &window] { toggle_content(window); });
    window.unmap.connect(window.surface->events.unmap, [&window] { destroy_tree(window.content); });
}

void Compositor::handle_commit(Window &window) {
    count_signal(window);
    if (window.toplevel->base->initial_commit) {
        configure(window);
    }
    const wlr_box now = geometry_of(window);
    const wlr_box before = std::exchange(window.last_geometry, now);
    if (follows_size && window.state == State::floating && window.surface->mapped &&
        !wlr_box_empty(&now) && (now.width != before.width || now.height != before.height)) {
        place(window, State::floating, {window.box.x, window.box.y, now.width, now.height});
    }
}

void Compositor::grant_request(Window &window) {
    const wlr_xdg_toplevel_requested &asked = window.toplevel->requested;
    const State unless_fullscreen = asked.maximized ? State::maximized : State::floating;
    window.state = asked.fullscreen ? State::fullscreen : unless_fullscreen;
    // cage answers even before the first commit, which wlroots allows until 0.19.
    configure(window, WLR_VERSION_MINOR < 19);
}

void Compositor::add_layer(wlr_layer_surface_v1 *layer) {
    Window &window = add_window(layer->surface, layer->events.destroy);
    toggle_content(window);
    window.commit.connect(window.surface->events.commit, [this, &window, layer] {
        count_signal(window);
        if (layer->initial_commit || layer->current.committed != 0) {
            configure(window);
        }
    });
}

void Compositor::toggle_content(Window &window) {
    if (window.content != nullptr) {
        wlr_scene_node_destroy(&window.content->node);
    } else if (window.toplevel == nullptr) {
        window.layer = call<wlfit_scene_layer_surface_v1_create, wlr_scene_layer_surface_v1_create>(
            window.frame, wlr_layer_surface_v1_try_from_wlr_surface(window.surface));
        keep_content(window, window.layer->tree);
        configure(window);
    } else if (window.tree_at_map) {
        keep_content(window,
                     call<wlfit_scene_subsurface_tree_create, wlr_scene_subsurface_tree_create>(
                         window.frame, window.surface));
    } else {
        keep_content(window, call<wlfit_scene_xdg_surface_create, wlr_scene_xdg_surface_create>(
                                 window.frame, window.toplevel->base));
    }
}

void Compositor::add_popup(wlr_xdg_popup *popup) {
    const auto window = popups.emplace(popups.end());
    window->surface = popup->base->surface;
    window->surface->data = &*window;
    window->commit.connect(window->surface->events.commit, [this, window, popup] {
        if (popup->base->initial_commit) {
            configure_popup(*window, popup);
        }
    });
    window->reposition.connect(popup->events.reposition,
                               [this, window, popup] { configure_popup(*window, popup); });
    window->destroy.connect(popup->events.destroy, [this, window] {
        // Like labwc and cage, this leaves the tree to go with the xdg surface.
        window->surface->data = nullptr;
        popups.erase(window);
    });
}

void Compositor::configure_popup(Window &window, wlr_xdg_popup *popup) {
    const Window *parent = window_of(popup->parent);
    if (parent == nullptr || parent->content == nullptr || !popup->base->initialized) {
        return;
    }
    if (window.content == nullptr) {
        keep_content(window, call<wlfit_scene_xdg_surface_create, wlr_scene_xdg_surface_create>(
                                 parent->content, popup->base));
    }
    wlr_box room{};
    wlr_output_layout_get_box(layout, nullptr, &room);
    wlr_scene_tree *root = parent->content;
    while (root->node.parent->node.parent != &scene->tree) {
        root = root->node.parent;
    }
    room.x -= root->node.x + root->node.parent->node.x;
    room.y -= root->node.y + root->node.parent->node.y;
    call<wlfit_xdg_popup_unconstrain_from_box, wlr_xdg_popup_unconstrain_from_box>(popup, &room);
}

void Compositor::place(Window &window, State state, wlr_box box) {
    window.state = state;
    window.box = box;
    configure(window);
}

void Compositor::configure(Window &window, bool even_early) {
    wlr_output *output = wlr_output_layout_output_at(layout, window.box.x, window.box.y);
    wlr_box screen{0, 0, 64, 48};
    if (!outputs.empty()) {
        wlr_output_layout_get_box(layout, output != nullptr ? output : outputs.front(), &screen);
    }
    if (window.layer != nullptr && window.layer->layer_surface->initialized) {
        wlr_box usable = screen;
        wlr_scene_layer_surface_v1_configure(window.layer, &screen, &usable);
        const wl_list &sent = window.layer->layer_surface->configure_list;
        const struct wlr_layer_surface_v1_configure *last = wl_container_of(sent.prev, last, link);
        window.state = State::tiled;
        window.box = {window.content->node.x, window.content->node.y, static_cast<int>(last->width),
                      static_cast<int>(last->height)};
    }
    if (window.toplevel == nullptr) {
        return;
    }
    if (window.state >= State::maximized) {
        window.box = screen;
    }
    wlr_scene_node_set_position(&window.frame->node, window.box.x, window.box.y);
    if (window.toplevel->base->initialized || even_early) {
        wlr_xdg_toplevel_set_tiled(window.toplevel, window.state == State::tiled ? 15 : 0);
        wlr_xdg_toplevel_set_maximized(window.toplevel, window.state == State::maximized);
        call<wlfit_xdg_toplevel_set_fullscreen, wlr_xdg_toplevel_set_fullscreen>(
            window.toplevel, window.state == State::fullscreen);
        call<wlfit_xdg_toplevel_set_size, wlr_xdg_toplevel_set_size>(
            window.toplevel, window.box.width, window.box.height);
    }
}

wlr_box Compositor::geometry_of(const Window &window) const {
    wlr_box box{};
    if (context != nullptr) {
        wlfit_xdg_surface_get_geometry(context, window.toplevel->base, &box);
    } else {
#if WLR_VERSION_MINOR < 19
        wlr_xdg_surface_get_geometry(window.toplevel->base, &box);
#else
        box = window.toplevel->base->geometry;
#endif
    }
    return box;
}

void Compositor::toggle_copy(Window &window) {
    if (window.copy != nullptr) {
        destroy_tree(std::exchange(window.copy, nullptr));
    } else if (window.content != nullptr) {
        window.copy = wlr_scene_tree_create(window.frame);
        for_each_buffer(window.content->node, [&](wlr_scene_buffer &node, LayoutPoint position) {
            wlr_scene_buffer *copy = wlr_scene_buffer_create(window.copy, nullptr);
            wlr_scene_buffer_set_dest_size(copy, node.dst_width, node.dst_height);
            wlr_scene_buffer_set_opaque_region(copy, &node.opaque_region);
            wlr_scene_buffer_set_source_box(copy, &node.src_box);
            move_node(copy->node, position);
            wlr_scene_buffer_set_transform(copy, node.transform);
            wlr_scene_buffer_set_buffer(copy, node.buffer);
        });
    }
    if (window.content != nullptr) {
        wlr_scene_node_set_enabled(&window.content->node, window.copy == nullptr);
    }
}

void Compositor::focus(wlr_surface *surface) {
    wlr_seat_keyboard_notify_enter(seat, surface, nullptr, 0, nullptr);
    wlr_text_input_v3 *input = nullptr;
    wl_list_for_each(input, &text_inputs->text_inputs, link) {
        if (input->focused_surface != nullptr) {
            wlr_text_input_v3_send_leave(input);
        }
        if (wl_resource_get_client(input->resource) == wl_resource_get_client(surface->resource)) {
            wlr_text_input_v3_send_enter(input, surface);
        }
    }
}

Compositor::Hit Compositor::hit(double x, double y) const {
    Hit found;
    wlr_scene_node *node = wlr_scene_node_at(&scene->tree.node, x, y, &found.x, &found.y);
    found.surface = node != nullptr ? surface_of(*node) : nullptr;
    return found;
}

void Compositor::move_pointer(double x, double y) {
    wlr_cursor_warp_closest(cursor, nullptr, x, y);
    follow_cursor();
}

void Compositor::push_pointer(double dx, double dy) {
    send_relative_motion(dx, dy);
    call<wlfit_cursor_move, wlr_cursor_move>(cursor, nullptr, dx, dy);
    follow_cursor();
}

void Compositor::send_relative_motion(double dx, double dy) {
    call<wlfit_relative_pointer_manager_v1_send_relative_motion,
         wlr_relative_pointer_manager_v1_send_relative_motion>(relative_pointers_, seat, 0U, dx, dy,
                                                               dx, dy);
}

void Compositor::follow_hint() {
    const wlr_pointer_constraint_v1 *constraint = wlr_pointer_constraints_v1_constraint_for_surface(
        constraints, seat->pointer_state.focused_surface, seat);
    if (constraint != nullptr && constraint->current.cursor_hint.enabled) {
        const auto &hint = constraint->current.cursor_hint;
        wlr_cursor_warp(cursor, nullptr, pointer_origin_x_ + hint.x, pointer_origin_y_ + hint.y);
        call<wlfit_seat_pointer_warp, wlr_seat_pointer_warp>(seat, hint.x, hint.y);
    }
}

void Compositor::follow_cursor() {
    if (seat->pointer_state.button_count == 0) {
        const Hit under = hit(cursor->x, cursor->y);
        if (under.surface == nullptr) {
            wlr_seat_pointer_notify_clear_focus(seat);
            return;
        }
        pointer_origin_x_ = cursor->x - under.x;
        pointer_origin_y_ = cursor->y - under.y;
        call<wlfit_seat_pointer_notify_enter, wlr_seat_pointer_notify_enter>(seat, under.surface,
                                                                             under.x, under.y);
    }
    call<wlfit_seat_pointer_notify_motion, wlr_seat_pointer_notify_motion>(
        seat, 0U, cursor->x - pointer_origin_x_, cursor->y - pointer_origin_y_);
    wlr_seat_pointer_notify_frame(seat);
}

void Compositor::toggle_button() {
    wlr_seat_pointer_notify_button(seat, 0, BTN_LEFT,
                                   seat->pointer_state.button_count == 0
                                       ? WL_POINTER_BUTTON_STATE_PRESSED
                                       : WL_POINTER_BUTTON_STATE_RELEASED);
}

void Compositor::touch(int32_t finger, double x, double y) {
    const Hit under = hit(x, y);
    const wlr_touch_point *point = wlr_seat_touch_get_point(seat, finger);
    if (point == nullptr) {
        if (under.surface != nullptr) {
            touch_origins_[finger] = {x - under.x, y - under.y};
            call<wlfit_seat_touch_notify_down, wlr_seat_touch_notify_down>(
                seat, under.surface, 0U, finger, under.x, under.y);
        }
        return;
    }
    if (under.surface != nullptr) {
        call<wlfit_seat_touch_point_focus, wlr_seat_touch_point_focus>(seat, under.surface, 0U,
                                                                       finger, under.x, under.y);
    }
    const auto [origin_x, origin_y] = touch_origins_[finger];
    call<wlfit_seat_touch_notify_motion, wlr_seat_touch_notify_motion>(seat, 0U, finger,
                                                                       x - origin_x, y - origin_y);
}

void Compositor::lift(int32_t finger) {
    if (wlr_seat_touch_get_point(seat, finger) != nullptr) {
        wlr_seat_touch_notify_up(seat, 0, finger);
    }
}

} // namespace wlfit::test
