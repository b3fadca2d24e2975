// A surface that its host gives a box: an xdg toplevel, an X11 window or a layer surface.
#pragma once

#include "geometry/room.hpp"
#include "rules/policy.hpp"
#include "scene/output_grids.hpp"
#include "sizing/negotiation.hpp"
#include "window/growth_with_output.hpp"
#include "window/launches.hpp"
#include "window/panels.hpp"
#include "window/role.hpp"

namespace wlfit {

class Window : public Role {
public:
    struct Init {
        Roles &roles;
        const Policy &policy;
        const Launches &launches;
        const OutputGrids &grids;
        Panels &panels;
        Signal<Window> &on_update;
        uint32_t id;
        std::function<void()> destroy; // for when the window's wlroots object goes
    };

    void update() override;
    void update_for_frame() override;

    uint32_t id() const { return id_; }
    virtual const char *kind() const = 0;
    bool is_mapped() const { return tree() != nullptr && surface()->mapped; }
    const Identity &identity() const { return identity_; }
    const Decision &decision() const { return negotiation_.decision(); }
    const std::optional<RuleMatch> &rule() const { return rule_; }
    SettingSources setting_sources() const;
    // The window that it is a dialog of, or null.
    const Window *parent() const;
    // Whether rules and the launcher's flags may scale it unasked.
    virtual bool is_application() const { return true; }
    // How much denser than its output the client is to draw.
    double zoom_told_to_client() const { return is_x11() ? 1 : decision().client_scale; }

    // What wlfitctl has set.
    const std::optional<Settings> &control() const { return control_; }
    void set_control(const std::optional<Settings> &settings);
    void set_fullscreen(bool fullscreen);
    // Whether it is fullscreen by set_fullscreen(true).
    bool was_set_fullscreen() const { return control_set_fullscreen_ && is_forced_fullscreen(); }
    // Undoes that.
    void forget_fullscreen();

    bool is_fullscreen() const { return negotiation_.newest().fullscreen; }
    bool is_forced_fullscreen() const { return negotiation_.is_forcing_fullscreen(); }
    Configure configure_for_client() const { return negotiation_.configure_for_client(); }
    // Whether its picture is at the size that it was last told.
    virtual bool has_told_size() const { return true; }
    // In the layout, without bars. Needs a tree.
    LayoutRect content_box() const;

    // The host has had time to resize the window since its output last changed size.
    void stop_following_output();

protected:
    struct Names {
        const char *app_id;
        const char *title;
    };

    Window(const Init &init, const SizeNegotiation &negotiation);

    virtual Names names() const = 0;
    virtual ClientState client_state() const = 0;
    virtual bool is_x11() const { return false; }
    // Of the window that this one is a dialog of, or null.
    virtual const wlr_surface *parent_surface() const { return nullptr; }
    virtual pid_t client_pid() const { return 0; }
    // Called after each decision, before the tree follows it.
    virtual void decided() {}
    // Where the host has put its box, or is about to. Needs a tree.
    virtual LayoutPoint host_origin() const { return tree()->origin(); }

    std::optional<SurfaceSize> claimed_size() const override;
    bool commit_changes_nothing() const override;
    void handle_commit() override;

    SizeNegotiation &negotiation() { return negotiation_; }
    const SizeNegotiation &negotiation() const { return negotiation_; }
    // Hands the negotiation the client's state and the settings as they are now.
    void update_negotiation();
    bool may_alter_configures() const;
    // Empty unless it floats on an output.
    std::optional<Room> room() const;
    // On the output that shows most of `box`. Needs a tree.
    std::optional<Room> room_at(const LayoutRect &box) const;

private:
    // All that the host can change without wlfit hearing of it.
    struct HostPlacement {
        LayoutPoint origin;
        const wlr_scene_output *output;
        Grid grid;
        Configure configure;
        bool is_clipped;
        std::optional<Room> room;

        bool operator==(const HostPlacement &) const = default;
    };

    std::optional<LayoutParams> layout_params(bool wants_reports) override;
    HostPlacement host_placement() const;
    void match_rules();
    void find_launch();
    void follow_parent();
    ParentWindow as_parent() const;
    const Fit *fit() const;
    std::optional<LayoutSize> size_to_keep_within(LayoutSize box) const;

    const Policy &policy_;
    const Launches &launches_;
    const OutputGrids &grids_;
    const Panels &panels_;
    Signal<Window> &on_update_;
    uint32_t id_;

    Identity identity_;
    std::optional<RuleMatch> rule_;
    uint64_t matched_generation_ = 0;
    std::optional<Settings> launch_;
    pid_t launch_pid_ = 0;
    std::optional<Settings> control_;
    bool control_set_fullscreen_ = false;
    SizeNegotiation negotiation_;

    GrowthWithOutput growth_;
    std::optional<ClientState> left_alone_in_;
    std::optional<HostPlacement> laid_out_in_;
    Listener parent_rescale_;
};

} // namespace wlfit
