// A dialog keeps its own size, is zoomed as its parent is, and is shrunk if it would not fit.
#include "programs/likeness.hpp"
#include "programs/own_picture.hpp"

namespace wlfit::test {
namespace {

struct Dialog {
    std::vector<Keys> keys; // open it
    SurfacePosition button; // closes it; from its bottom right corner if negative
};

void open(Session &session, const Dialog &dialog) {
    for (const Keys &keys : dialog.keys) {
        session.keyboard.press(keys);
    }
}

Picture own_picture_of(const Dialog &dialog, const Program &program, Protocol protocol,
                       std::optional<PixelSize> size = std::nullopt) {
    constexpr Box screen{0, 0, 1600, 1200};
    Session bare(Kind::sway, {.output = screen.size(), .bare = true}, program, protocol);
    bare.name += "-own-dialog";
    bare.still_picture([&] { return focused_in_sway(bare.host); });
    open(bare, dialog);
    const auto floating = [&] {
        const Box box = focused_in_sway(bare.host);
        return box != screen ? box : Box{};
    };
    Picture picture = bare.still_picture(floating);
    if (!size || size == picture.size()) {
        return picture;
    }
    bare.host.run({"swaymsg", "resize", "set", text(size->width), text(size->height)});
    return bare.still_picture(floating);
}

void expect_dialog(Session &session, const Picture &own, PixelSize content) {
    session.expect_steady("dialog", [&]() -> std::string {
        const ListedWindow dialog = focused_window(session.host);
        const Picture screen = session.host.screenshot();
        if (dialog.source != own.size() || std::abs(dialog.content.width - content.width) > 1 ||
            std::abs(dialog.content.height - content.height) > 1 ||
            !screen.box().contains(dialog.content)) {
            return text("it is ", dialog.source, " at ", dialog.content, ", not ", own.size(),
                        " at ", content);
        }
        const double unlike = unlikeness(screen, dialog.content, own);
        // Each host gives it a frame of its own, and rounds the corners or not. By blocks,
        // an empty file list has so little detail that small differences count for much.
        const double most = dialog.content.width < own.size().width ? 0.4 : 0.15;
        return unlike <= most ? "" : text("it is unlike its own picture by ", unlike);
    });
}

void close_by_button(Session &session, const Dialog &dialog) {
    const ListedWindow window = focused_window(session.host);
    const SurfacePosition corner{static_cast<double>(window.source.width),
                                 static_cast<double>(window.source.height)};
    const SurfacePosition button = dialog.button.x < 0 ? corner + dialog.button : dialog.button;
    // An X11 dialog is raised as the pointer comes, which a click in the same instant can outrun.
    expect(patiently([&] {
               session.click(button, window.source, window.content);
               return eventually([&] { return listed_windows(session.host).size() == 1; }, 3);
           }),
           "the button to close the dialog");
}

void under_a_pinned_parent(Kind kind, const Program &program, Protocol protocol,
                           const Dialog &dialog) {
    static std::map<std::string, Picture> known;
    const std::string name = program.name + name_of(protocol);
    if (!known.contains(name)) {
        known[name] = own_picture_of(dialog, program, protocol);
    }
    const Picture &own = known.at(name);
    take_own_pictures(program, protocol);

    Session session(kind, {.output = {1440, 1080}, .config = rule_for_all("size = '480x360'")},
                    program, protocol);
    expect_own_picture(session, "parent");
    if (kind == Kind::labwc) {
        session.keyboard.press(host_fullscreen_key);
    }
    expect_own_picture(session, "parent", Box{0, 0, 1440, 1080});
    open(session, dialog);
    expect_dialog(session, own, {3 * own.size().width, 3 * own.size().height});
    close_by_button(session, dialog);
}

void on_a_small_screen(Kind kind, Protocol protocol) {
    // On Wayland its buttons are in its title bar.
    const Dialog files{{{KEY_LEFTCTRL, KEY_O}},
                       protocol == Protocol::x11 ? SurfacePosition{-140, -24}
                                                 : SurfacePosition{45, 23}};
    constexpr Box screen{0, 0, 800, 480};
    Session session(kind, {.output = screen.size(), .flags = {"--filter", "linear"}}, firefox(),
                    protocol);
    expect(patiently([&] { return focused_window(session.host).title.starts_with("Ready"); }),
           "the page");
    session.still_picture([&] { return screen; });
    open(session, files);
    expect(patiently([&] { return listed_windows(session.host).size() == 2; }), "the dialog");
    session.still_picture([&] { return screen; });

    const PixelSize size = focused_window(session.host).source;
    expect(size.width > screen.width || size.height > screen.height,
           text("a dialog that is too large and so is scaled, not one of ", size));
    expect_dialog(session, own_picture_of(files, firefox(), protocol, size),
                  fitted(size, screen).size());
    close_by_button(session, files);
}

const bool added = [] {
    // Wine's Wayland driver does not say that a dialog has a parent.
    add_case(wine_notepad(), Protocol::x11, "dialog", every_host, {}, [](Kind kind) {
        under_a_pinned_parent(kind, wine_notepad(), Protocol::x11,
                              {{{KEY_A}, {KEY_LEFTCTRL, KEY_N}}, {-65, -20}});
    });
    for (const Protocol protocol : both_protocols) {
        add_case(qterminal(), protocol, "dialog", every_host, {Kind::sway}, [=](Kind kind) {
            under_a_pinned_parent(kind, qterminal(), protocol,
                                  {{{KEY_LEFTALT, KEY_LEFTSHIFT, KEY_S}}, {-50, -22}});
        });
        add_case(firefox(), protocol, "dialog", {Kind::kiosk}, {},
                 [=](Kind kind) { on_a_small_screen(kind, protocol); });
    }
    return true;
}();

} // namespace
} // namespace wlfit::test
