// Whether a window is scaled, how, and who said so.
#pragma once

#include "rules/config.hpp"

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
enum class Chooser { control, rule, client, launcher, fallback };

struct SettingSources {
    std::optional<Settings> control;
    std::optional<RuleMatch> rule;
    Settings client;
    std::optional<LayoutSize> client_target;
    Settings launcher;
    Settings defaults;
    bool scale_maximized = true;
};

enum class Reason {
    named,        // by its client, a rule or wlfitctl
    pinned,       // it is fullscreen or maximized and the flags or defaults pin its size
    another_size, // it is fullscreen or maximized and has answered with another size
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

    bool operator==(const Decision &) const = default;
    bool scaled() const { return style.mode != Mode::off; }
};

// `configure` is one that the window has answered, and `own` the size it answered with.
Decision decide(const SettingSources &sources, const Configure &configure, LayoutSize own);

} // namespace wlfit
