// Whether a window is scaled, how, and who said so.
#pragma once

#include "rules/box_size.hpp"
#include "rules/config.hpp"

#include <functional>

namespace wlfit {

// What the host has given a window. A side of 0 is the window's to choose.
struct Configure {
    LayoutSize size;
    bool fullscreen = false;
    bool maximized = false;
    bool tiled = false;

    bool operator==(const Configure &) const = default;
    bool dictates_size() const { return fullscreen || maximized || tiled; }
};

// Strongest first.
enum class Chooser { control, launch, rule, client, launcher, fallback };

// What a dialog takes from the window that it belongs to.
struct ParentWindow {
    bool is_scaled = false;
    double factor = 1; // the smaller of its two
    Filter filter = Filter::automatic;
    float sharpness = default_sharpness;
    Transform rotation = Transform::normal;
    bool draws_denser = false; // it has been asked to draw at its zoom
    LayoutSize output;         // empty if it is on none

    bool operator==(const ParentWindow &) const = default;
};

struct SettingSources {
    std::optional<Settings> control;
    std::optional<Settings> launch; // of wlfitctl run
    std::optional<RuleMatch> rule;
    Settings client;
    std::optional<LayoutSize> client_target;
    Settings launcher;
    Settings defaults;
    std::optional<ParentWindow> parent;
    LayoutSize room;             // for its box while it floats; empty if that is not known
    bool has_fixed_size = false; // so a pin would only cut it or leave it in a corner
    bool names_all = false;
    bool scale_maximized = true;
    bool shrink_dialogs = false;
};

enum class Reason {
    named,        // by its client, a rule, wlfitctl or --all
    pinned,       // it fills the screen and the flags or defaults size, crop, turn or shade it
    another_size, // it is fullscreen or maximized and has answered with another size
    dialog,       // it follows its parent, or would not fit the output
    obedient,
    unnamed,
    turned_off,
};

struct Decision {
    Reason reason = Reason::unnamed;
    Chooser chooser = Chooser::fallback; // of the mode
    Settings settings;                   // each from the strongest source that has it
    Style style{.mode = Mode::off};
    LayoutSize box;                   // the size that the window has, or would have, when scaled
    std::optional<LayoutSize> target; // the client's, in a box whose size the host dictates
    std::optional<LayoutSize> pin;
    BoxSizing sizing;        // the identity unless the window is scaled on purpose
    double client_scale = 1; // how much denser than its output a Wayland client is to draw
    bool confines = false;
    bool is_zoomed_less = false; // than its settings say, to fit its room
    bool refuses_pin = false;

    bool operator==(const Decision &) const = default;
    bool scaled() const { return style.mode != Mode::off; }
};

// Who gave a setting its value. Empty if nobody did.
std::optional<Chooser> chooser_of(const SettingSources &sources,
                                  const std::function<bool(const Settings &)> &has_it);

// `configure` is one that the window has answered, and `own` the size it answered with. A window
// that wlfit has made fullscreen `is_forced`, which names it.
Decision decide(const SettingSources &sources, const Configure &configure, LayoutSize own,
                bool is_forced = false);

} // namespace wlfit
