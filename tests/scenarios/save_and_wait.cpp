// wlfitctl save and wlfitctl wait.
#include "support/listing.hpp"
#include "support/surfaces.hpp"

#include <filesystem>

namespace wlfit::test {
namespace {

namespace fs = std::filesystem;

const Picture game = Picture::card({320, 200});

SCENARIO(what_was_saved_is_there_in_the_next_session, every_host) {
    const std::string app_id = "a*[\"'\\\n[[rule]]?é";
    std::string config;
    {
        Host host(kind);
        Toplevel window(host.client(), app_id);
        window.map_fullscreen(game);
        host.run({"wlfitctl", "wait"});
        expect_contains(host.run({"wlfitctl", "save"}, 1), "nothing to save");
        host.run({"wlfitctl", "set", "mode=integer", "gravity=bottom"});
        host.run({"wlfitctl", "save"});
        host.run({"wlfitctl", "reset"});
        expect_eq<std::string>(listed(host, "/windows/0/chosen_by"), "rule");
        host.run({"wlfitctl", "set", "gravity=top-left", "background=#f00"});
        host.run({"wlfitctl", "save"});
        config = contents_of(host.path("wlfit/config.toml"));
    }
    Host host(kind, {.config = config});
    Toplevel window(host.client(), app_id);
    window.map_fullscreen(game);
    host.expect_screen(Picture({1280, 720}, red).draw(game, {0, 0, 960, 600}));
    expect_eq<std::string>(listed(host, "/windows/0/rule_line"), "1");
    Toplevel other(host.client(), "abc[\"'\\\n[[rule]]xé");
    other.wait_for_configure();
    other.show(game);
    expect_eq<std::string>(listed(host, "/windows/1/rule_line"), "null");
}

SCENARIO(save_keeps_a_fullscreen_that_was_set, {Kind::sway}) {
    Host host(kind);
    Toplevel window(host.client());
    window.map(game);
    for (const std::string value : {"true", "false"}) {
        host.run({"wlfitctl", "set", "--app-id", "test", "fullscreen=toggle"});
        host.client().wait_for("the rule", [&] {
            host.start({"wlfitctl", "save"})->wait();
            return fs::exists(host.path("wlfit/config.toml")) &&
                   contents_of(host.path("wlfit/config.toml"))
                       .ends_with("\"test\"\nfullscreen = " + value + '\n');
        });
    }
}

SCENARIO(save_leaves_out_the_fullscreen_of_a_rule_that_is_gone, {Kind::sway}) {
    Host host(kind, {.config = "[[rule]]\napp_id = 'test'\nfullscreen = true\n"});
    Toplevel window(host.client());
    window.map(game);
    host.run({"wlfitctl", "wait"});
    std::ofstream(host.path("wlfit/config.toml")) << "# none\n";
    host.run({"wlfitctl", "reload"});
    expect_contains(host.run({"wlfitctl", "list", "--json"}), R"("fullscreen":true)");
    expect_contains(host.run({"wlfitctl", "save"}, 1), "nothing to save");
}

SCENARIO(save_leaves_the_users_file_theirs, {Kind::kiosk}) {
    Host host(kind, {.config = "# mine\r\n"});
    const fs::path link = host.path("wlfit/config.toml");
    const fs::path file = host.path("dotfiles/wlfit.toml");
    fs::create_directory(file.parent_path());
    fs::rename(link, file);
    fs::create_symlink("../dotfiles/wlfit.toml", link);
    Toplevel one(host.client(), "one");
    one.map(game);
    Toplevel two(host.client(), "two");
    two.map(game);
    host.run({"wlfitctl", "set", "--app-id", "*", "zoom=2"});

    const auto expect_refusal = [&](const std::string &cause) {
        const std::string before = contents_of(file);
        const std::string said = host.run({"wlfitctl", "save"}, 1);
        expect_contains(said, cause);
        expect_eq(std::ranges::count(said, '\n'), 1, "the number of lines in " + said);
        expect_eq(contents_of(file), before);
    };
    chmod(file.c_str(), 0440);
    expect_refusal("read-only");

    chmod(file.c_str(), 0640);
    const auto first = host.start({"wlfitctl", "save", "--app-id", "one"});
    host.run({"wlfitctl", "save", "--app-id", "two"});
    expect_eq(first->wait(), 0, "the status of a save at the same time");
    const auto rule = [](const char *app_id) {
        return text("\r\n[[rule]] # saved by wlfitctl\r\napp_id = \"", app_id,
                    "\"\r\nzoom = 2\r\n");
    };
    expect(contents_of(file) == "# mine\r\n" + rule("one") + rule("two") ||
               contents_of(file) == "# mine\r\n" + rule("two") + rule("one"),
           "both rules in " + contents_of(file));
    expect(fs::is_symlink(link) && fs::status(file).permissions() == fs::perms{0640},
           "the link and the mode to stay");
    expect_eq(std::ranges::distance(fs::directory_iterator(file.parent_path())), 1, "files");

    std::ofstream(file) << "[defaults]\nmode = fit\nzoom = 0\n";
    expect_refusal("config.toml:2: ");
    for (const char *app_id : {"", "caf\xe9"}) {
        xdg_toplevel_set_app_id(two.role, app_id);
        two.commit();
        host.client().sync();
        expect_refusal("app id");
    }
}

SCENARIO(wait_ends_once_the_window_is_on_the_screen, every_host) {
    Host host(kind);
    expect_contains(host.run({"wlfitctl", "wait", "--timeout", "0.05"}, 1), "within 0.05 s");
    const auto waiting = host.start({"wlfitctl", "wait", "--app-id", "g*"});
    Toplevel other(host.client(), "other");
    other.map(Picture({64, 64}, blue));
    expect_contains(host.run({"wlfitctl", "wait"}), "other");
    Toplevel window(host.client(), "game");
    window.commit();
    host.run({"wlfitctl", "wait", "--app-id", "g*", "--timeout=0"}, 1);
    expect(!waiting->status(), "to wait for a window that has no picture yet");

    host.record(true);
    window.map_fullscreen(Picture({640, 360}, green));
    host.client().wait_for("the end of the wait", [&] { return waiting->status().has_value(); });
    expect_eq(waiting->wait(), 0, "its status");
    expect(std::ranges::any_of(host.take_frames(),
                               [](const Frame &frame) {
                                   const uint32_t *pixels = frame.picture.data();
                                   return std::count(pixels, pixels + 1280L * 720, green) > 0;
                               }),
           "a frame with the window");
    // It has been in a frame, though it is covered now.
    host.run({"wlfitctl", "wait", "--app-id", "other", "--timeout", "0"});
}

SCENARIO(wait_goes_on_while_the_window_is_out_of_sight, {Kind::sway}) {
    Host host(kind, {.sway_config = "assign [app_id=test] workspace 2"});
    Toplevel window(host.client());
    window.wait_for_configure();
    window.show(game);
    host.screenshot();
    expect_eq<std::string>(listed(host, "/windows/0/app_id"), "test");
    host.run({"wlfitctl", "wait", "--timeout", "0"}, 1);
    host.run({"swaymsg", "workspace", "2"});
    host.run({"wlfitctl", "wait"});
}

} // namespace
} // namespace wlfit::test
