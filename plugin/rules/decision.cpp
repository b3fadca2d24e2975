#include "rules/decision.hpp"

namespace wlfit {
namespace {

Chooser chooser_of_mode(const Wishes &wishes) {
    if (wishes.control && wishes.control->mode) {
        return Chooser::control;
    }
    if (wishes.rule && wishes.rule->settings.mode) {
        return Chooser::rule;
    }
    if (wishes.client.mode) {
        return Chooser::client;
    }
    return wishes.launcher.mode ? Chooser::launcher : Chooser::fallback;
}

int64_t side_of_box(int64_t offered, int64_t own) {
    return std::clamp<int64_t>(offered > 0 ? offered : own, 1, max_target_side);
}

} // namespace

Decision decide(const Wishes &wishes, const Offer &offer, LayoutSize own) {
    const Settings settings = wishes.control.value_or(Settings{})
                                  .over(wishes.rule ? wishes.rule->settings : Settings{})
                                  .over(wishes.client)
                                  .over(wishes.launcher)
                                  .over(wishes.defaults);

    Decision decision;
    decision.chooser = chooser_of_mode(wishes);
    decision.style = settings.style();
    decision.box = {side_of_box(offer.size.width, own.width),
                    side_of_box(offer.size.height, own.height)};
    if (wishes.client.mode && wishes.client_target) {
        if (offer.dictates_size() && !offer.size.empty()) {
            decision.target = wishes.client_target;
        } else {
            decision.box = *wishes.client_target;
        }
    }

    const bool named = wishes.control || wishes.rule || wishes.client.mode;
    const bool fills_screen = offer.fullscreen || (offer.maximized && wishes.scale_maximized);
    if (!named && !fills_screen) {
        decision.reason = Reason::unnamed;
    } else if (decision.style.mode == Mode::off) {
        decision.reason = Reason::turned_off;
    } else if (named || settings.size) {
        decision.reason = named ? Reason::named : Reason::pinned;
        decision.pin = settings.size;
        return decision;
    } else if (!offer.size.empty() && own != offer.size) {
        decision.reason = Reason::another_size;
        return decision;
    } else {
        decision.reason = Reason::obedient;
    }
    decision.style.mode = Mode::off;
    return decision;
}

} // namespace wlfit
