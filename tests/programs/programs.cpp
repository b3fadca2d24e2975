// Real programs from Debian, unmodified. Each leaves a screenshot in the build folder's programs/.
#include "support/host.hpp"
#include "support/listing.hpp"

#include <unordered_set>

namespace wlfit::test {
namespace {

constexpr uint32_t bars = 0xff1c2333;
constexpr PixelSize screen{1280, 720};

struct Menu {
    LayoutPosition button;
    bool held;  // an Athena menu closes on release
    Box opened; // a part of the screen that only the menu, scaled and in its place, changes
};

struct Program {
    std::string name;
    Command command;
    Environment environment;
    std::string rule; // none: it is scaled for being fullscreen at another size
    std::string kind;
    PixelSize source;
    Box content;
    std::optional<Menu> menu;
    bool asks_for_fullscreen = false;
};

const Command doom{
    "/usr/games/chocolate-doom", "-iwad", "freedoom1.wad", "-nosound", "-nomouse", "-nogui"};

Command with(Command command, const Command &more) {
    command.insert(command.end(), more.begin(), more.end());
    return command;
}

const Program programs[] = {
    {"doom-wayland",
     with(doom, {"-window"}),
     {{"SDL_VIDEODRIVER", "wayland"}},
     "size = '640x480'",
     "wayland",
     {640, 480},
     {160, 0, 960, 720}},
    {"doom-x11",
     with(doom, {"-extraconfig", "doom.cfg"}),
     {{"SDL_VIDEODRIVER", "x11"}},
     "",
     "x11",
     {640, 480},
     {160, 0, 960, 720},
     {},
     true},
    {"sdl3",
     {"/usr/libexec/installed-tests/SDL3/testsprite", "--geometry", "400x300", "--renderer",
      "software"},
     {{"SDL_VIDEO_DRIVER", "wayland"}},
     "size = '400x300'\nmode = 'integer'",
     "wayland",
     {400, 300},
     {240, 60, 800, 600}},
    {"mpv",
     {"mpv", "--no-config", "--vo=wlshm", "--osc=no", "--fs", "--loop",
      "av://lavfi:testsrc=size=640x272:rate=5"},
     {},
     "size = '640x272'",
     "wayland",
     {640, 272},
     {0, 88, 1280, 544},
     {},
     true},
    {"gtk4",
     {"gtk4-demo-application"},
     {{"GDK_BACKEND", "wayland"}, {"GSK_RENDERER", "cairo"}, {"GTK_A11Y", "none"}},
     "size = '480x360'",
     "wayland",
     {480, 360},
     {160, 0, 960, 720},
     Menu{{200, 24}, false, {400, 200, 60, 100}}},
    {"gtk4-x11",
     {"gtk4-demo-application"},
     {{"GDK_BACKEND", "x11"}, {"GSK_RENDERER", "cairo"}, {"GTK_A11Y", "none"}},
     "size = '480x360'",
     "x11",
     {480, 360},
     {160, 0, 960, 720},
     Menu{{200, 24}, false, {400, 200, 60, 100}}},
    // Its menu is on the plain button here, as the tests have no Control key to hold.
    {"xterm",
     {"xterm", "-xrm", "*VT100.translations: #override <Btn1Down>: popup-menu(mainMenu)", "-e",
      "sh"},
     {},
     "size = '480x360'",
     "x11",
     {480, 360},
     {160, 0, 960, 720},
     Menu{{600, 100}, true, {500, 400, 200, 100}}},
    {"weston-flower", {"weston-flower"}, {}, "", "wayland", {200, 200}, {280, 0, 720, 720}},
    {"weston-simple-shm",
     {"weston-simple-shm"},
     {},
     "size = '250x250'",
     "wayland",
     {250, 250},
     {280, 0, 720, 720}},
    {"weston-terminal",
     {"weston-terminal", "--shell=/bin/sh"},
     {},
     "size = '640x400'\nfilter = 'sharp'",
     "wayland",
     {640, 400},
     {64, 0, 1152, 720}},
};

size_t colors_in(const Picture &picture) {
    const uint32_t *first = picture.data();
    return std::unordered_set(first, first + picture.size().width * picture.size().height).size();
}

void open_menu(Host &host, const Menu &menu) {
    const Box beside{1000, 300, 100, 300};
    const Picture before = host.screenshot();
    host.move_pointer(menu.button + LayoutPosition{2, 2});
    host.move_pointer(menu.button);
    host.press();
    if (!menu.held) {
        host.press(false);
    }
    host.client().wait_for("the menu", [&] {
        return !difference(host.screenshot().part(menu.opened), before.part(menu.opened)).empty();
    });
    expect_same(host.screenshot().part(beside), before.part(beside));
}

void run(Kind kind, const Program &program) {
    Host host(kind,
              {.flags = {"--background", "#1c2333"},
               .config = program.rule.empty() ? "" : "[[rule]]\napp_id = '*'\n" + program.rule,
               .all_fullscreen = !program.asks_for_fullscreen,
               // Otherwise cage has programs draw title bars of their own.
               .host_flags = kind == Kind::cage ? Command{"-d"} : Command{}});
    std::ofstream(host.path("doom.cfg"))
        << "fullscreen 1\nfullscreen_width 640\nfullscreen_height 480\n"
           "force_software_renderer 1\nstartup_delay 0\n";
    Environment environment = program.environment;
    environment.insert({{"HOME", host.path("")},
                        {"XDG_CONFIG_HOME", ""},
                        {"XDG_DATA_HOME", ""},
                        {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
                        {"SDL_VIDEO_MINIMIZE_ON_FOCUS_LOSS", "0"}});
    const auto process =
        host.start(with({"env", "-C", host.path("")}, program.command), environment);

    const Box &box = program.content;
    const std::string source =
        text(R"({"width":)", program.source.width, R"(,"height":)", program.source.height, '}');
    const std::string content = text(R"({"x":)", box.x, R"(,"y":)", box.y, R"(,"width":)",
                                     box.width, R"(,"height":)", box.height, '}');
    Picture shot;
    const bool shown = eventually([&] {
        const bool is_placed = listed(host, "/windows/0/source") == source &&
                               listed(host, "/windows/0/content") == content;
        // Afterwards, or it may show the window as it was before.
        shot = host.screenshot();
        return is_placed && colors_in(shot.part(box)) > 2 &&
               difference(Picture(shot).fill(box, bars), Picture(screen, bars)).empty();
    });
    if (shown && program.menu) {
        open_menu(host, *program.menu);
    }
    mkdir("programs", 0755);
    host.screenshot().save(text("programs/", program.name, '-', name_of(kind), ".png"));
    expect(shown, text("a picture of ", program.source, " at ", box, "; wlfitctl says\n",
                       host.run({"wlfitctl", "list"}), "and the program\n", process->output()));
    expect_eq(listed(host, "/windows/0/kind"), program.kind, "the kind of window");
    expect_same(shot.fill(box, bars), Picture(screen, bars));
}

const bool added = [] {
    for (const Program &program : programs) {
        add_scenario(program.name, every_host, [&program](Kind kind) { run(kind, program); });
    }
    return true;
}();

} // namespace
} // namespace wlfit::test
