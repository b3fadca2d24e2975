// An X11 program, through the host's own Xwayland.
#pragma once

#include "support/listing.hpp"

#include <utility>

#include <X11/Xlib-xcb.h>
#include <X11/extensions/xf86vmode.h>
#include <xcb/randr.h>
#include <xcb/xcb.h>
#include <xcb/xcb_icccm.h>

namespace wlfit::test {

class X11Client {
public:
    struct Pointed {
        LayoutPoint root;
        xcb_window_t window;
    };

    explicit X11Client(const Host &host) : X11Client(host.x11_display()) {}
    explicit X11Client(const std::string &display) : display_(XOpenDisplay(display.c_str())) {
        expect(display_ != nullptr, "to connect to Xwayland at " + display);
        XSetEventQueueOwner(display_, XCBOwnsEventQueue);
        connection_ = XGetXCBConnection(display_);
        screen_ = xcb_setup_roots_iterator(xcb_get_setup(connection_)).data;
    }
    ~X11Client() { XCloseDisplay(display_); }
    X11Client(const X11Client &) = delete;
    X11Client &operator=(const X11Client &) = delete;

    // The picture is the window's background, so the server repaints it.
    xcb_window_t create(const Picture &picture, LayoutPoint at = {}, bool is_menu = false) {
        return create_tiled(picture, LayoutRect::at(at, same_in<LayoutSpace>(picture.size())),
                            is_menu);
    }

    xcb_window_t create_tiled(const Picture &picture, const LayoutRect &box, bool is_menu = false) {
        const auto width = static_cast<uint16_t>(picture.size().width);
        const auto height = static_cast<uint16_t>(picture.size().height);
        const xcb_pixmap_t pixmap = xcb_generate_id(connection_);
        const xcb_gcontext_t context = xcb_generate_id(connection_);
        xcb_create_pixmap(connection_, screen_->root_depth, pixmap, screen_->root, width, height);
        xcb_create_gc(connection_, context, pixmap, 0, nullptr);
        xcb_put_image(connection_, XCB_IMAGE_FORMAT_Z_PIXMAP, pixmap, context, width, height, 0, 0,
                      0, screen_->root_depth, 4U * width * height,
                      reinterpret_cast<const uint8_t *>(picture.data()));

        const xcb_window_t window = xcb_generate_id(connection_);
        const uint32_t values[] = {pixmap, is_menu,
                                   XCB_EVENT_MASK_POINTER_MOTION | XCB_EVENT_MASK_BUTTON_PRESS |
                                       XCB_EVENT_MASK_STRUCTURE_NOTIFY};
        xcb_create_window(connection_, XCB_COPY_FROM_PARENT, window, screen_->root,
                          static_cast<int16_t>(box.x), static_cast<int16_t>(box.y),
                          static_cast<uint16_t>(box.width), static_cast<uint16_t>(box.height), 0,
                          XCB_WINDOW_CLASS_INPUT_OUTPUT, screen_->root_visual,
                          XCB_CW_BACK_PIXMAP | XCB_CW_OVERRIDE_REDIRECT | XCB_CW_EVENT_MASK,
                          values);
        xcb_free_gc(connection_, context);
        xcb_free_pixmap(connection_, pixmap);
        constexpr char names[] = "game\0OldGame";
        xcb_icccm_set_wm_class(connection_, window, sizeof names, names);
        return window;
    }

    void fix_size(xcb_window_t window, int32_t width, int32_t height, bool has_place = false) {
        xcb_size_hints_t hints{.flags = has_place ? uint32_t{XCB_ICCCM_SIZE_HINT_P_POSITION} : 0};
        xcb_icccm_size_hints_set_min_size(&hints, width, height);
        xcb_icccm_size_hints_set_max_size(&hints, width, height);
        xcb_icccm_set_wm_normal_hints(connection_, window, &hints);
    }

    void set_parent(xcb_window_t dialog, xcb_window_t parent) {
        xcb_icccm_set_wm_transient_for(connection_, dialog, parent);
    }

    void set_class(xcb_window_t window, const std::string &name) {
        const std::string names = name + '\0' + name + '\0';
        xcb_icccm_set_wm_class(connection_, window, static_cast<uint32_t>(names.size()),
                               names.data());
    }

    // By Motif's hints, whose third word lists the decorations.
    void set_title_bar(xcb_window_t window, bool has_one) {
        const uint32_t hints[] = {2, 0, has_one, 0, 0};
        const xcb_atom_t name = atom("_MOTIF_WM_HINTS");
        xcb_change_property(connection_, XCB_PROP_MODE_REPLACE, window, name, name, 32,
                            std::size(hints), hints);
        xcb_flush(connection_);
    }

    void resize(xcb_window_t window, uint32_t width, uint32_t height) {
        const uint32_t values[] = {width, height};
        xcb_configure_window(connection_, window,
                             XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT, values);
        xcb_flush(connection_);
    }

    void move(xcb_window_t window, LayoutPoint to) {
        const int32_t values[] = {clamp_to_int32(to.x), clamp_to_int32(to.y)};
        xcb_configure_window(connection_, window, XCB_CONFIG_WINDOW_X | XCB_CONFIG_WINDOW_Y,
                             values);
        xcb_flush(connection_);
    }

    void repaint(xcb_window_t window) {
        xcb_clear_area(connection_, 0, window, 0, 0, 0, 0);
        xcb_flush(connection_);
    }

    void destroy(xcb_window_t window) {
        xcb_destroy_window(connection_, window);
        xcb_flush(connection_);
    }

    bool is_told_fullscreen(xcb_window_t window) {
        const xcb_atom_t wanted = atom("_NET_WM_STATE_FULLSCREEN");
        auto *reply = xcb_get_property_reply(
            connection_,
            xcb_get_property(connection_, 0, window, atom("_NET_WM_STATE"), XCB_ATOM_ATOM, 0, 32),
            nullptr);
        const auto *states = static_cast<const xcb_atom_t *>(xcb_get_property_value(reply));
        const bool found = std::count(states, states + reply->value_len, wanted) > 0;
        free(reply);
        return found;
    }

    LayoutSize screen_size() { return box_of(screen_->root).size(); }

    // Of every ConfigureNotify since the last call, synthetic ones too.
    std::vector<LayoutSize> take_notified_sizes() {
        box_of(screen_->root);
        read_events();
        return std::exchange(notified_, {});
    }

    void map(xcb_window_t window) {
        xcb_map_window(connection_, window);
        xcb_flush(connection_);
    }

    void set_fullscreen(xcb_window_t window, bool fullscreen) {
        const xcb_client_message_event_t message{
            XCB_CLIENT_MESSAGE,
            32,
            0,
            window,
            atom("_NET_WM_STATE"),
            {.data32 = {fullscreen, atom("_NET_WM_STATE_FULLSCREEN")}}};
        xcb_send_event(connection_, 0, screen_->root,
                       XCB_EVENT_MASK_SUBSTRUCTURE_REDIRECT | XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY,
                       reinterpret_cast<const char *>(&message));
        xcb_flush(connection_);
    }

    void switch_mode(PixelSize size) {
        auto *resources = xcb_randr_get_screen_resources_reply(
            connection_, xcb_randr_get_screen_resources(connection_, screen_->root), nullptr);
        const xcb_randr_mode_info_t *first = xcb_randr_get_screen_resources_modes(resources);
        const auto *mode = std::find_if(first, first + resources->num_modes, [&](const auto &it) {
            return PixelSize{it.width, it.height} == size;
        });
        expect(mode != first + resources->num_modes, text("Xwayland to offer ", size));
        free(xcb_randr_set_crtc_config_reply(
            connection_,
            xcb_randr_set_crtc_config(
                connection_, xcb_randr_get_screen_resources_crtcs(resources)[0], XCB_CURRENT_TIME,
                resources->config_timestamp, 0, 0, mode->id, XCB_RANDR_ROTATION_ROTATE_0, 1,
                xcb_randr_get_screen_resources_outputs(resources)),
            nullptr));
        free(resources);
    }

    void switch_mode_by_vidmode(PixelSize size) {
        int count = 0;
        XF86VidModeModeInfo **modes = nullptr;
        XF86VidModeGetAllModeLines(display_, 0, &count, &modes);
        XF86VidModeModeInfo **mode = std::find_if(modes, modes + count, [&](const auto *it) {
            return PixelSize{it->hdisplay, it->vdisplay} == size;
        });
        expect(mode != modes + count, text("Xwayland to offer ", size));
        XF86VidModeSwitchToMode(display_, 0, *mode);
        XSync(display_, False);
    }

    LayoutRect box_of(xcb_window_t window) {
        auto *reply =
            xcb_get_geometry_reply(connection_, xcb_get_geometry(connection_, window), nullptr);
        const LayoutRect box{reply->x, reply->y, reply->width, reply->height};
        free(reply);
        return box;
    }

    // Within one pixel: X11 has whole coordinates.
    void expect_pointer(xcb_window_t window, SurfacePoint expected,
                        Where where = Where::current()) {
        const bool arrived = eventually([&] {
            read_events();
            return pointer_window_ == window && std::abs(pointer_.x - expected.x) <= 1 &&
                   std::abs(pointer_.y - expected.y) <= 1;
        });
        expect(arrived, text("the pointer at ", expected, ", not ", pointer_), where);
    }

    // For a window that is raised as the pointer comes: the X server may see the motion first.
    void expect_hover(Host &host, LayoutPosition at, xcb_window_t window, SurfacePoint expected,
                      Where where = Where::current()) {
        host.move_pointer(at + LayoutPosition{-5, -5});
        expect(eventually([&] { return pointer().window == window; }),
               "the window raised under the pointer", where);
        host.move_pointer(at);
        expect_pointer(window, expected, where);
    }

    int resizes() {
        box_of(screen_->root);
        read_events();
        return resizes_;
    }

    Pointed pointer() {
        auto *reply = xcb_query_pointer_reply(
            connection_, xcb_query_pointer(connection_, screen_->root), nullptr);
        const Pointed pointed{{reply->root_x, reply->root_y}, reply->child};
        free(reply);
        return pointed;
    }

    // As the source of a drag finds its target.
    xcb_window_t window_at(LayoutPoint root) {
        auto *reply = xcb_translate_coordinates_reply(
            connection_,
            xcb_translate_coordinates(connection_, screen_->root, screen_->root,
                                      static_cast<int16_t>(root.x), static_cast<int16_t>(root.y)),
            nullptr);
        const xcb_window_t window = reply->child;
        free(reply);
        return window;
    }

    void begin_drag(xcb_window_t source) {
        xcb_set_selection_owner(connection_, source, atom("XdndSelection"), XCB_CURRENT_TIME);
        box_of(source);
    }

    // The last since the call before.
    std::optional<Pointed> take_press() {
        read_events();
        return std::exchange(press_, std::nullopt);
    }

private:
    xcb_atom_t atom(const std::string &name) {
        auto *reply = xcb_intern_atom_reply(
            connection_,
            xcb_intern_atom(connection_, 0, static_cast<uint16_t>(name.size()), name.data()),
            nullptr);
        const xcb_atom_t found = reply->atom;
        free(reply);
        return found;
    }

    void read_events() {
        while (xcb_generic_event_t *event = xcb_poll_for_event(connection_)) {
            if ((event->response_type & 0x7f) == XCB_CONFIGURE_NOTIFY) {
                const auto *notify = reinterpret_cast<xcb_configure_notify_event_t *>(event);
                notified_.push_back({notify->width, notify->height});
            }
            if (event->response_type == XCB_MOTION_NOTIFY) {
                const auto *motion = reinterpret_cast<xcb_motion_notify_event_t *>(event);
                pointer_window_ = motion->event;
                pointer_ = {motion->event_x, motion->event_y};
            } else if (event->response_type == XCB_BUTTON_PRESS) {
                const auto *press = reinterpret_cast<xcb_button_press_event_t *>(event);
                press_ = {{press->root_x, press->root_y}, press->event};
            } else if (event->response_type == XCB_CONFIGURE_NOTIFY) {
                const auto *notify = reinterpret_cast<xcb_configure_notify_event_t *>(event);
                resizes_ += PixelSize{notify->width, notify->height} != PixelSize{320, 240} ? 1 : 0;
            }
            free(event);
        }
    }

    Display *display_; // for VidMode, which Debian has no xcb library for
    xcb_connection_t *connection_;
    xcb_screen_t *screen_;
    xcb_window_t pointer_window_ = 0;
    SurfacePoint pointer_;
    std::optional<Pointed> press_;
    std::vector<LayoutSize> notified_;
    int resizes_ = 0; // away from 320x240
};

inline void map_fullscreen(Host &host, X11Client &client, xcb_window_t window) {
    client.map(window);
    host.client().wait_for("the window", [&] { return listed(host, "/windows/0/kind") == "x11"; });
    client.set_fullscreen(window, true);
}

inline void hover(Host &host, LayoutPosition at) {
    host.move_pointer(at + LayoutPosition{9, 9});
    host.move_pointer(at);
}

} // namespace wlfit::test
