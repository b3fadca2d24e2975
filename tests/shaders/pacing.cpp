// When shaders run, and that nothing waits for them.
#include "shaders/shaded.hpp"

#include <csignal>

namespace wlfit::test {
namespace {

SCENARIO(a_shader_runs_once_for_each_new_picture, {Kind::sway}) {
    Host host(kind, with_software({.flags = {"--filter", "nearest"}}));
    save_shader(host, "invert.glsl", inverting);
    Toplevel window(host.client());
    window.map_fullscreen(Picture({80, 60}, red));
    set(host, {"shader=invert"});
    const int first = std::stoi(shader_status(host, "pictures"));
    for (const uint32_t color : {green, blue, white}) {
        window.show(Picture({80, 60}, color));
        host.expect_screen(inverted(Picture(shaded_screen, color)));
        // Frames, and commits with no damage, are no new picture.
        window.commit_and_wait();
        window.commit_and_wait();
        host.screenshot();
    }
    expect_eq(std::stoi(shader_status(host, "pictures")), first + 3, "pictures");
}

// A frame before the shader has drawn would make its picture wait for the next refresh.
SCENARIO(a_commit_causes_no_frame_of_the_old_picture, {Kind::kiosk}) {
    Host host(kind, with_software({.flags = {"--filter", "nearest"}}));
    save_shader(host, "invert.glsl", inverting);
    Toplevel window(host.client());
    window.map_fullscreen(Picture({80, 60}, red));
    set(host, {"shader=invert"});
    host.record(true);
    // On a busy machine the shader may be so late that the client gets a frame without it.
    uint32_t color = black;
    expect(eventually([&] {
               host.expect_screen(inverted(Picture(shaded_screen, color == black ? red : color)));
               window.commit_and_wait();
               host.take_frames();
               window.attach(Picture({80, 60}, ++color));
               window.commit_and_wait();
               const std::vector<Frame> frames = host.take_frames();
               return !frames.empty() && frames[0].picture.at(0, 0) == (color ^ 0xffffff);
           }),
           "a commit whose first frame has its picture");
}

SCENARIO(a_buffer_that_its_client_has_reused_is_never_shown, {Kind::kiosk}) {
    Host host(kind, with_software());
    save_shader(host, "invert.glsl", inverting);
    Toplevel window(host.client());
    window.map_fullscreen(Picture({80, 60}, black));
    set(host, {"shader=invert"});
    host.expect_screen(Picture(shaded_screen, white));
    const pid_t process = the_shader_process(host);
    kill(process, SIGSTOP);
    const Client::Buffer reused = window.attach(Picture({80, 60}, black));
    window.commit_and_wait();
    window.attach(Picture({80, 60}, 0xff010101));
    window.commit_and_wait();
    std::fill_n(static_cast<uint32_t *>(reused.memory), 80 * 60, white);
    host.record(true);
    kill(process, SIGCONT);
    host.expect_screen(Picture(shaded_screen, 0xfffefefe));
    for (const Frame &frame : host.take_frames()) {
        expect(frame.picture.at(9, 9) != black, "no frame of what was drawn after the release");
    }
}

SCENARIO(a_stalled_shader_holds_up_only_its_window, {Kind::sway}) {
    Host host(kind, with_software({.flags = {"--filter", "nearest", "--mode", "stretch"}}));
    save_shader(host, "invert.glsl", inverting);
    Toplevel stalled(host.client(), "stalled");
    Toplevel other(host.client(), "other");
    stalled.map(Picture({40, 60}, red));
    other.map(Picture({40, 60}, red));
    const auto expect_tiles = [&](uint32_t left, uint32_t right, Where where = Where::current()) {
        host.expect_screen(Picture(shaded_screen, right).fill({0, 0, 160, 240}, left), 0, "",
                           where);
    };
    host.run({"wlfitctl", "set", "--app-id", "stalled", "shader=invert"});
    const pid_t process = the_shader_process(host);
    host.run({"wlfitctl", "set", "--app-id", "other", "shader=invert"});
    expect_tiles(0xff00ffff, 0xff00ffff);

    kill(process, SIGSTOP);
    for (const uint32_t color : {green, white, blue}) {
        stalled.attach(Picture({40, 60}, color));
        stalled.commit_and_wait();
    }
    other.show(Picture({40, 60}, green));
    expect_tiles(0xff00ffff, 0xffff00ff);
    kill(process, SIGCONT);
    expect_tiles(0xffffff00, 0xffff00ff);

    // Until it has drawn at a new size, which may take compiling, the window has its filter.
    kill(process, SIGSTOP);
    stalled.show(Picture({20, 30}, green));
    expect_tiles(green, 0xffff00ff);
    stalled.unmap();
    other.unmap();
    expect(eventually([&] { return shader_processes(host).empty(); }), "the processes to be gone");
}

} // namespace
} // namespace wlfit::test
