// X11 programs, through the host's own Xwayland.
#include "support/listing.hpp"

#include <X11/Xlib-xcb.h>
#include <X11/extensions/xf86vmode.h>
#include <xcb/randr.h>
#include <xcb/xcb.h>
#include <xcb/xcb_icccm.h>

namespace wlfit::test {
namespace {

class X11Client {
public:
    explicit X11Client(const Host &host) : display_(XOpenDisplay(host.x11_display().c_str())) {
        expect(display_ != nullptr, "to connect to Xwayland at " + host.x11_display());
        XSetEventQueueOwner(display_, XCBOwnsEventQueue);
        connection_ = XGetXCBConnection(display_);
        screen_ = xcb_setup_roots_iterator(xcb_get_setup(connection_)).data;
    }
    ~X11Client() { XCloseDisplay(display_); }
    X11Client(const X11Client &) = delete;
    X11Client &operator=(const X11Client &) = delete;

    // The picture is the window's background, so the server repaints it.
    xcb_window_t create(const Picture &picture, LayoutPoint at = {}, bool is_menu = false) {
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
                          static_cast<int16_t>(at.x), static_cast<int16_t>(at.y), width, height, 0,
                          XCB_WINDOW_CLASS_INPUT_OUTPUT, screen_->root_visual,
                          XCB_CW_BACK_PIXMAP | XCB_CW_OVERRIDE_REDIRECT | XCB_CW_EVENT_MASK,
                          values);
        constexpr char names[] = "game\0OldGame";
        xcb_icccm_set_wm_class(connection_, window, sizeof names, names);
        return window;
    }

    void fix_size(xcb_window_t window, int32_t width, int32_t height) {
        xcb_size_hints_t hints{};
        xcb_icccm_size_hints_set_min_size(&hints, width, height);
        xcb_icccm_size_hints_set_max_size(&hints, width, height);
        xcb_icccm_set_wm_normal_hints(connection_, window, &hints);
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

    int resizes() {
        box_of(screen_->root);
        read_events();
        return resizes_;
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
            if (event->response_type == XCB_MOTION_NOTIFY) {
                const auto *motion = reinterpret_cast<xcb_motion_notify_event_t *>(event);
                pointer_window_ = motion->event;
                pointer_ = {motion->event_x, motion->event_y};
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
    int resizes_ = 0; // away from 320x240
};

const Command nearest{"--filter", "nearest"};
const Picture card = Picture::card({320, 240});
const Picture fitted = Picture({1280, 720}).draw(card, {160, 0, 960, 720});

void map_fullscreen(Host &host, X11Client &client, xcb_window_t window) {
    client.map(window);
    host.client().wait_for("the window", [&] { return listed(host, "/windows/0/kind") == "x11"; });
    client.set_fullscreen(window, true);
}

void hover(Host &host, LayoutPosition at) {
    host.move_pointer(at + LayoutPosition{9, 9});
    host.move_pointer(at);
}

SCENARIO(a_fixed_size_x11_program_keeps_its_size_and_is_scaled_with_its_menus, every_host) {
    Host host(kind, {.flags = nearest});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    client.fix_size(window, 320, 240);
    map_fullscreen(host, client, window);
    host.expect_screen(fitted);
    expect_eq(client.resizes(), 0, "resizes");
    expect_eq<std::string>(listed(host, "/windows/0/app_id"), "OldGame");
    hover(host, {460, 150});
    client.expect_pointer(window, {100, 50});

    const Picture items = Picture::card({60, 80}, 1);
    const LayoutPoint corner = client.box_of(window).origin();
    const xcb_window_t menu = client.create(items, corner + LayoutPoint{20, 10}, true);
    client.map(menu);
    host.expect_screen(Picture(fitted).draw(items, {220, 30, 180, 240}));
    hover(host, {250, 90});
    client.expect_pointer(menu, {10, 20});

    // One that would hang off the screen once scaled.
    client.map(client.create(items, corner + LayoutPoint{200, 220}, true));
    host.expect_screen(
        Picture(fitted).draw(items, {220, 30, 180, 240}).draw(items, {760, 480, 180, 240}));
}

SCENARIO(at_most_64_x11_menus_are_scaled, {Kind::sway}) {
    Host host(kind, {.flags = nearest});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    client.fix_size(window, 320, 240);
    map_fullscreen(host, client, window);
    Picture expected = fitted;
    host.expect_screen(expected);

    const Picture item({2, 2}, red);
    for (int64_t index = 0; index < 64; index++) {
        client.map(client.create(item, {index * 4, 10}, true));
        expected.fill({160 + index * 12, 30, 6, 6}, red);
        // In bursts, whose last events wlroots alone may leave unread.
        if (index % 8 == 7) {
            host.expect_screen(expected);
        }
    }
    client.map(client.create(item, {20, 20}, true));
    host.expect_screen(expected.fill({20, 20, 2, 2}, red));
}

SCENARIO(a_resizable_x11_program_is_resized_unless_a_rule_names_it, every_host) {
    Host host(kind, {.flags = nearest});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    map_fullscreen(host, client, window);
    expect(eventually([&] { return client.box_of(window).size() == LayoutSize{1280, 720}; }),
           "a resize");
    expect_eq<std::string>(listed(host, "/windows/0/scaled"), "false");

    host.write_config("[[rule]]\napp_id = 'oldgame'\nsize = '320x240'");
    host.expect_screen(fitted);
    host.write_config("");
    expect(eventually([&] { return client.box_of(window).size() == LayoutSize{1280, 720}; }),
           "a resize back");
}

SCENARIO(sway_never_waits_for_a_scaled_x11_window, {Kind::sway}) {
    Host host(
        kind,
        {.flags = nearest, .config = "[[rule]]\napp_id = 'OldGame'", .host_flags = {"--debug"}});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    client.map(window);
    host.expect_screen(fitted);
    host.run({"swaymsg", "gaps left all set 640"});
    host.expect_screen(Picture({1280, 720}).draw(card, {640, 120, 640, 480}));
    hover(host, {700, 140});
    client.expect_pointer(window, {30, 10});
    client.set_fullscreen(window, true);
    host.expect_screen(fitted);
    client.set_fullscreen(window, false);
    host.expect_screen(Picture({1280, 720}).draw(card, {640, 120, 640, 480}));

    expect_eq(client.resizes(), 0, "resizes");
    expect_contains(host.log(), "is ready");
    expect(host.log().find("timed out") == std::string::npos, "no transaction to time out");
}

SCENARIO(an_x11_window_leaves_fullscreen_at_its_own_size, desktops) {
    Host host(kind, {.flags = nearest});
    X11Client client(host);
    const xcb_window_t window = client.create(card);
    client.fix_size(window, 320, 240);
    client.map(window);
    host.client().wait_for("the window",
                           [&] { return !extents_on(host.screenshot(), black).empty(); });
    host.screenshot();
    const Picture windowed = host.screenshot();
    client.set_fullscreen(window, true);
    host.expect_screen(fitted);
    host.set_output({800, 480});
    host.expect_screen(Picture({800, 480}).draw(card, {80, 0, 640, 480}));
    host.set_output({1280, 720});
    client.set_fullscreen(window, false);
    host.client().wait_for("its own size", [&] {
        return extents_on(host.screenshot(), black).size() == extents_on(windowed, black).size();
    });
    expect_eq(client.resizes(), 0, "resizes");
}

SCENARIO(a_game_that_switches_the_video_mode_fills_the_screen_once, every_host) {
    Host host(kind, {.flags = nearest});
    X11Client client(host);
    const Picture frame = Picture::card({640, 480});
    const xcb_window_t window = client.create(frame);
    client.switch_mode({640, 480});
    map_fullscreen(host, client, window);
    host.expect_screen(Picture({1280, 720}).draw(frame, {160, 0, 960, 720}));
    expect_eq(client.box_of(window).size(), {640, 480});
    hover(host, {460, 150});
    client.expect_pointer(window, {200, 100});

    // While fullscreen. The background is tiled, so this shows its top left quarter.
    client.switch_mode_by_vidmode({320, 240});
    host.expect_screen(Picture({1280, 720}).draw(frame.part({0, 0, 320, 240}), {160, 0, 960, 720}));
    client.switch_mode({1280, 720});
    host.expect_screen(Picture({1280, 720})
                           .draw(frame, frame.box())
                           .draw(frame, {640, 0, 640, 480})
                           .draw(frame, {0, 480, 640, 480})
                           .draw(frame, {640, 480, 640, 480}));
}

} // namespace
} // namespace wlfit::test
