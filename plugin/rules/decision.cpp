#include "rules/decision.hpp"

#include <utility>

namespace wlfit {
namespace {

Settings merged(const SettingSources &sources) {
    Settings settings = sources.client.over(sources.launcher).over(sources.defaults);
    settings = sources.rule ? sources.rule->settings.over(settings) : settings;
    settings = sources.launch ? sources.launch->over(settings) : settings;
    return sources.control ? sources.control->over(settings) : settings;
}

// Leaves out what was meant for the program's main window.
Settings for_dialog(const Settings &settings) {
    return {.mode = settings.mode,
            .align_x = settings.align_x,
            .align_y = settings.align_y,
            .filter = settings.filter,
            .background = settings.background,
            .sharpness = settings.sharpness,
            .cursor = settings.cursor,
            .planes = settings.planes};
}

// Gives a dialog its parent's look. Returns false if that leaves it as it is.
bool follow_parent(Settings &settings, const SettingSources &sources, const Configure &configure,
                   LayoutSize own) {
    const ParentWindow parent = sources.parent.value_or(ParentWindow{});
    if (!parent.is_scaled && (!sources.shrink_dialogs || settings.mode == Mode::off)) {
        return false;
    }
    double fitting = parent.factor;
    if (!own.empty() && !parent.output.empty()) {
        const auto size = fractional(turned(own, parent.rotation));
        const auto output = fractional(parent.output);
        fitting = std::min({fitting, output.width / size.width, output.height / size.height});
    }
    // In a box of the host's, what it is told must not depend on the size that it answers with.
    const double zoom = configure.size.empty() ? fitting : parent.factor;
    if (parent.factor == 1 && fitting == 1 && parent.rotation == Transform::normal) {
        return false;
    }
    settings.mode = Mode::fit;
    settings.zoom = zoom;
    settings.rotate = parent.rotation;
    if (parent.is_scaled) {
        settings.filter = parent.filter;
        settings.sharpness = parent.sharpness;
    }
    return true;
}

BoxSizing sizing_of(const Settings &settings) {
    const Style style = settings.style();
    return {style.crop, style.rotation, settings.zoom.value_or(1), style.margins};
}

// Returns whether it had to. A window that is neither zoomed nor on its side is the host's affair.
bool zoom_less_to_fit(BoxSizing &sizing, LayoutSize own, LayoutSize room) {
    const LayoutSize box = sizing.box_for(own);
    if ((sizing.zoom == 1 && !swaps_axes(sizing.rotation)) || own.empty() || room.empty() ||
        (box.width <= room.width && box.height <= room.height)) {
        return false;
    }
    const auto picture =
        fractional(BoxSizing{.crop = sizing.crop, .rotation = sizing.rotation}.box_for(own));
    const auto inside = fractional(BoxSizing{.margins = sizing.margins}.own_for(room));
    sizing.zoom = std::min(inside.width / picture.width, inside.height / picture.height);
    return true;
}

// Margins alone do not: a program that obeys gets none from the flags.
bool scales_a_full_screen(const Settings &settings) {
    BoxSizing sizing = sizing_of(settings);
    sizing.margins = {};
    return settings.size || settings.has_shader() || !sizing.is_identity();
}

void choose_box(Decision &decision, const SettingSources &sources, const Configure &configure,
                LayoutSize own) {
    const LayoutSize natural = decision.sizing.box_for(own);
    const auto side = [](int64_t given, int64_t otherwise) {
        return std::clamp<int64_t>(given > 0 ? given : otherwise, 1, max_target_side);
    };
    decision.box = {side(configure.size.width, natural.width),
                    side(configure.size.height, natural.height)};
    if (sources.client.mode && sources.client_target) {
        const LayoutSize target =
            BoxSizing{.rotation = decision.sizing.rotation, .zoom = decision.sizing.zoom}.box_for(
                *sources.client_target);
        if (configure.dictates_size() && !configure.size.empty()) {
            decision.target = target;
        } else {
            decision.box = target;
        }
    }
}

} // namespace

std::optional<Chooser> chooser_of(const SettingSources &sources,
                                  const std::function<bool(const Settings &)> &has_it) {
    const Settings *strongest_first[] = {sources.control ? &*sources.control : nullptr,
                                         sources.launch ? &*sources.launch : nullptr,
                                         sources.rule ? &sources.rule->settings : nullptr,
                                         &sources.client,
                                         &sources.launcher,
                                         &sources.defaults};
    for (size_t index = 0; index < std::size(strongest_first); index++) {
        if (strongest_first[index] != nullptr && has_it(*strongest_first[index])) {
            return static_cast<Chooser>(index);
        }
    }
    return std::nullopt;
}

Decision decide(const SettingSources &sources, const Configure &configure, LayoutSize own,
                bool is_forced) {
    const bool is_dialog = sources.parent && !sources.control && !is_forced &&
                           !(sources.rule && sources.rule->by_title);
    const bool named =
        sources.client.mode || (!is_dialog && (sources.control || sources.launch || sources.rule ||
                                               sources.names_all || is_forced));
    const bool fills_screen =
        configure.fullscreen || (configure.maximized && sources.scale_maximized);

    const auto has_mode = [](const Settings &settings) { return settings.mode.has_value(); };
    Decision decision{.chooser = chooser_of(sources, has_mode).value_or(Chooser::fallback),
                      .settings = merged(sources)};
    Settings &settings = decision.settings;
    settings = is_dialog ? for_dialog(settings) : settings;
    if (sources.has_fixed_size) {
        decision.refuses_pin = std::exchange(settings.size, std::nullopt).has_value();
    }
    if (is_dialog && !named && follow_parent(settings, sources, configure, own)) {
        decision.reason = Reason::dialog;
    } else if (!named && !fills_screen) {
        decision.reason = Reason::unnamed;
    } else if (settings.mode == Mode::off) {
        decision.reason = Reason::turned_off;
    } else if (named || scales_a_full_screen(settings)) {
        decision.reason = named ? Reason::named : Reason::pinned;
    } else {
        const bool differs = !configure.size.empty() && own != configure.size;
        decision.reason = differs ? Reason::another_size : Reason::obedient;
    }

    decision.style = settings.style();
    decision.confines = settings.confine.value_or(false) && (named || fills_screen);
    if (decision.reason >= Reason::obedient) {
        decision.style.mode = Mode::off;
    } else if (decision.reason != Reason::another_size) {
        decision.pin = settings.size;
        decision.sizing = sizing_of(settings);
        if (configure.size.empty() && !configure.dictates_size()) {
            decision.is_zoomed_less = zoom_less_to_fit(decision.sizing, own, sources.room);
        }
        const bool draws_denser = is_dialog ? sources.parent->draws_denser : !decision.pin;
        decision.client_scale = draws_denser ? decision.sizing.zoom : 1;
    }
    choose_box(decision, sources, configure, own);
    return decision;
}

} // namespace wlfit
