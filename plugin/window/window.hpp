// A surface that its host gives a box: an xdg toplevel, an X11 window or a layer surface.
#pragma once

#include "rules/decision.hpp"
#include "window/role.hpp"

namespace wlfit {

class Window : public Role {
public:
    explicit Window(Desktop &desktop);

    void update() override;
    void update_for_frame() override;
    std::optional<Stance> stance(View &view, bool wants_reports) override;

    uint32_t id() const { return id_; }
    virtual const char *kind() const = 0;
    const Identity &identity() const { return identity_; }
    const Decision &decision() const { return decision_; }
    const std::optional<RuleMatch> &rule() const { return rule_; }

    // What wlfitctl has set.
    std::optional<Settings> control;

    // The host has had time to resize the window since its output last changed size.
    void settle() {
        room_.reset();
        laid_out_in_.reset();
    }

protected:
    struct Names {
        const char *app_id;
        const char *title;
    };

    virtual Names names() const = 0;
    virtual Configure offer() const = 0;
    // Whether or not it has been answered.
    virtual Configure newest_offer() const { return offer(); }
    virtual LayoutSize own_size() const;
    // Whether rules and the launcher's flags may scale it unasked.
    virtual bool is_application() const { return true; }
    virtual bool aspect_of_pixels() const { return false; }
    // Called after each decision, before the view follows it.
    virtual void decided(const Decision & /*previous*/) {}

    std::optional<SurfaceSize> claimed_size() const override;
    bool commit_changes_nothing() const override;
    Decision decide_for(const Configure &offer);

private:
    // The size of the output when the host last sized the window.
    struct Room {
        const wlr_output *output;
        LayoutSize output_size;
        Configure offer;
    };

    // All that the host can change without wlfit hearing of it.
    struct Surroundings {
        LayoutPoint origin;
        const wlr_scene_output *output;
        Grid grid;
        Configure offer;

        bool operator==(const Surroundings &) const = default;
    };

    // What a commit can change of the decision, while no surface has a request.
    struct Grounds {
        Configure offer;
        LayoutSize own_size;
        bool mapped;

        bool operator==(const Grounds &) const = default;
    };

    Grounds grounds() const { return {offer(), own_size(), surface()->mapped}; }
    Surroundings surroundings(const View &view) const;
    void match_rules();
    LayoutSize box_on(const wlr_scene_output *output, const Grid &grid);
    std::optional<LayoutSize> size_to_keep_within(LayoutSize box) const;
    void log_change();

    uint32_t id_;
    Identity identity_;
    std::optional<RuleMatch> rule_;
    uint64_t matched_config_ = 0;
    Decision decision_;
    std::optional<Grounds> left_alone_on_;
    std::optional<Room> room_;
    std::optional<Surroundings> laid_out_in_;
    std::string logged_;
};

} // namespace wlfit
