// Everything that wlfit knows of one compositor's windows.
#pragma once

#include "rules/config.hpp"
#include "rules/options.hpp"
#include "scene/draw_hint.hpp"
#include "window/limits.hpp"
#include "window/request.hpp"
#include "wlr/event_source.hpp"
#include "wlr/registry.hpp"

namespace wlfit {

class Piece;
class Role;
class View;
class Window;

// How a surface last reached the screen.
struct Shown {
    Presentation presentation = Presentation::composited;
    bool overlays = false;
    const char *why = "";
};

// Something of the host's that wlfit listens to.
class Attachment {
public:
    virtual ~Attachment() = default;
};

class Desktop {
public:
    Desktop(wl_event_loop *event_loop, Options chosen);
    ~Desktop();

    void set_config(Config loaded);

    // The initial state, for a surface that has no request or is null.
    const Requested &requested(const wlr_surface *surface) const;
    Role *role_of(const wlr_surface *surface) const;
    // Null unless wlfit draws the surface.
    Piece *piece_of(const wlr_surface *surface) const;
    // Oldest first.
    std::vector<Window *> mapped_windows() const;

    // The output that shows most of a box, else the nearest. Null if none is on.
    const wlr_scene_output *output_at(const View &view, const LayoutRect &box) const;
    Grid grid_for(const wlr_scene_output *output) const;

    void update_all();
    void update_for_frame();
    void update_followers_of(const Role &leader);
    void refresh_soon(wlr_surface *surface_or_subsurface);

    wl_event_loop *const loop;
    const Options options;
    Config config;
    uint64_t config_generation = 1;
    bool has_rule_for_an_output = false;
    bool may_pin = false;
    uint32_t last_window_id = 0;

    // An output as it will be once the state being built is committed.
    struct Preview {
        const wlr_scene_output *output;
        Grid grid;
    };
    std::optional<Preview> preview;

    // Set by the parts that build on this one.
    std::function<void(const View &)> remapped = [](const View &) {};
    std::function<Shown(const wlr_surface *)> shown = [](const wlr_surface *) { return Shown{}; };

    DrawHints hints;
    std::unordered_map<const wlr_surface *, Piece *> pieces;
    std::unordered_map<const wlr_surface *, Role *> roles_by_surface;
    // What the host is to see in place of a client's own window geometry.
    std::unordered_map<const wlr_xdg_surface *, wlr_box> geometry_for_host;
    Registry<wlr_surface, Request> requests;
    Tally popup_tally;
    Tally surface_object_tally;
    // Each by the wlroots object of its role.
    Registry<wlr_xdg_popup, Role> popups;
    Registry<void, Role> menus;
    Registry<void, Window> windows;
    Registry<void, Attachment> attachments;

private:
    template <class Visit> void for_each_role(Visit visit);

    Idle update_menus_;
};

} // namespace wlfit
