#include "support/host.hpp"

#include "rig-client-protocol.h"
#include "wlr-screencopy-unstable-v1-client-protocol.h"

#include <csignal>
#include <utility>

#include <malloc.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

// env prints it after all others.
constexpr char last_variable[] = "TEST_HOST_STARTED=1";

std::string value_in(const std::string &environment, const std::string &name) {
    const size_t start = ("\n" + environment).find("\n" + name + "=");
    if (start == std::string::npos) {
        return "";
    }
    const size_t value = start + name.size() + 1;
    return environment.substr(value, environment.find('\n', value) - value);
}

int32_t millionths(double position, int64_t side) {
    return static_cast<int32_t>(std::lround(position * 1e6 / static_cast<double>(side)));
}

void read_pixels(int file, Picture &picture) {
    const int64_t bytes = picture.size().width * picture.size().height * 4;
    expect(pread(file, picture.data(), static_cast<size_t>(bytes), 0) == bytes, "to read a frame");
}

} // namespace

const char *name_of(Kind kind) {
    constexpr const char *names[] = {"kiosk", "sway", "labwc", "cage"};
    return names[static_cast<size_t>(kind)];
}

bool add_scenario(const std::string &name, std::initializer_list<Kind> kinds,
                  const std::function<void(Kind)> &body) {
    // For the slow pass under sanitizers. The name picks the host.
    const bool takes_one = getenv("ONE_HOST_EACH") != nullptr;
    const size_t turn = std::hash<std::string>{}(name);
    for (const Kind kind : kinds) {
        if (!takes_one || kind == std::data(kinds)[turn % kinds.size()]) {
            add_test(text(name_of(kind), '/', name), [kind, body] { body(kind); });
        }
    }
    return true;
}

Command Host::command_for(const Setup &setup) const {
    // cage and the kiosk end with their program. The others only need it to say where they are.
    const bool stays = kind == Kind::cage || kind == Kind::kiosk;
    const std::string script =
        folder_.write("startup", text("cd '", folder_.folder(), "'\n", stays ? "" : "exec ", "env ",
                                      last_variable, " >environment\nread -r line <quit\n"));
    folder_.write("environment", "");
    mkfifo(path("quit").c_str(), 0600);

    if (setup.all_fullscreen) {
        folder_.write("labwc/rc.xml", "<labwc_config><windowRules><windowRule identifier='*'>"
                                      "<action name='ToggleFullscreen'/>"
                                      "</windowRule></windowRules></labwc_config>");
    }
    const char *sway_rule = setup.all_fullscreen ? "for_window [all] fullscreen enable\n" : "";

    Command command;
    if (!setup.bare) {
        command = {kind == Kind::kiosk ? "wlfit-kiosk" : "wlfit"};
        command.insert(command.end(), setup.flags.begin(), setup.flags.end());
        command.emplace_back("--");
    }
    command.insert(command.end(), setup.wrapper.begin(), setup.wrapper.end());
    const std::map<Kind, Command> rest{
        {Kind::kiosk, {"sh", script}},
        {Kind::sway,
         {"sway", "-c",
          folder_.write("sway.conf",
                        text("swaybg_command -\ndefault_border none\ndefault_floating_border none\n"
                             "focus_follows_mouse no\nmouse_warping none\n",
                             sway_rule, setup.sway_config, "\nexec . ", script, "\n"))}},
        {Kind::labwc, {"labwc", "-C", path("labwc"), "-s", "sh " + script}},
        {Kind::cage, {"cage", "sh", script}},
    };
    command.insert(command.end(), rest.at(kind).begin(), rest.at(kind).end());
    command.insert(command.end() - std::ssize(rest.at(kind)) + 1, setup.host_flags.begin(),
                   setup.host_flags.end());
    return command;
}

Host::Host(Kind host, const Setup &setup) : kind(host), folder_("/tmp") {
    if (!setup.config.empty()) {
        write_config(setup.config);
    }
    // Stock hosts leak at exit; only the kiosk can be held to none.
    const bool leak_free = kind == Kind::kiosk;
    Environment environment = setup.environment;
    environment.insert({
        {"XDG_RUNTIME_DIR", folder_.folder()},
        {"XDG_CONFIG_HOME", folder_.folder()},
        {"WLR_BACKENDS", "headless"},
        {"WLR_RENDERER", "pixman"},
        {"WLR_LIBINPUT_NO_DEVICES", "1"},
        {"WAYLAND_DISPLAY", ""},
        {"DISPLAY", ""},
        {"SWAYSOCK", ""},
        {"DBUS_SESSION_BUS_ADDRESS", ""},
        {"LD_PRELOAD", required_variable("HOST_PRELOAD")},
        {"ASAN_OPTIONS", text("abort_on_error=1:detect_leaks=", leak_free)},
        {"UBSAN_OPTIONS", "halt_on_error=1:abort_on_error=1:print_stacktrace=1"},
    });
    if (!environment.contains("RIG_SHOW_CURSOR")) {
        // The rig would hide the theme, which is slow to load.
        environment.insert({"XCURSOR_PATH", folder_.folder()});
    }
    // Overwriting freed memory is for the host. Here it would double the time that pictures take.
    mallopt(M_PERTURB, 0);
    process_ = std::make_unique<Process>(command_for(setup), environment, path("host.log"));
    const auto started = [&] { return child_environment().ends_with(text(last_variable, '\n')); };
    if (!eventually([&] { return started() || process_->status(); }) || !started()) {
        fail_test("the host did not start:\n" + log());
    }
    socket_ = path(value_in(child_environment(), "WAYLAND_DISPLAY"));
    x11_display_ = value_in(child_environment(), "DISPLAY");
    control_ = std::make_unique<Client>(socket_);
    panel_ = Setup{}.output;
    if (setup.output != panel_ || setup.scale != 1) {
        set_output(setup.output, setup.scale);
    }
    client_ = std::make_unique<Client>(socket_);
}

Host::~Host() noexcept(false) {
    client_.reset();
    const bool failing = std::uncaught_exceptions() > 0;
    const bool alive = !process_->status() && wl_display_roundtrip(control_->display()) >= 0;
    control_.reset();
    if (alive && (kind == Kind::cage || kind == Kind::kiosk)) {
        std::ofstream(path("quit")) << '\n';
    } else if (alive) {
        kill(pid(), SIGTERM);
    }
    eventually([&] { return process_->status().has_value(); });
    const int status = process_->status().value_or(-1);
    if (failing || !alive || status != 0) {
        printf("The host ended with status %d. It printed:\n%s", status, log().c_str());
        if (!failing) {
            fail_test(alive ? "the host did not end cleanly" : "the host died");
        }
    }
}

void Host::write_config(const std::string &toml) const {
    // As an editor does: a new file, then a rename.
    expect(rename(folder_.write("wlfit/new", toml).c_str(), path("wlfit/config.toml").c_str()) == 0,
           "to write the configuration");
}

std::unique_ptr<Process> Host::start(const Command &command, Environment environment) {
    environment.insert({{"XDG_RUNTIME_DIR", folder_.folder()},
                        {"WAYLAND_DISPLAY", socket_.substr(socket_.rfind('/') + 1)},
                        {"DISPLAY", x11_display_},
                        {"SWAYSOCK", value_in(child_environment(), "SWAYSOCK")}});
    return std::make_unique<Process>(command, environment, path(text("program-", ++programs_)));
}

std::string Host::run(const Command &command, int expected_status, Where where) {
    const std::unique_ptr<Process> process = start(command);
    // The test's own windows go on answering meanwhile.
    eventually([&] {
        if (client_) {
            client_->sync(where);
        }
        return process->status().has_value();
    });
    expect_eq(process->wait(), expected_status,
              text("the status of ", command[0], " (", process->output(), ')'), where);
    sync();
    return process->output();
}

void Host::set_output(PixelSize mode, double scale, int transform, const std::string &name) {
    constexpr const char *transforms[] = {"normal",  "90",         "180",         "270",
                                          "flipped", "flipped-90", "flipped-180", "flipped-270"};
    const std::vector<std::string> names = control_->output_names();
    if (names.empty()) {
        fail_test("the host has no output. It printed:\n" + log());
    }
    run({"wlr-randr", "--output", name.empty() ? names.front() : name, "--custom-mode", text(mode),
         "--scale", text(scale), "--transform", transforms[transform]});
    panel_ = name.empty() ? mode : panel_;
}

test_rig *Host::rig() {
    return control_->global<test_rig>(test_rig_interface);
}

void Host::sync() {
    control_->sync();
    if (client_) {
        client_->sync();
    }
}

std::string Host::plug_output(PixelSize mode) {
    const size_t before = control_->output_names().size();
    test_rig_plug_output(rig(), static_cast<uint32_t>(mode.width),
                         static_cast<uint32_t>(mode.height));
    control_->wait_for("the output", [&] { return control_->output_names().size() > before; });
    return control_->output_names().back();
}

void Host::unplug_output(const std::string &name) {
    test_rig_unplug_output(rig(), name.c_str());
    sync();
}

Picture Host::screenshot(const std::string &output) {
    sync();
    auto *manager =
        control_->global<zwlr_screencopy_manager_v1>(zwlr_screencopy_manager_v1_interface);
    auto *frame = control_->watch(
        zwlr_screencopy_manager_v1_capture_output(manager, 0, control_->output(output)));
    const Log &events = control_->log(frame);
    control_->sync();
    const Event offer = events.last("buffer");
    const PixelSize size{offer.whole(1), offer.whole(2)};
    if (!shot_ || shot_->first != size) {
        shot_ = {size,
                 control_->buffer(size, offer.whole(3), static_cast<uint32_t>(offer.numbers[0]))};
    }
    zwlr_screencopy_frame_v1_copy(frame, shot_->second.proxy);
    control_->wait_for("a screenshot",
                       [&] { return events.count("ready") + events.count("failed") > 0; });
    zwlr_screencopy_frame_v1_destroy(frame);

    Picture picture(size);
    if (events.count("ready") > 0) {
        read_pixels(shot_->second.file, picture);
    }
    // GLES2 reads back in this order.
    if (offer.serial() == WL_SHM_FORMAT_XBGR8888 || offer.serial() == WL_SHM_FORMAT_ABGR8888) {
        std::for_each(picture.data(), picture.data() + size.width * size.height, [](uint32_t &it) {
            it = (it & 0xff00ff00) | (it >> 16 & 0xff) | (it & 0xff) << 16;
        });
    }
    return opaque(std::move(picture));
}

void Host::expect_screen(const Picture &expected, int tolerance, const std::string &output,
                         Where where) {
    Picture actual;
    if (!eventually(
            [&] { return difference(actual = screenshot(output), expected, tolerance).empty(); })) {
        expect_same(actual, expected, tolerance, where);
    }
}

void Host::record(bool with_pixels) {
    test_rig_record(rig(), with_pixels ? 1 : 0);
    take_frames();
}

std::vector<Frame> Host::take_frames() {
    Log &events = control_->log(rig());
    sync();
    std::vector<Frame> frames;
    for (const Event &event : std::exchange(events, {})) {
        if (event.name == "frame") {
            const PixelSize size{event.whole(0), event.whole(1)};
            const int file = event.whole(3);
            Picture picture(lseek(file, 0, SEEK_END) > 0 ? size : PixelSize{});
            read_pixels(file, picture);
            close(file);
            frames.push_back({event.whole(2), opaque(std::move(picture))});
        }
    }
    return frames;
}

void Host::move_pointer(LayoutPosition to) {
    sync();
    test_rig_pointer_to(rig(), wl_fixed_from_double(to.x), wl_fixed_from_double(to.y));
    sync();
}

void Host::press(bool down) {
    test_rig_pointer_button(rig(), down ? 1 : 0);
    sync();
}

void Host::click(LayoutPosition at) {
    move_pointer(at);
    press();
    press(false);
}

LayoutPosition Host::cursor() {
    sync();
    test_rig_get_cursor(rig());
    sync();
    return same_in<LayoutSpace>(control_->log(rig()).last("cursor").position(0));
}

void Host::touch(Phase phase, int32_t id, PixelPosition at) {
    test_rig_touch(rig(), static_cast<uint32_t>(phase), id, millionths(at.x, panel_.width),
                   millionths(at.y, panel_.height));
    sync();
}

void Host::pen(Phase phase, PixelPosition at) {
    test_rig_pen(rig(), static_cast<uint32_t>(phase), millionths(at.x, panel_.width),
                 millionths(at.y, panel_.height));
    sync();
}

} // namespace wlfit::test
