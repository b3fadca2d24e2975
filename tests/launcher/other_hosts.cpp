// The main job in a compositor that the scenarios do not know: wlmaker, or the command in
// OTHER_HOST. It need offer no screencopy and no output management.
#include "support/host.hpp"
#include "support/pointer.hpp"

namespace wlfit::test {
namespace {

// Stands where labwc would, and runs labwc's startup command, its fifth argument, by itself.
constexpr char as_labwc[] = R"(
    config=$XDG_CONFIG_HOME/without-terminal.plist
    sed '/bin.foot/d' /usr/share/wlmaker/wlmaker.plist >"$config"
    ${OTHER_HOST:-wlmaker --config_file $config} &
    host=$!
    trap 'kill -KILL $host; exit 0' TERM
    unset LD_PRELOAD
    until socket=$(find "$XDG_RUNTIME_DIR" -type s -name 'wayland-*' -printf %f) && [ "$socket" ]; do
        kill -0 $host || exit 1
        sleep 0.05
    done
    WAYLAND_DISPLAY=$socket $5
    wait $host
    exit 1)";

constexpr PixelSize source{320, 200};
const bool is_wlmaker = getenv("OTHER_HOST") == nullptr;

// The box around all pixels of one colour.
Box extents_of(Picture picture, uint32_t color) {
    for (int64_t at = 0; at < picture.size().width * picture.size().height; at++) {
        picture.data()[at] = (picture.data()[at] | black) == color ? white : black;
    }
    return extents_on(picture, black);
}

// One window that is as large as the host makes any, with blue bars and whole multiples.
class Session {
public:
    explicit Session(bool obeys = false)
        : host(Kind::labwc,
               {.flags = {"--mode", "integer", "--filter", "nearest", "--background", "#0000ff"},
                .wrapper = {"sh", "-c", as_labwc, "sh"}}),
          pointer(host.client()), window(with_old_shell(host.client())) {
        host.record(true);
        window.on_answer = [this, obeys] {
            const PixelSize given = window.configured_size();
            const PixelSize size = obeys && !given.empty() ? given : source;
            // wlmaker takes a window without a geometry to have no size.
            xdg_surface_set_window_geometry(window.base, 0, 0, static_cast<int32_t>(size.width),
                                            static_cast<int32_t>(size.height));
            window.attach(obeys ? Picture(size, blue) : card);
        };
        window.map(card);
        // wlmaker 0.5 crashes on any client's request for fullscreen, with or without wlfit.
        if (!is_wlmaker) {
            xdg_toplevel_set_fullscreen(window.role, nullptr);
        } else {
            xdg_toplevel_set_maximized(window.role);
        }
        const bool is_large = wait_for_frame([this] {
            target = extents_of(last_, blue);
            return target.width > 1000 && target.size() == window.configured_size();
        });
        expect(is_large, text("a window of ", window.configured_size(), ", not at ", target));
    }

    // Three times the source, centred; an odd pixel goes to the far side.
    Box content() const { return {(target.width - 960) / 2, (target.height - 600) / 2, 960, 600}; }
    LayoutPosition in_content(double x, double y) const {
        return {static_cast<double>(target.x + content().x) + x,
                static_cast<double>(target.y + content().y) + y};
    }

    void expect_window(const Picture &expected, Where where = Where::current()) {
        wait_for_frame([&] { return difference(last_.part(target), expected).empty(); });
        expect_same(last_.part(target), expected, 0, where);
    }

    const Picture card = Picture::card(source);
    Host host;
    Pointer pointer;
    Toplevel window;
    Box target;

private:
    // wlmaker has no later version.
    static Client &with_old_shell(Client &client) {
        client.global<xdg_wm_base>(xdg_wm_base_interface, 2);
        return client;
    }

    bool wait_for_frame(const std::function<bool()> &holds) {
        return eventually([&] {
            host.client().sync();
            for (Frame &frame : host.take_frames()) {
                last_ = std::move(frame.picture);
            }
            return !last_.size().empty() && holds();
        });
    }

    Picture last_;
};

TEST(a_large_window_is_scaled_and_takes_input) {
    Session session;
    Host &host = session.host;
    const PixelSize size = session.target.size();
    session.expect_window(Picture(size, blue).draw(session.card, session.content()));
    host.move_pointer(session.in_content(30, 60));
    session.pointer.expect_at(session.window, {10, 20});
    host.move_pointer(session.in_content(900, 540));
    session.pointer.expect_at(session.window, {300, 180});
    // wlmaker 0.5 crashes on a click while it has no keyboard, with or without wlfit.
    if (!is_wlmaker) {
        host.click(session.in_content(900, 540));
        expect_eq<size_t>(session.pointer.log().count("button"), 2, "button events");
    }
    host.move_pointer(session.in_content(-20, 300));
    session.pointer.expect_nowhere();

    host.run({"wlfitctl", "set", "--app-id", "test", "mode=one-to-one", "gravity=top-left"});
    session.expect_window(Picture(size, blue).draw(session.card, Box::at({}, source)));
}

TEST(a_popup_is_scaled_with_its_window) {
    Session session;
    const Picture menu = Picture::card({40, 30}, 1);
    Popup popup(session.window, {100, 50, 40, 30});
    popup.map(menu);
    const Box content = session.content();
    session.expect_window(Picture(session.target.size(), blue)
                              .draw(session.card, content)
                              .draw(menu, {content.x + 300, content.y + 150, 120, 90}));
    session.host.move_pointer(session.in_content(390, 210));
    session.pointer.expect_at(popup, {30, 20});
}

TEST(a_window_that_takes_its_size_is_left_alone) {
    Session session(true);
    session.host.move_pointer(session.in_content(0, 0));
    session.pointer.expect_at(session.window, {static_cast<double>(session.content().x),
                                               static_cast<double>(session.content().y)});
    expect_contains(session.host.run({"wlfitctl", "list", "--json"}), "\"scaled\":false");
}

} // namespace
} // namespace wlfit::test
