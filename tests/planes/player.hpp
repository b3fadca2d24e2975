// What the tests of planes share: a client with content and a foreground, and a probe in the host.
#pragma once

#include "support/host.hpp"
#include "support/surfaces.hpp"

extern "C" {
#include "planes/probe.h"
}

struct ext_session_lock_v1;

namespace wlfit::test {

class Probe {
public:
    Probe();
    ~Probe();
    Probe(const Probe &) = delete;
    Probe &operator=(const Probe &) = delete;

    Setup added_to(Setup setup) const;
    probe_memory *operator->() const { return file_; }
    std::string path(const std::string &name) const { return folder_.path(name); }

private:
    Scratch folder_{"/tmp"};
    probe_memory *file_;
};

// So that a use of freed memory shows.
Setup with_freed_memory_overwritten(Setup setup = {});

// A fullscreen window whose picture changes with each frame, under a translucent caption.
class Player {
public:
    Player(Client &client, PixelSize source, const Box &caption_box);

    void advance(int frames = 1);
    // What the screen should show, with the content stretched onto `to`.
    Picture screen(PixelSize size, const Box &to, Filter filter = Filter::linear,
                   uint32_t bars = black) const;

    Toplevel window;
    Subsurface caption;
    Picture content;

private:
    Box caption_box_;
    uint32_t frame_ = 0;
};

// Waits until the client is told that the surface is shown so.
void expect_shown(Surface &surface, wlfit_surface_v1_presentation how,
                  Where where = Where::current());
// A screenshot, for which the surface must leave its plane, if only for a moment.
Picture capture_composited(Host &host, Surface &surface, Where where = Where::current());
inline constexpr auto on_overlay = WLFIT_SURFACE_V1_PRESENTATION_OVERLAY;
inline constexpr auto on_primary = WLFIT_SURFACE_V1_PRESENTATION_SCANOUT;
inline constexpr auto not_shown = WLFIT_SURFACE_V1_PRESENTATION_NONE;
inline constexpr auto composited = WLFIT_SURFACE_V1_PRESENTATION_COMPOSITED;

// Waits until wlfitctl gives this reason for a surface of the first window, counted from the
// bottom.
void expect_reason(Host &host, int surface, const std::string &why, Where where = Where::current());

// Plays some frames. Each must cost one of `commits`, and nothing may be painted or tested.
void expect_steady_frames(const std::function<void()> &advance, const Probe &probe,
                          int64_t probe_counts::*commits, Where where = Where::current());

// The events for the surface's next commit.
Log &presentation_feedback(Surface &surface);

// Covers the first output with one colour, by ext-session-lock.
class ScreenLock {
public:
    ScreenLock(Host &host, PixelSize size, uint32_t color);
    void unlock();

private:
    Client client_;
    Surface cover_;
    ext_session_lock_v1 *lock_;
};

} // namespace wlfit::test
