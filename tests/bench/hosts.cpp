// What wlfit costs a whole stock host, against the same host bare. docs/performance.md has the
// method.
#include "shaders/shaded.hpp"

// It has a function and a struct of one name.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wshadow"
#include "presentation-time-client-protocol.h"
#pragma GCC diagnostic pop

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

// Of a client that draws as soon as it is told to.
double milliseconds_to_screen(Animation &animation, PixelSize size) {
    Client &client = animation.window.client;
    auto *presentation = client.global<wp_presentation>(wp_presentation_interface);
    std::vector<std::pair<double, const Log *>> commits;
    for (int frame = 0; frame < 120; frame++) {
        timespec now{};
        clock_gettime(CLOCK_MONOTONIC, &now);
        commits.emplace_back(
            static_cast<double>(now.tv_sec) * 1e3 + static_cast<double>(now.tv_nsec) / 1e6,
            &client.log(
                client.watch(wp_presentation_feedback(presentation, animation.window.proxy))));
        animation.run(1, size);
    }
    std::vector<double> delays;
    for (const auto &[committed, feedback] : commits) {
        if (const std::optional<Event> shown = feedback->find_last("presented")) {
            delays.push_back(shown->numbers[1] * 1e3 + shown->numbers[2] / 1e6 - committed);
        }
    }
    expect(delays.size() > commits.size() / 2, "most frames to be shown");
    return median(delays);
}

// A parent can scan a fullscreen window out, and must copy any other. What that costs it is shown
// by a plain window of the screen's size, which nobody scales and which changes as much.
SCENARIO(in_a_window, {Kind::sway}) {
    constexpr PixelSize game{640, 480};
    constexpr Box fitted{240, 0, 1440, 1080};
    constexpr int frames = 10;
    for (const bool copies : {false, true}) {
        const Environment environment{{"WLR_SCENE_DISABLE_DIRECT_SCANOUT", copies ? "1" : "0"}};
        Host plugin(kind, {.output = output, .environment = environment});
        Host parent(kind, {.output = output, .bare = true, .environment = environment});
        Host bare(kind, {.output = output, .bare = true, .environment = environment});
        Host kiosk(Kind::kiosk, {.environment = {{"WLR_BACKENDS", "wayland"},
                                                 {"WAYLAND_DISPLAY", parent.socket()}}});
        Animation direct(plugin, game);
        Animation nested(kiosk, game);
        Animation plain(bare, output);
        direct.window.map_fullscreen(Picture(game, white));
        nested.window.map_fullscreen(Picture(game, white));
        plain.window.map_fullscreen(Picture(output).fill(fitted, white));
        for (Host *host : {&plugin, &parent, &bare}) {
            host->expect_screen(Picture(output).fill(fitted, white));
        }

        std::map<const Host *, std::vector<double>> times;
        const auto time = [&](Animation &animation, PixelSize damage,
                              std::initializer_list<const Host *> hosts) {
            for (const Host *host : hosts) {
                times[host].push_back(-cpu_milliseconds(host->pid()) / frames);
            }
            animation.run(frames, damage);
            for (const Host *host : hosts) {
                times[host].back() += cpu_milliseconds(host->pid()) / frames;
            }
        };
        for (int round = 0; round < 15; round++) {
            time(direct, game, {&plugin});
            time(nested, game, {&kiosk, &parent});
            time(plain, fitted.size(), {&bare});
        }
        const auto cpu = [&](const Host &host) { return median(times[&host]); };
        const char *way = copies ? "copied" : "scanned out";
        printf("host: window %s, CPU ms a frame: plugin %.2f, kiosk %.2f, its parent %.2f, ratio "
               "%.2f; the parent of a plain window %.2f\n",
               way, cpu(plugin), cpu(kiosk), cpu(parent), (cpu(kiosk) + cpu(parent)) / cpu(plugin),
               cpu(bare));
        const double directly = milliseconds_to_screen(direct, game);
        const double through_kiosk = milliseconds_to_screen(nested, game);
        printf("host: window %s, ms from commit to screen: plugin %.1f, kiosk %.1f, %+.1f\n", way,
               directly, through_kiosk, through_kiosk - directly);
    }
}

// How many pictures the screen is behind a client that draws as soon as it is told to.
std::vector<double> frames_of_delay(const std::string &shader) {
    Host host(Kind::sway, with_software());
    save_shader(host, "copy.glsl", pass("MAIN", "HOOKED_texOff(0)"));
    Toplevel window(host.client());
    window.map_fullscreen(Picture({160, 120}, black));
    set(host, {"shader=" + shader});
    host.record(true);
    std::vector<double> delays;
    uint32_t shown = 0;
    for (uint32_t drawn = 1; drawn < 240; drawn++) {
        window.attach(Picture({160, 120}, black + drawn));
        window.commit_and_wait();
        for (const Frame &frame : host.take_frames()) {
            shown = frame.picture.at(0, 0) & 0xff;
        }
        delays.push_back(drawn - shown);
    }
    return delays;
}

// The shader's own work is another process's. The client waits, so that none of its pictures is
// dropped although the CPU stands in for a GPU.
SCENARIO(with_a_shader, {Kind::sway}) {
    constexpr int frames = 5;
    for (const PixelSize game : {PixelSize{640, 480}, source}) {
        Host plain(kind, {.output = output});
        Host shaded(kind, with_software({.output = output}));
        Animation without(plain, game);
        Animation with(shaded, game);
        without.window.map_fullscreen(Picture(game, white));
        with.window.map_fullscreen(Picture(game, white));
        save_shader(shaded, "copy.glsl", pass("MAIN", "HOOKED_texOff(0)"));
        set(shaded, {"shader=copy"});
        const auto per_picture = [&](const Host &host, Animation &animation) {
            const double before = cpu_milliseconds(host.pid());
            for (int frame = 0; frame < frames; frame++) {
                animation.run(1, game);
                usleep(150'000);
            }
            return (cpu_milliseconds(host.pid()) - before) / frames;
        };
        std::vector<double> plain_times;
        std::vector<double> shaded_times;
        const int first = std::stoi(shader_status(shaded, "pictures"));
        constexpr int rounds = 11;
        for (int round = 0; round < rounds; round++) {
            plain_times.push_back(per_picture(plain, without));
            shaded_times.push_back(per_picture(shaded, with));
        }
        printf("host: shader on %s, compositor's CPU ms a picture: without %.2f, with %.2f, ratio "
               "%.2f; %d of %d pictures shaded\n",
               text(game).c_str(), median(plain_times), median(shaded_times),
               median(shaded_times) / median(plain_times),
               std::stoi(shader_status(shaded, "pictures")) - first, rounds * frames);
    }
    const std::vector<double> without = frames_of_delay("none");
    const std::vector<double> with = frames_of_delay("copy");
    printf("host: shader, frames of delay, median and most: without %.0f and %.0f, with %.0f and "
           "%.0f\n",
           median(without), std::ranges::max(without), median(with), std::ranges::max(with));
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
