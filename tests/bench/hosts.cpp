// What wlfit costs a whole stock host, against the same host bare. docs/performance.md has the
// method.
#include "support/host.hpp"
#include "support/surfaces.hpp"

#include <ctime>

namespace wlfit::test {
namespace {

constexpr PixelSize source{1280, 720};
constexpr PixelSize output{1920, 1080};

// A client that shows two buffers in turn, so that the host's time is all that is spent.
class Animation {
public:
    Animation(Host &host, PixelSize size)
        : window(host.client()), buffers_{host.client().buffer(Picture::card(size, 1)).proxy,
                                          host.client().buffer(Picture::card(size, 2)).proxy} {}

    void run(int frames, PixelSize damage) {
        for (int frame = 0; frame < frames; frame++) {
            wl_surface_attach(window.proxy, buffers_[frame % 2], 0, 0);
            wl_surface_damage_buffer(window.proxy, 0, 0, clamp_to_int32(damage.width),
                                     clamp_to_int32(damage.height));
            bool done = false;
            wl_callback *callback = window.client.watch(wl_surface_frame(window.proxy),
                                                        [&](const Event &) { done = true; });
            wl_surface_commit(window.proxy);
            // Not by round trips, which would be more work for the host.
            while (!done) {
                expect(wl_display_dispatch(window.client.display()) >= 0,
                       "the host to keep running");
            }
            wl_callback_destroy(callback);
        }
    }

    Toplevel window;

private:
    wl_buffer *buffers_[2];
};

double cpu_milliseconds(pid_t process) {
    clockid_t clock{};
    timespec time{};
    expect(clock_getcpuclockid(process, &clock) == 0 && clock_gettime(clock, &time) == 0,
           "the host's CPU time");
    return static_cast<double>(time.tv_sec) * 1e3 + static_cast<double>(time.tv_nsec) / 1e6;
}

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

SCENARIO(cpu_time_while_scaling, {Kind::labwc, Kind::cage}) {
    constexpr int frames = 10;
    Host bare(kind, {.output = output, .bare = true});
    Host fitted(kind, {.output = output});
    Animation by_viewport(bare, source);
    Animation by_wlfit(fitted, source);
    wp_viewport_set_destination(by_viewport.window.viewport(), output.width, output.height);
    by_viewport.window.map_fullscreen(Picture(source, white));
    by_wlfit.window.map_fullscreen(Picture(source, white));
    for (Host *host : {&bare, &fitted}) {
        expect_eq(extents_on(host->screenshot(), black), Box::at({}, output), "the picture");
    }

    const auto per_frame = [](const Host &host, Animation &animation) {
        const double before = cpu_milliseconds(host.pid());
        animation.run(frames, source);
        return (cpu_milliseconds(host.pid()) - before) / frames;
    };
    std::vector<double> bare_times;
    std::vector<double> fitted_times;
    for (int round = 0; round < 15; round++) {
        bare_times.push_back(per_frame(bare, by_viewport));
        fitted_times.push_back(per_frame(fitted, by_wlfit));
    }
    printf("host: %s scaling, ms a frame: bare %.2f, wlfit %.2f, ratio %.2f\n", name_of(kind),
           median(bare_times), median(fitted_times), median(fitted_times) / median(bare_times));
}

constexpr char unmatched_rules[] = "[[rule]]\napp_id = 'other'\nsize = '320x200'\n"
                                   "[[rule]]\noutput = 'other'\nmode = 'fill'\n";

double instructions_for(Kind kind, bool bare, int frames, PixelSize damage) {
    const Scratch results;
    {
        Host host(kind,
                  {.config = unmatched_rules,
                   .wrapper = {"valgrind", "--tool=cachegrind", "--cache-sim=no",
                               "--child-silent-after-fork=yes", "--cachegrind-out-file=/dev/null",
                               "--log-file=" + results.path("log")},
                   .bare = bare,
                   .environment = {{"WLR_SCENE_DISABLE_DIRECT_SCANOUT", "1"}}});
        host.run({"wlr-randr", "--output", host.client().output_names().at(0), "--custom-mode",
                  text(source, "@1000Hz")});
        Animation animation(host, source);
        animation.window.map_fullscreen(Picture(source, white));
        expect_eq(host.client().has(wlfit_manager_v1_interface), !bare, "having the plugin");
        animation.run(frames, damage);
    }
    const std::string log = contents_of(results.path("log"));
    const size_t at = log.rfind("refs:");
    expect(at != std::string::npos, "a count from valgrind in " + log);
    std::string digits = log.substr(at + 5, log.find('\n', at) - at - 5);
    std::erase(digits, ',');
    return std::stod(digits);
}

SCENARIO(instructions_with_nothing_scaled, {Kind::sway, Kind::labwc, Kind::cage}) {
    for (const PixelSize damage : {source, PixelSize{64, 64}}) {
        // Starting a host varies by some 300,000 instructions, which many frames make small.
        const int frames = damage == source ? 200 : 6000;
        const auto per_frame = [&](bool bare) {
            return (instructions_for(kind, bare, 10 + frames, damage) -
                    instructions_for(kind, bare, 10, damage)) /
                   frames;
        };
        const double bare = per_frame(true);
        const double with_plugin = per_frame(false);
        printf(
            "host: %s unscaled, %s damaged, instructions a frame: bare %.0f, wlfit %.0f, %+.2f%%\n",
            name_of(kind), text(damage).c_str(), bare, with_plugin, 100 * (with_plugin / bare - 1));
    }
}

} // namespace
} // namespace wlfit::test
