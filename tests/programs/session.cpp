#include "programs/session.hpp"

#include "programs/likeness.hpp"

#include <chrono>
#include <filesystem>

#include <unistd.h>

namespace wlfit::test {
namespace {

using namespace std::chrono_literals;

constexpr char labwc_config[] = R"(<labwc_config><keyboard>
<keybind key="W-F12"><action name="ToggleFullscreen"/></keybind>
<keybind key="W-F10"><action name="ToggleMaximize"/></keybind>
<keybind key="W-F4"><action name="Close"/></keybind>
</keyboard>)";
constexpr char labwc_all_fullscreen[] = R"(<windowRules><windowRule identifier="*">
<action name="ToggleFullscreen"/></windowRule></windowRules>)";

Setup for_a_user(Kind kind, Setup setup, const Scratch &home) {
    setup.flags.insert(setup.flags.begin(), {"--background", "#1c2333", "--filter", "nearest"});
    setup.sway_config += "bindsym Mod4+F12 fullscreen\nbindsym Mod4+F4 kill\n";
    if (kind == Kind::labwc) {
        setup.host_flags = {
            "-c", home.write("rc.xml",
                             text(labwc_config, setup.all_fullscreen ? labwc_all_fullscreen : "",
                                  "</labwc_config>"))};
    } else if (kind == Kind::cage) {
        // Otherwise it has programs draw title bars of their own.
        setup.host_flags = {"-d"};
    }
    return setup;
}

Environment environment_for(Protocol protocol, const std::string &home) {
    const bool x11 = protocol == Protocol::x11;
    Environment environment{
        {"HOME", home},
        {"XDG_CACHE_HOME", std::filesystem::absolute("programs/cache")},
        {"XDG_CONFIG_HOME", ""},
        {"XDG_DATA_HOME", ""},
        {"XDG_SESSION_TYPE", name_of(protocol)},
        {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
        {"DBUS_SYSTEM_BUS_ADDRESS", "disabled:"},
        {"LANG", "C.UTF-8"},
        {"LP_NUM_THREADS", "0"},
        {"GDK_BACKEND", name_of(protocol)},
        {"GSETTINGS_BACKEND", "memory"},
        {"GSK_RENDERER", "cairo"},
        {"GTK_A11Y", "none"},
        {"NO_AT_BRIDGE", "1"},
        {"MOZ_ENABLE_WAYLAND", x11 ? "0" : "1"},
        {"QT_QPA_PLATFORM", x11 ? "xcb" : "wayland"},
        {"SDL_AUDIODRIVER", "dummy"},
        {"SDL_VIDEODRIVER", name_of(protocol)},
        {"SDL_VIDEO_MINIMIZE_ON_FOCUS_LOSS", "0"},
    };
    environment.merge(Wine::environment());
    if (x11) {
        environment["WAYLAND_DISPLAY"] = "none";
    } else {
        environment.insert({{"DISPLAY", ""}, {"WAYLAND_DEBUG", "client"}});
    }
    return environment;
}

// True once `holds` has been true each time for `time`.
bool steadily(std::chrono::milliseconds time, const std::function<bool()> &holds) {
    using Clock = std::chrono::steady_clock;
    Clock::time_point since;
    int times = 0;
    return patiently([&] {
        times = holds() ? times + 1 : 0;
        since = times == 1 ? Clock::now() : since;
        return times > 3 && Clock::now() - since >= time;
    });
}

} // namespace

std::string rule_for_all(const std::string &settings) {
    return "[[rule]]\napp_id = '*'\n" + settings;
}

Box fitted(PixelSize source, const Box &target) {
    const double factor =
        std::min(static_cast<double>(target.width) / static_cast<double>(source.width),
                 static_cast<double>(target.height) / static_cast<double>(source.height));
    const int64_t width = std::lround(static_cast<double>(source.width) * factor);
    const int64_t height = std::lround(static_cast<double>(source.height) * factor);
    return {target.x + (target.width - width) / 2, target.y + (target.height - height) / 2, width,
            height};
}

bool patiently(const std::function<bool()> &holds) {
    const char *seconds = getenv("PROGRAMS_PATIENCE");
    return eventually(
        [&] {
            usleep(100'000);
            return holds();
        },
        seconds != nullptr ? std::stoi(seconds) : 120);
}

bool add_case(const Program &program, Protocol protocol, const std::string &name,
              std::initializer_list<Kind> kinds, std::initializer_list<Kind> core,
              const std::function<void(Kind)> &body) {
    for (const Kind kind : kinds) {
        const bool is_core = std::ranges::count(core, kind) > 0;
        add_test(text(name_of(kind), '/', program.name, '-', name_of(protocol), '/', name,
                      is_core ? "/core" : ""),
                 [kind, body] { body(kind); });
    }
    return true;
}

Session::Session(Kind kind, const Setup &setup, Program started, Protocol spoken,
                 const std::function<void(Host &)> &prepare)
    : home_("/tmp"), program(std::move(started)), protocol(spoken),
      host(kind, for_a_user(kind, setup, home_)), keyboard(host),
      name(text(program.name, '-', name_of(protocol), '-', name_of(kind))) {
    mkdir("programs", 0755);
    if (program.command.front() == "wine") {
        wine_.emplace();
    }
    for (const auto &[file, bytes] : program.files) {
        home_.write(file, bytes);
    }
    // Or it may start over GTK's first frame, and light its menu bar.
    if (program.menu && !setup.bare) {
        const auto output = fractional(setup.output);
        host.move_pointer({output.width - 10, output.height - 10});
    }
    if (prepare) {
        prepare(host);
    }
    if (protocol == Protocol::x11) {
        traffic = x11_traffic(host);
    }
    Command command{"env", "-C", home_.folder()};
    command.insert(command.end(), program.command.begin(), program.command.end());
    process = host.start(command, environment_for(protocol, home_.folder()));
    if (protocol == Protocol::wayland) {
        traffic = wayland_traffic(*process);
    }
}

Session::~Session() noexcept(false) {
    if (std::uncaught_exceptions() > 0) {
        std::ofstream("programs/" + name + ".log") << process->output();
    }
    // While its display is still there.
    process.reset();
    wine_.reset();
}

void Session::expect_steady(const std::string &step, const std::function<std::string()> &fault,
                            Where where) {
    std::string last = "it did not stay right";
    const bool steady = steadily(1s, [&] {
        const std::string now = fault();
        last = now.empty() ? last : now;
        return now.empty();
    });
    const std::string path = text("programs/", name, '-', step, ".png");
    host.screenshot().save(path);
    if (!steady) {
        fail_test(text(step, ": ", last, "; see ", path, " and programs/", name,
                       ".log. wlfitctl says\n", host.run({"wlfitctl", "list"})),
                  where);
    }
}

Picture Session::still_picture(const std::function<Box()> &part) {
    Picture first;
    Picture latest;
    const bool still = steadily(2s, [&] {
        const Box box = part();
        if (process->status()) {
            fail_test(text(program.name, " has ended; see programs/", name, ".log"));
        }
        latest = source_of(host.screenshot(), box, box.size());
        if (detail_in(latest) > 500 && unlikeness(latest, first) <= program.restlessness) {
            return true;
        }
        first = latest;
        return false;
    });
    host.screenshot().save("programs/" + name + ".png");
    expect(still, "a still picture; see programs/" + name + ".png");
    return latest;
}

void Session::click(SurfacePosition point, PixelSize source, const Box &content) {
    const auto on_screen = [](double at, int64_t side, int64_t start, int64_t length) {
        return static_cast<double>(start) +
               at * static_cast<double>(length) / static_cast<double>(side);
    };
    const LayoutPosition at{on_screen(point.x, source.width, content.x, content.width),
                            on_screen(point.y, source.height, content.y, content.height)};
    host.move_pointer(at - LayoutPosition{1, 1});
    host.click(at);
}

void Session::expect_click(SurfacePosition point, PixelSize source, const Box &content) {
    std::optional<SurfacePosition> told;
    const auto is_there = [&] {
        told = traffic->pointer();
        return told && std::abs(told->x - point.x) < 1 && std::abs(told->y - point.y) < 1;
    };
    // Xwayland locks a hidden pointer that its program has warped. Relative motion is not scaled.
    const auto steer_if_locked = [&](SurfacePosition from) {
        const LayoutPosition before = host.cursor();
        host.move_pointer(before + same_in<LayoutSpace>(point - from));
        return host.cursor() == before;
    };
    // As a user does, until it is there.
    const bool arrived = patiently([&] {
        click(point, source, content);
        return eventually(is_there, 1) ||
               (told && steer_if_locked(*told) && eventually(is_there, 1));
    });
    expect(arrived, text("a click at ", point, ", not at ", told ? text(*told) : "all"));
}

} // namespace wlfit::test
