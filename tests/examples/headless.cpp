// wlfit-kiosk --headless, with the tools and the scripts of docs/testing.md.
#include "examples/shell.hpp"

#include <filesystem>

namespace wlfit::test {
namespace {

// As in a container: no variable but PATH, which has `my-app`.
Outcome run_bare(const Scratch &scratch, const std::string &program, const std::string &script,
                 Words environment = {}) {
    scratch.write("bin/my-app", "#!/bin/sh\nexec " + program + '\n', 0755);
    environment.push_back(text("PATH=", scratch.path("bin"), ':', required_variable("PROGRAMS"),
                               ':', required_variable("PATH")));
    return run_in(scratch, {"/bin/sh", "-c", script}, environment);
}

std::string script_in_guide(int number) {
    const std::string page = contents_of(required_variable("SOURCE_ROOT") + "/docs/testing.md");
    const std::string fence = "```sh\n";
    size_t start = 0;
    while (number-- > 0) {
        start = page.find(fence, start) + fence.size();
    }
    return page.substr(start, page.find("```", start) - start);
}

PixelSize size_of_png(const std::string &path) {
    const std::string bytes = contents_of(path);
    const auto side = [&](size_t at) {
        return static_cast<uint8_t>(bytes.at(at + 2)) << 8 | static_cast<uint8_t>(bytes.at(at + 3));
    };
    return {side(16), side(20)};
}

TEST(the_one_line_test_needs_nothing_and_leaves_nothing) {
    for (const Words &around :
         {Words{}, Words{"XDG_RUNTIME_DIR=/nowhere", "WAYLAND_DISPLAY=gone", "WLR_BACKENDS=drm"}}) {
        const Scratch scratch;
        const Scratch temporary("/tmp");
        Words environment = around;
        environment.push_back("TMPDIR=" + temporary.folder());
        const Outcome outcome = run_bare(scratch, "weston-flower", script_in_guide(1), environment);
        expect_status(outcome, 0);
        expect_contains(outcome.out, "200x200 to 480x480");
        expect_eq(size_of_png(scratch.path("shot.png")), {800, 480});
        expect(std::filesystem::is_empty(temporary.folder()), "the socket's folder to be gone");
    }
}

TEST(the_guides_script_passes_a_program_that_adapts_and_no_other) {
    const Scratch scratch;
    expect_status(run_bare(scratch, "weston-terminal --shell /bin/cat", script_in_guide(2)), 0);
    expect_eq(size_of_png(scratch.path("shot-1920x1080,2.png")), {1920, 1080});
    expect_status(run_bare(scratch, "weston-flower", script_in_guide(2)), 1);
}

TEST(every_click_and_key_of_a_tool_arrives) {
    for (const std::string start : {"wlfit-kiosk --headless", "WLR_BACKENDS=headless "
                                                              "WLR_RENDERER=pixman wlfit-kiosk"}) {
        const Scratch scratch;
        scratch.write("script", R"(
            WAYLAND_DEBUG=client my-app 2>log &
            wlfitctl wait >/dev/null
            for i in 1 2 3 4 5; do wlrctl pointer click left; done
            for i in 1 2 3 4 5; do wtype a; done
            wlrctl toplevel close
            wait $!
            grep -c 'wl_pointer.*\.button(' log
            grep -c 'wl_keyboard.*\.key(' log)");
        const Outcome outcome =
            run_bare(scratch, "weston-terminal --shell /bin/cat",
                     start + " -- timeout 300 sh script", {"XDG_RUNTIME_DIR=/proc/self/cwd"});
        expect_eq(outcome.out, "10\n10\n", "the numbers of button and key events");
    }
}

TEST(an_x11_program_gets_what_is_typed) {
    const Scratch scratch;
    const Outcome outcome = run_bare(scratch, "xterm -e sh -c 'head -n 1 >typed'", R"(
        wlfit-kiosk --headless -- timeout 300 sh -c '
            my-app & wlfitctl wait >/dev/null && wtype Hello -k Return && wait $! && cat typed')");
    expect_eq(outcome.out, "Hello\n");
}

TEST(a_screenshot_has_no_pointer_and_the_program_no_variables_of_ours) {
    const Outcome outcome = run_bare(Scratch(), "true", R"(
        wlfit-kiosk --headless -- sh -c '
            grim before.png; wlrctl pointer move 5 5; grim after.png; cmp before.png after.png
            env | grep ^WLR_')");
    expect_eq(outcome.out, "");
    expect_status(outcome, 1);
}

TEST(wlrctl_lists_focuses_and_closes_windows) {
    const Scratch scratch;
    scratch.write("script", R"(
        set -e
        weston-flower & wlfitctl wait --app-id '*flower' >/dev/null
        flower=$!
        my-app & wlfitctl wait --app-id '*terminal' >/dev/null
        wlrctl toplevel list | cut -d: -f1 | sort
        wlrctl toplevel focus title:Flower
        wlrctl toplevel list state:active
        # wlrctl 0.2.2 may crash as it leaves, if it hears of the new focus.
        wlrctl toplevel close title:Flower || true
        wait $flower
        wlrctl toplevel list state:active state:fullscreen | cut -d: -f1)");
    const Outcome outcome = run_bare(scratch, "weston-terminal --shell /bin/cat",
                                     "wlfit-kiosk --headless -- timeout 300 sh script");
    expect_status(outcome, 0);
    expect_eq(outcome.out, "org.freedesktop.weston.flower\n"
                           "org.freedesktop.weston.wayland-terminal\n"
                           "org.freedesktop.weston.flower: Flower\n"
                           "org.freedesktop.weston.wayland-terminal\n");
}

} // namespace
} // namespace wlfit::test
