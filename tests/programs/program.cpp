#include "programs/program.hpp"

#include "programs/wine.hpp"

namespace wlfit::test {
namespace {

const Keys alt_enter{KEY_LEFTALT, KEY_ENTER};

Program sprites(const std::string &name, const std::string &path) {
    return {.name = name,
            .command = {"/usr/libexec/installed-tests/" + path, "--geometry", "480x360",
                        "--resizable", "--renderer", "software", "--vsync", "--iterations", "0",
                        "0"},
            .size = {480, 360},
            .fullscreen_key = alt_enter,
            .fullscreen_flags = {"--fullscreen-desktop"}};
}

// Numbered lines, which show where a picture is cut.
std::string lines(int count) {
    std::string all;
    for (int line = 1; line <= count; line++) {
        all += text(line, " The five boxing wizards jump quickly\n");
    }
    return all;
}

// Its title says where it was last clicked.
constexpr char page[] = R"html(<!doctype html><title>Ready</title>
<body style="margin: 0; height: 100vh; background: conic-gradient(red 25%, green 0 50%, blue 0 75%, white 0)"
      onmousedown="document.title = event.clientX + ',' + event.clientY">)html";

// In cage xterm starts one column wide, and what it has printed by then stays so.
constexpr char print_at_each_size[] = R"sh(while sleep 0.2; do
    [ "$(stty size)" = "$size" ] || { size=$(stty size); printf '\033[H\033[2J'; cat lines.txt; }
done)sh";

// With no network at all, whatever its flags have missed.
Command offline(Command browser) {
    browser.insert(browser.begin(), {"unshare", "--map-current-user", "--net"});
    return browser;
}

} // namespace

Program with(Program program, const Command &arguments) {
    program.command.insert(program.command.end(), arguments.begin(), arguments.end());
    return program;
}

Program chocolate_doom() {
    return {.name = "doom",
            .command = {"/usr/games/chocolate-doom", "-iwad", "freedoom1.wad", "-nosound",
                        "-nomouse", "-nogui", "-extraconfig", "doom.cfg", "-warp", "1", "1",
                        "-nomonsters"},
            .size = {320, 240},
            .files = {{"doom.cfg", "fullscreen 0\nforce_software_renderer 1\nstartup_delay 0\n"
                                   "max_scaling_buffer_pixels 64000\n"}},
            .fullscreen_key = alt_enter,
            .fullscreen_flags = {"-fullscreen"},
            .grabs_pointer = true};
}

Program chromium() {
    return {.name = "chromium",
            .command =
                offline({"chromium", "--ozone-platform=x11", "--kiosk", "--no-sandbox",
                         "--test-type", "--disable-gpu", "--no-first-run", "--password-store=basic",
                         "--disable-background-networking", "--disable-component-update",
                         "--disable-sync", "--no-pings", "page.html"}),
            .size = {1280, 720},
            .files = {{"page.html", page}}};
}

Program dosbox() {
    return {.name = "dosbox",
            .command = {"dosbox", "-conf", "dosbox.conf"},
            .size = {640, 400},
            .files = {{"dosbox.conf", "[cpu]\ncycles=300\n[mixer]\nnosound=true\n"
                                      "[midi]\nmididevice=none\n"}},
            .fullscreen_key = alt_enter,
            .fullscreen_flags = {"-fullscreen"},
            .grabs_pointer = true};
}

Program firefox() {
    return {.name = "firefox",
            .command = offline(
                {"firefox-esr", "--offline", "--no-remote", "--profile", "profile", "page.html"}),
            .files = {{"page.html", page}, {"profile/user.js", R"(
user_pref("app.normandy.enabled", false);
user_pref("browser.aboutwelcome.enabled", false);
user_pref("browser.preonboarding.enabled", false);
user_pref("browser.shell.checkDefaultBrowser", false);
user_pref("browser.startup.homepage_override.mstone", "ignore");
user_pref("datareporting.policy.dataSubmissionEnabled", false);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("network.dns.disabled", true);
user_pref("termsofuse.bypassNotification", true);
user_pref("widget.use-xdg-desktop-portal.file-picker", 0);
)"}}};
}

Program gtk3() {
    return {.name = "gtk3",
            .command = {"gtk3-demo-application"},
            .size = {480, 360},
            .menu = {{20, 12}}};
}

Program gtk4() {
    return {.name = "gtk4",
            .command = {"gtk4-demo-application"},
            .size = {480, 360},
            .menu = {{20, 12}}};
}

Program mpv() {
    return {.name = "mpv",
            .command = {"mpv", "--no-config", "--vo=wlshm", "--osc=no", "--pause",
                        "av://lavfi:testsrc=size=640x272:rate=5"},
            .size = {640, 272}};
}

Program qterminal() {
    return {.name = "qt6",
            .command = {"qterminal", "-e", "tail", "-f", "lines.txt"},
            .size = {480, 360},
            .files = {{"lines.txt", lines(8)}},
            .fullscreen_key = {KEY_F11},
            .menu = {{20, 12}}};
}

Program retroarch() {
    return {.name = "retroarch",
            .command = {"retroarch", "--config", "retroarch.cfg", "--menu"},
            .size = {640, 480},
            .files = {{"retroarch.cfg", R"(video_driver = "gl"
menu_driver = "rgui"
audio_driver = "null"
menu_timedate_enable = "false"
menu_battery_level_enable = "false"
menu_mouse_enable = "false"
menu_enable_widgets = "false"
video_font_enable = "false"
pause_nonactive = "false"
suspend_screensaver_enable = "false"
gamemode_enable = "false"
config_save_on_exit = "false"
ui_companion_enable = "false"
desktop_menu_enable = "false"
)"}},
            .fullscreen_key = {KEY_F},
            .fullscreen_flags = {"--fullscreen"},
            .grabs_pointer = true};
}

Program scummvm() {
    return {.name = "scummvm",
            .command = {"/usr/games/scummvm", "--config=scummvm.ini"},
            .size = {640, 480},
            .files = {{"scummvm.ini", "[scummvm]\nupdates_check=0\nlast_window_width=640\n"
                                      "last_window_height=480\n"}},
            .fullscreen_key = alt_enter,
            .fullscreen_flags = {"--fullscreen"}};
}

Program sdl2() {
    return sprites("sdl2", "SDL2/testsprite2");
}

Program sdl3() {
    return sprites("sdl3", "SDL3/testsprite");
}

// The title screen scrolls, and the editor is still but for a cursor of its own. In fullscreen it
// counts on the monitor to stretch its picture, so the screen has the picture's shape.
Program supertux() {
    return {.name = "supertux",
            .command = {"/usr/games/supertux2", "--userdir", ".", "--disable-sound",
                        "--disable-music", "--renderer", "sdl", "--geometry", "640x480",
                        "--editor"},
            .size = {640, 480},
            .fullscreen_key = {KEY_F11},
            .fullscreen_flags = {"--fullscreen"},
            .grabs_pointer = true,
            .restlessness = 0.12,
            .screen = {960, 720}};
}

Program wine_game() {
    return {.name = "wine-game",
            .command = {"wine", Wine::game()},
            .size = {480, 360},
            .fullscreen_key = alt_enter,
            .fullscreen_flags = {"-fullscreen"}};
}

Program wine_notepad() {
    return {.name = "wine",
            .command = {"wine", "notepad", "lines.txt"},
            .size = {480, 360},
            .files = {{"lines.txt", lines(10)}}};
}

// Its menu is on the plain button here.
Program xterm() {
    return {.name = "xterm",
            .command = {"xterm", "-xrm",
                        "*VT100.translations: #override <Btn1Down>: popup-menu(mainMenu)", "-e",
                        "sh", "-c", print_at_each_size},
            .size = {480, 360},
            .files = {{"lines.txt", lines(10)}}};
}

} // namespace wlfit::test
