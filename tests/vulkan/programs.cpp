// Whole programs under the layer, and the layer as it is installed.
#include "gpu.hpp"

namespace wlfit::test {
namespace {

// A stock program can load a sanitized layer only after the sanitizer's run-time library. The last
// of what hosts preload is the rig, which is not wanted here.
Environment for_stock_program(Environment environment = {}) {
    const std::string preload = required_variable("HOST_PRELOAD");
    const size_t rig = preload.rfind(':');
    environment.insert({"LD_PRELOAD", rig == std::string::npos ? "" : preload.substr(0, rig)});
    return environment;
}

std::string output_of(Host &host, const Command &command, Environment environment = {}) {
    // The driver leaks. X11 is left out, so that every surface is a Wayland one.
    environment.insert({{"ASAN_OPTIONS", "detect_leaks=0"}, {"DISPLAY", ""}});
    const std::unique_ptr<Process> process = host.start(command, environment);
    expect_eq(process->wait(), 0, text("the status of ", command[0], " (", process->output(), ')'));
    return process->output();
}

// The names of the requests in a WAYLAND_DEBUG log, as "wl_surface.commit".
std::vector<std::string> requests_in(const std::string &log) {
    std::vector<std::string> requests;
    const std::string arrow = " -> ";
    for (size_t at = 0; (at = log.find(arrow, at)) != std::string::npos;) {
        at += arrow.size();
        const size_t dot = log.find('.', at);
        requests.push_back(log.substr(at, log.find_first_of("#@", at) - at) +
                           log.substr(dot, log.find('(', dot) - dot));
    }
    return requests;
}

std::string joined(auto first, auto last) {
    std::string lines;
    std::for_each(first, last, [&](const std::string &line) { lines += line + '\n'; });
    return lines;
}

void expect_modes_listed(const std::string &vulkaninfo) {
    for (const char *bit : {"SCALING_ONE_TO_ONE", "SCALING_ASPECT_RATIO_STRETCH", "SCALING_STRETCH",
                            "GRAVITY_MIN", "GRAVITY_MAX", "GRAVITY_CENTERED"}) {
        expect_contains(vulkaninfo, text("PRESENT_", bit, "_BIT"));
    }
}

SCENARIO(vulkaninfo_lists_the_modes, kiosk_and_sway) {
    Host host(kind, small_screen());
    expect_modes_listed(output_of(host, {"vulkaninfo"}, for_stock_program()));
}

SCENARIO(vkcube_runs_as_before, kiosk_and_sway) {
    Host host(kind, small_screen());
    const auto run = [&](const char *layer) {
        const std::string log = output_of(
            host, {"vkcube", "--wsi", "wayland", "--c", "5", "--width", "160", "--height", "120"},
            for_stock_program({{"WLFIT_VULKAN", layer},
                               {"WAYLAND_DEBUG", "client"},
                               {"VK_LOADER_DEBUG", "layer"}}));
        expect_eq(log.find("Insert instance layer \"VK_LAYER_WLFIT") != std::string::npos,
                  *layer == '1', "whether the layer was loaded");
        // Its other requests depend on when the configures arrive.
        expect(log.find(R"("wlfit_manager_v1", 1, new id)") == std::string::npos, "no binding");
        const std::vector<std::string> requests = requests_in(log);
        return std::ranges::count(requests, "wl_surface.attach");
    };
    expect_eq(run(""), 5, "the frames without the layer");
    expect_eq(run("1"), 5, "the frames with it");
}

SCENARIO(a_steady_present_adds_no_request_and_no_round_trip, kiosk_and_sway) {
    constexpr int frames = 12;
    Host host(kind, small_screen());
    struct Traffic {
        std::string steady;
        ptrdiff_t commits;
        ptrdiff_t modes_set;
    };
    const auto run = [&](const char *layer) {
        std::vector<std::string> all = requests_in(
            output_of(host, {"wlfit-vulkan-demo", "--fullscreen", "--frames", text(frames)},
                      {{"WLFIT_VULKAN", layer}, {"WAYLAND_DEBUG", "client"}}));
        // When a configure or a ping is answered is a matter of timing.
        std::erase_if(all, [](const std::string &it) { return it.starts_with("xdg_"); });
        expect_eq<ptrdiff_t>(std::ranges::count(all, "wl_surface.attach"), frames, "the frames");
        // A round trip would show as wl_display.sync.
        const auto last = std::find(all.rbegin(), all.rend(), "wl_surface.commit").base();
        return Traffic{joined(std::ranges::find(all, "wl_surface.attach"), last),
                       std::ranges::count(all, "wl_surface.commit"),
                       std::ranges::count(all, "wlfit_surface_v1.set_mode")};
    };
    const Traffic with = run("1");
    const Traffic without = run("");
    expect_eq(with.modes_set, 1, "the modes set with the layer");
    expect_eq(without.modes_set, 0, "the modes set without it");
    expect_eq(with.steady, without.steady, "the requests from the first image to the last");
    expect_eq(with.commits, without.commits, "the commits of the whole run");
}

SCENARIO(the_example_is_scaled_as_its_flags_say, kiosk_and_sway) {
    constexpr uint32_t yellow = 0xffffff00;
    Host host(kind, small_screen());
    const std::unique_ptr<Process> demo =
        host.start({"wlfit-vulkan-demo", "--fullscreen", "--size", "32x48", "--mode", "fit",
                    "--gravity", "right"});
    // Its square moves through the middle rows.
    const Box middle{0, 50, 160, 20};
    const Picture expected = Picture(screen)
                                 .fill({80, 0, 40, 60}, red)
                                 .fill({120, 0, 40, 60}, green)
                                 .fill({80, 60, 40, 60}, blue)
                                 .fill({120, 60, 40, 60}, yellow)
                                 .fill(middle, black);
    const auto seen = [&] { return host.screenshot().fill(middle, black); };
    eventually([&] { return difference(seen(), expected).empty() || demo->status(); });
    expect_eq<std::string>(demo->output(), "", "what it printed");
    expect_same(seen(), expected);
    expect_contains(host.run({"wlfit-vulkan-demo", "--size", "0x9"}, 2), "--size '0x9'");
}

SCENARIO(the_example_is_valid_vulkan, {Kind::kiosk}) {
    Host host(kind, small_screen());
    expect_eq<std::string>(output_of(host, {"wlfit-vulkan-demo", "--frames", "6"},
                                     {{"VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation"}}),
                           "", "what validation said");
}

SCENARIO(an_install_works_from_any_prefix_and_exports_one_symbol, {Kind::kiosk}) {
    const Scratch moved;
    const auto install = [&](const char *file, const char *folder) {
        const std::string from = required_variable(file);
        return moved.write(required_variable(folder) + from.substr(from.rfind('/')),
                           contents_of(from));
    };
    const std::string library = install("LAYER", "INSTALLED_LIBRARY_FOLDER");
    const std::string manifest = install("MANIFEST_TO_INSTALL", "INSTALLED_MANIFEST_FOLDER");
    Host host(kind, small_screen());
    expect_modes_listed(
        output_of(host, {"vulkaninfo"},
                  for_stock_program(
                      {{"VK_IMPLICIT_LAYER_PATH", ""},
                       {"VK_ADD_IMPLICIT_LAYER_PATH", ""},
                       {"XDG_DATA_HOME", manifest.substr(0, manifest.rfind("/vulkan/impl"))}})));
    expect_eq<std::string>(host.run({"nm", "--dynamic", "--defined-only", "-j", library}),
                           "vkNegotiateLoaderLayerInterfaceVersion\n");
}

} // namespace
} // namespace wlfit::test
