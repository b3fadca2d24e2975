// A test client's surfaces. Each lasts as long as its connection.
#pragma once

#include "support/client.hpp"

#include "viewporter-client-protocol.h"
#include "wlfit-v1-client-protocol.h"
#include "xdg-shell-client-protocol.h"

namespace wlfit::test {

class Surface {
public:
    explicit Surface(Client &owner);
    Surface(const Surface &) = delete;
    Surface &operator=(const Surface &) = delete;

    // Each is made on first use.
    wlfit_surface_v1 *fit();
    wp_viewport *viewport();
    Log &reports() { return client.log(fit()); }

    void set_mode(Mode mode) { wlfit_surface_v1_set_mode(fit(), static_cast<uint32_t>(mode)); }
    void set_filter(Filter filter) {
        wlfit_surface_v1_set_filter(fit(), static_cast<uint32_t>(filter));
    }
    void set_source(const Box &box);
    void set_destination(const Box &box);
    wl_region *region(const Box &box);

    // With full damage unless told otherwise.
    Client::Buffer attach(const Picture &picture, std::optional<Box> damage = {});
    void commit();
    void show(const Picture &picture);
    // Commits, and waits until the host has drawn a frame since.
    void commit_and_wait();

    Client &client;
    wl_surface *const proxy;

private:
    wlfit_surface_v1 *fit_ = nullptr;
    wp_viewport *viewport_ = nullptr;
};

class Subsurface : public Surface {
public:
    Subsurface(Surface &parent, int32_t x, int32_t y);

    wl_subsurface *const role;
};

// Answers each configure with an acknowledgement and a commit, and keeps its picture.
class XdgSurface : public Surface {
public:
    explicit XdgSurface(Client &owner);

    // Acknowledges the last configure, if that has not been done.
    void acknowledge();
    void wait_for_configure();
    void unmap();

    xdg_surface *const base;
    bool answers = true;
    // Called between the acknowledgement and the commit.
    std::function<void()> on_answer;

protected:
    bool mapped_ = false;

private:
    std::optional<uint32_t> unacknowledged_;
};

class Toplevel : public XdgSurface {
public:
    explicit Toplevel(Client &owner, const std::string &app_id = "test");

    void map(const Picture &picture);
    void map_fullscreen(const Picture &picture, wl_output *output = nullptr);
    // From now on it redraws at each configured size.
    void obey(const std::function<Picture(PixelSize)> &draw);

    PixelSize configured_size();
    bool is_configured(xdg_toplevel_state state);

    xdg_toplevel *const role;
};

class Popup : public XdgSurface {
public:
    // With its corner at `box` of the parent's window geometry.
    Popup(XdgSurface &parent, const Box &box, uint32_t adjustments = 0);

    void map(const Picture &picture);
    Box configured_box() { return client.log(role).last("configure").box(0); }

    xdg_popup *role;
};

} // namespace wlfit::test
