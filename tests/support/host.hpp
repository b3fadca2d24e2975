// A real compositor, headless, with wlfit in it: a stock host under the launcher, or the kiosk.
#pragma once

#include "support/client.hpp"
#include "support/process.hpp"
#include "support/scratch.hpp"

#include <memory>

struct test_rig;

namespace wlfit::test {

enum class Kind { kiosk, sway, labwc, cage };

inline constexpr std::initializer_list<Kind> every_host{Kind::kiosk, Kind::sway, Kind::labwc,
                                                        Kind::cage};
// Those with floating windows and layer surfaces.
inline constexpr std::initializer_list<Kind> desktops{Kind::sway, Kind::labwc};
// Those with pointer constraints, tablets and fractional scale.
inline constexpr std::initializer_list<Kind> all_but_cage{Kind::kiosk, Kind::sway, Kind::labwc};

const char *name_of(Kind kind);

// Adds a case for each host, named "host/name".
bool add_scenario(const std::string &name, std::initializer_list<Kind> kinds,
                  const std::function<void(Kind)> &body);

#define SCENARIO(name, ...)                                                                        \
    void name(Kind kind);                                                                          \
    const bool name##_added = ::wlfit::test::add_scenario(#name, __VA_ARGS__, name);               \
    void name(Kind kind)

struct Setup {
    PixelSize output{1280, 720};
    double scale = 1;
    Command flags;
    std::string config;          // wlfit's own
    std::string sway_config;     // more lines for sway
    bool all_fullscreen = false; // as cage and the kiosk have every window
    Command host_flags;
    Command wrapper;   // runs the host
    bool bare = false; // without wlfit; not for the kiosk
    Environment environment;
};

struct Frame {
    int64_t damaged_pixels;
    Picture picture;
};

class Host {
public:
    explicit Host(Kind host, const Setup &setup = {});
    // Fails the test unless the host is still running, then ends cleanly with no sanitizer report.
    ~Host() noexcept(false);
    Host(const Host &) = delete;
    Host &operator=(const Host &) = delete;

    const std::string &socket() const { return socket_; }
    const std::string &x11_display() const { return x11_display_; }
    std::string log() const { return process_->output(); }
    pid_t pid() const { return process_->pid(); }
    std::string path(const std::string &name) const { return folder_.path(name); }
    // What the host passes to the programs that it starts.
    std::string child_environment() const { return contents_of(path("environment")); }
    void write_config(const std::string &toml) const;

    std::unique_ptr<Process> start(const Command &command, Environment environment = {});
    // Returns what it printed.
    std::string run(const Command &command, int expected_status = 0,
                    Where where = Where::current());
    void set_output(PixelSize mode, double scale = 1, int transform = 0,
                    const std::string &name = "");
    // Returns its name.
    std::string plug_output(PixelSize mode);
    void unplug_output(const std::string &name);

    // By screencopy, and as the output's buffer lies: not turned upright.
    Picture screenshot(const std::string &output = "");
    // Waits for the screen to show this.
    void expect_screen(const Picture &expected, int tolerance = 0, const std::string &output = "",
                       Where where = Where::current());

    // Every frame that the host commits from now on. Screenshots cause frames too.
    void record(bool with_pixels);
    std::vector<Frame> take_frames();

    // In layout units. Each returns once `client` has had the events.
    void move_pointer(LayoutPosition to);
    void press(bool down = true);
    void click(LayoutPosition at);
    LayoutPosition cursor();
    // In pixels of the first output's panel, whichever way it is turned.
    enum class Phase { down, motion, up, near, away };
    void touch(Phase phase, int32_t id, PixelPosition at = {});
    void pen(Phase phase, PixelPosition at);

    // A connection for the test's windows.
    Client &client() { return *client_; }

    const Kind kind;

private:
    Command command_for(const Setup &setup) const;
    void sync();
    test_rig *rig();

    Scratch folder_;
    std::unique_ptr<Process> process_;
    std::string socket_;
    std::string x11_display_;
    std::unique_ptr<Client> control_;
    std::unique_ptr<Client> client_;
    std::optional<std::pair<PixelSize, Client::Buffer>> shot_;
    PixelSize panel_;
    int programs_ = 0;
};

} // namespace wlfit::test
