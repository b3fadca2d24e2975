// What takes long to show: deadlines, limits, a GPU reset and memory.
#include "planes/player.hpp"
#include "shaders/shaded.hpp"

#include <csignal>

namespace wlfit::test {
namespace {

int64_t entries_in(const std::string &folder) {
    return std::distance(std::filesystem::directory_iterator(folder), {});
}

int64_t resident_kilobytes(pid_t process) {
    const std::string status = contents_of(text("/proc/", process, "/status"));
    return std::stoll(status.substr(status.find("VmRSS:") + 6));
}

SCENARIO(a_shader_that_never_ends_is_given_up, {Kind::cage}) {
    Host host(kind, with_software());
    save_shader(host, "invert.glsl", inverting);
    Toplevel window(host.client());
    window.map_fullscreen(Picture({80, 60}, red));
    set(host, {"shader=invert"});
    const pid_t process = the_shader_process(host);
    kill(process, SIGSTOP);
    window.show(Picture({80, 60}, green));
    host.expect_screen(Picture(shaded_screen, green));
    expect_contains(host.run({"wlfitctl", "list"}), "more than 10 s for one picture");
    expect(eventually([&] { return kill(process, 0) != 0; }), "the process to be ended");
}

SCENARIO(at_most_16_windows_have_shaders, {Kind::labwc}) {
    Host host(kind, with_software({.config = "[[rule]]\napp_id = '*'\nshader = 'missing'\n"}));
    std::deque<Toplevel> windows;
    for (int count = 0; count < 17; count++) {
        windows.emplace_back(host.client()).map(Picture({20, 20}, red));
    }
    expect_contains(listed(host, "/windows/16/shader_status/problems/0/cause"), "the limit");
    expect(eventually([&] { return shader_processes(host).size() == 16; }), "16 processes");
}

SCENARIO(a_picture_too_large_for_a_shader_keeps_its_filter, {Kind::kiosk}) {
    Host host(kind, with_software({.flags = {"--mode", "fill"}}));
    Toplevel window(host.client());
    window.map_fullscreen(Picture({200, 2}, red));
    expect_contains(set(host, {"shader=crt"}, 1), "the picture is too large for a shader");
    host.expect_screen(Picture(shaded_screen, red));
    window.show(Picture({80, 60}, red));
    wait_for_state(host, "running");
}

// These two hosts destroy the renderer as soon as they hear of it.
SCENARIO(a_shader_comes_back_after_a_gpu_reset, desktops) {
    const Probe probe;
    Host host(kind, probe.added_to(with_freed_memory_overwritten(with_software())));
    save_shader(host, "invert.glsl", inverting);
    Toplevel window(host.client());
    Subsurface part(window, 0, 0);
    part.show(Picture({1, 1}, 0));
    window.map_fullscreen(Picture({80, 60}, red));
    set(host, {"shader=invert"});
    host.expect_screen(inverted(Picture(shaded_screen, red)));
    // The next pass makes one picture of the two surfaces.
    probe->passes_that_reset = 1;
    window.show(Picture({80, 60}, green));
    expect(eventually([&] { return probe->counts.destroyed_renderers == 1; }), "a new renderer");
    window.show(Picture({80, 60}, blue));
    host.expect_screen(inverted(Picture(shaded_screen, blue)));
}

SCENARIO(neither_process_grows, {Kind::sway}) {
    // The sanitizer would keep what is freed.
    Host host(
        kind,
        with_software({.environment = {{"ASAN_OPTIONS", "quarantine_size_mb=0:detect_leaks=0"}}}));
    save_shader(host, "invert.glsl", inverting);
    Toplevel window(host.client());
    window.map_fullscreen(Picture({80, 60}, red));
    set(host, {"shader=invert", "filter=nearest"});
    const pid_t processes[] = {host.pid(), the_shader_process(host)};
    std::vector<wl_buffer *> buffers;
    for (const PixelSize size : {PixelSize{80, 60}, {40, 200}, {300, 20}, {160, 120}}) {
        buffers.push_back(host.client().buffer(Picture(size, green)).proxy);
    }
    // Kilobytes and files, of each process.
    const auto after_pictures = [&](int count) {
        for (int index = 0; index < count; index++) {
            wl_surface_attach(window.proxy, buffers[index / 3 % buffers.size()], 0, 0);
            wl_surface_damage_buffer(window.proxy, 0, 0, INT32_MAX, INT32_MAX);
            window.commit_and_wait();
        }
        host.expect_screen(Picture(shaded_screen, 0xffff00ff));
        std::vector<int64_t> use;
        for (const pid_t process : processes) {
            use.push_back(resident_kilobytes(process));
            use.push_back(entries_in(text("/proc/", process, "/fd")));
        }
        return use;
    };
    const std::vector<int64_t> before = after_pictures(120);
    const std::vector<int64_t> after = after_pictures(600);
    for (const size_t index : {0, 2}) {
        // One output buffer lost at each change of size would be 30 MB.
        expect(after[index] < before[index] + 8000, text(before[index], " kB, not ", after[index]));
        expect(after[index + 1] <= before[index + 1] + 3, "as many files");
    }
}

} // namespace
} // namespace wlfit::test
