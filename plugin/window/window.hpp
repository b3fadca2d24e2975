// A surface that its host gives a box: an xdg toplevel, an X11 window or a layer surface.
#pragma once

#include "rules/policy.hpp"
#include "scene/output_grids.hpp"
#include "sizing/negotiation.hpp"
#include "window/growth_with_output.hpp"
#include "window/role.hpp"

namespace wlfit {

class Window : public Role {
public:
    struct Init {
        Roles &roles;
        const Policy &policy;
        const OutputGrids &grids;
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

    // What wlfitctl has set.
    const std::optional<Settings> &control() const { return control_; }
    void set_control(const std::optional<Settings> &settings);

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
    // Whether rules and the launcher's flags may scale it unasked.
    virtual bool is_application() const { return true; }
    virtual bool aspect_of_pixels() const { return false; }
    // Called after each decision, before the tree follows it.
    virtual void decided() {}

    std::optional<SurfaceSize> claimed_size() const override;
    bool commit_changes_nothing() const override;
    void handle_commit() override;

    SizeNegotiation &negotiation() { return negotiation_; }
    const SizeNegotiation &negotiation() const { return negotiation_; }
    // Hands the negotiation the client's state and the settings as they are now.
    void update_negotiation();
    bool may_alter_configures() const;

private:
    // All that the host can change without wlfit hearing of it.
    struct HostPlacement {
        LayoutPoint origin;
        const wlr_scene_output *output;
        Grid grid;
        Configure configure;

        bool operator==(const HostPlacement &) const = default;
    };

    std::optional<LayoutParams> layout_params(bool wants_reports) override;
    HostPlacement host_placement() const;
    void match_rules();
    SettingSources setting_sources() const;
    std::optional<LayoutSize> size_to_keep_within(LayoutSize box) const;

    const Policy &policy_;
    const OutputGrids &grids_;
    Signal<Window> &on_update_;
    uint32_t id_;

    Identity identity_;
    std::optional<RuleMatch> rule_;
    uint64_t matched_generation_ = 0;
    std::optional<Settings> control_;
    SizeNegotiation negotiation_;

    GrowthWithOutput growth_;
    std::optional<ClientState> left_alone_in_;
    std::optional<HostPlacement> laid_out_in_;
};

} // namespace wlfit
