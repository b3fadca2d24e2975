// A program in a host, with a user at the keyboard and the mouse.
#pragma once

#include "programs/traffic.hpp"
#include "programs/windows.hpp"
#include "programs/wine.hpp"

namespace wlfit::test {

inline constexpr uint32_t bars = 0xff1c2333;

// Bound in sway and labwc. sway has no maximized state.
inline const Keys host_fullscreen_key{KEY_LEFTMETA, KEY_F12};
inline const Keys host_maximize_key{KEY_LEFTMETA, KEY_F10};
inline const Keys host_close_key{KEY_LEFTMETA, KEY_F4};

// A configuration that gives every window these settings.
std::string rule_for_all(const std::string &settings);

// As large as fits, in the middle.
Box fitted(PixelSize source, const Box &target);

// As eventually(), but asks seldom and waits as long as a large program takes on a busy machine.
bool patiently(const std::function<bool()> &holds);

// Adds a case for each host, named as "sway/doom-x11/pinned". Those in the `core` hosts end in
// "/core" and are part of every test run, so their programs must be small.
bool add_case(const Program &program, Protocol protocol, const std::string &name,
              std::initializer_list<Kind> kinds, std::initializer_list<Kind> core,
              const std::function<void(Kind)> &body);

class Session {
public:
    // `prepare` runs before the program starts.
    Session(Kind kind, const Setup &setup, Program started, Protocol spoken,
            const std::function<void(Host &)> &prepare = {});
    // After a failure, leaves what the program printed in the build folder.
    ~Session() noexcept(false);

    // Waits until `fault` has returned nothing for a second, since programs answer a change of
    // state in several steps. Otherwise fails with what it last returned.
    void expect_steady(const std::string &step, const std::function<std::string()> &fault,
                       Where where = Where::current());

    // Waits until a part of the screen has a picture that no longer changes.
    Picture still_picture(const std::function<Box()> &part);

    // On a point of a source that lands on `content`.
    void click(SurfacePosition point, PixelSize source, const Box &content);
    // Also checks what the program is told.
    void expect_click(SurfacePosition point, PixelSize source, const Box &content);

private:
    Scratch home_;
    std::optional<Wine> wine_;

public:
    const Program program;
    const Protocol protocol;
    Host host;
    Keyboard keyboard;
    std::unique_ptr<Process> process;
    std::unique_ptr<Traffic> traffic;
    std::string name; // of the screenshot
};

} // namespace wlfit::test
