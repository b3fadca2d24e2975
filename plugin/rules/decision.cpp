#include "rules/decision.hpp"

namespace wlfit {
namespace {

Chooser chooser_of_mode(const SettingSources &sources) {
    if (sources.control && sources.control->mode) {
        return Chooser::control;
    }
    if (sources.rule && sources.rule->settings.mode) {
        return Chooser::rule;
    }
    if (sources.client.mode) {
        return Chooser::client;
    }
    return sources.launcher.mode ? Chooser::launcher : Chooser::fallback;
}

int64_t side_of_box(int64_t offered, int64_t own) {
    return std::clamp<int64_t>(offered > 0 ? offered : own, 1, max_target_side);
}

} // namespace

Decision decide(const SettingSources &sources, const Configure &configure, LayoutSize own) {
    const Settings settings = sources.control.value_or(Settings{})
                                  .over(sources.rule ? sources.rule->settings : Settings{})
                                  .over(sources.client)
                                  .over(sources.launcher)
                                  .over(sources.defaults);

    Decision decision;
    decision.chooser = chooser_of_mode(sources);
    decision.settings = settings;
    decision.style = settings.style();
    decision.box = {side_of_box(configure.size.width, own.width),
                    side_of_box(configure.size.height, own.height)};
    if (sources.client.mode && sources.client_target) {
        if (configure.dictates_size() && !configure.size.empty()) {
            decision.target = sources.client_target;
        } else {
            decision.box = *sources.client_target;
        }
    }

    const bool named = sources.control || sources.rule || sources.client.mode;
    const bool fills_screen =
        configure.fullscreen || (configure.maximized && sources.scale_maximized);
    if (!named && !fills_screen) {
        decision.reason = Reason::unnamed;
    } else if (decision.style.mode == Mode::off) {
        decision.reason = Reason::turned_off;
    } else if (named || settings.size) {
        decision.reason = named ? Reason::named : Reason::pinned;
        decision.pin = settings.size;
        return decision;
    } else if (!configure.size.empty() && own != configure.size) {
        decision.reason = Reason::another_size;
        return decision;
    } else {
        decision.reason = Reason::obedient;
    }
    decision.style.mode = Mode::off;
    return decision;
}

} // namespace wlfit
