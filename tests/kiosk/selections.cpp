// The clipboard and the primary selection across the window's edge, with real programs.
#include "kiosk/desktop.hpp"
#include "support/surfaces.hpp"

#include <linux/input-event-codes.h>

#include <unistd.h>

namespace wlfit::test {
namespace {

Command shell(const std::string &script) {
    return {"sh", "-c", script};
}

// A user gives the window some input before copying, and a parent may insist on that.
void use_window(Desktop &desktop, Kiosk &kiosk, const Log &keys) {
    const size_t before = keys.count("key");
    kiosk.client().wait_for("a key", [&] {
        desktop.type(KEY_LEFTSHIFT);
        return keys.count("key") > before;
    });
}

NESTED(selections_cross_both_ways, with_input) {
    Desktop desktop(parent);
    Kiosk kiosk(desktop);
    Client &client = kiosk.client();
    Toplevel window(client);
    window.map(Picture({320, 240}, red));
    const Log &keys = client.log(
        client.watch(wl_seat_get_keyboard(client.global<wl_seat>(wl_seat_interface, 5))));
    for (const std::string which : {"", " --primary"}) {
        const std::string copy = "exec wl-copy --foreground --type text/plain" + which;
        const Command paste = shell("exec wl-paste" + which);
        const auto outer = desktop.start(shell(copy + " outside"));
        kiosk.expect_output(paste, "outside");

        use_window(desktop, kiosk, keys);
        const auto inner = kiosk.start(shell(copy + " inside"));
        outer->wait();
        desktop.expect_output(paste, "inside");
        kiosk.expect_output(paste, "inside");
    }
}

NESTED(selections_cross_both_ways_for_x11, with_input) {
    Desktop desktop(parent);
    Kiosk kiosk(desktop);
    // Only while an X11 window has the focus may X11 programs use the selections.
    const auto window = kiosk.start(
        {"xterm", "-e", "sh", "-c", "stty raw; head -c 1 >" + kiosk.path("typed") + "; sleep 999"});
    kiosk.run({"wlfitctl", "wait"});
    for (const auto &[which, name] : {std::pair("", "clipboard"), std::pair(" -p", "primary")}) {
        const auto outer =
            desktop.start(shell(text("exec wl-copy --foreground", which, " outside")));
        kiosk.expect_output({"xclip", "-o", "-selection", name}, "outside");

        desktop.type(KEY_A);
        expect(eventually([&] { return std::ifstream(kiosk.path("typed")).get() == 'a'; }),
               "a key");
        const auto inner = kiosk.start(shell(text("echo inside | xclip -quiet -selection ", name)));
        outer->wait();
        desktop.expect_output(shell(text("exec wl-paste", which)), "inside");
    }
}

NESTED(a_large_or_stalled_transfer_blocks_nothing, {Parent::sway}) {
    Desktop desktop(parent);
    Kiosk kiosk(desktop);
    Toplevel window(kiosk.client());
    window.map(Picture({320, 240}, red));
    const auto outer = desktop.start(
        shell("head -c 20000000 /dev/zero | wl-copy --foreground --type application/x-zeros"));
    kiosk.expect_output({"wl-paste", "--list-types"}, "application/x-zeros");
    expect_eq(kiosk.run(shell("wl-paste --no-newline | wc -c")), "20000000\n", "the count");

    const std::string begun = kiosk.path("begun");
    const auto stalled =
        kiosk.start(shell("wl-paste | { head -c 1 >/dev/null; touch " + begun + "; sleep 999; }"));
    expect(eventually([&] { return access(begun.c_str(), F_OK) == 0; }), "the transfer to begin");
    window.show(Picture({320, 180}, green));
    desktop.move_pointer({1279, 719});
    kiosk.run({"wlfitctl", "set", "cursor=hidden"});
    desktop.sway.expect_screen(Picture({1280, 720}, green));
}

} // namespace
} // namespace wlfit::test
