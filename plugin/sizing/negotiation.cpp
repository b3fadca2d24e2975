#include "sizing/negotiation.hpp"

namespace wlfit {
namespace {

bool alters_size(const Decision &decision) {
    return decision.pin || !decision.sizing.is_identity();
}

} // namespace

SizeNegotiation SizeNegotiation::for_x11(LayoutSize initial, bool host_restores_old_boxes) {
    SizeNegotiation negotiation;
    negotiation.host_restores_old_boxes_ = host_restores_old_boxes;
    negotiation.is_x11_ = true;
    negotiation.x11_asked_size_ = negotiation.newest_.size = initial;
    negotiation.x11_kept_size_ = negotiation.x11_size_ = initial;
    negotiation.told_ = negotiation.newest_;
    return negotiation;
}

void SizeNegotiation::host_configured(const Configure &configure, bool has_set_size) {
    // A host repeats its last size with each change of state, but to a request that is a refusal.
    // To a Wayland window it also repeats a size that it has seen, and may be one behind.
    const bool repeats = (configure.size == newest_.size && !requested_box_) ||
                         (!is_x11_ && (configure.size == seen_by_host_ ||
                                       (!has_set_size && configure.size == seen_before_)));
    const bool restores = host_restores(configure);
    const bool cuts = host_cuts(configure);
    // The room may have changed since the request that it grants.
    if (!repeats && !cuts && configure.size != decision_.box && configure.size != requested_box_) {
        box_follows_client_ = false;
    }
    if (restores) {
        floating_.owe();
    }
    if (restores ||
        (!configure.dictates_size() &&
         floating_.host_gives(configure.size, repeats, alters_size(decision_)) && is_x11_)) {
        x11_kept_size_ = x11_size_ = floating_.owed().value_or(x11_size_);
        box_follows_client_ = true;
    }
    newest_ = configure;
    host_has_configured_ = host_waits_ = true;
    requested_box_.reset();
    told_.reset();
    if (!is_x11_ && state_ == State::at_rest) {
        state_ = State::awaiting_client;
    }
    reconsider();
}

// Whether it cuts a new window to its output before wlfit could know how much room there is.
bool SizeNegotiation::host_cuts(const Configure &configure) {
    if (client_.mapped) {
        return std::exchange(is_opening_, false) && decision_.is_zoomed_less &&
               !configure.dictates_size();
    }
    // labwc 0.20 does so before an X11 window is in the scene.
    return is_x11_ && !configure.dictates_size() && decision_.sizing.zoom > 1 &&
           configure.size.width <= decision_.box.width &&
           configure.size.height <= decision_.box.height;
}

// Whether it goes back by itself to a size from before wlfit's requests.
bool SizeNegotiation::host_restores(const Configure &configure) {
    if (!host_restores_old_boxes_ || configure.dictates_size() || requested_box_ ||
        floating_.is_away()) {
        return false;
    }
    if (has_requested_since_ && box_follows_client_ && configure.size == hosts_own_size_) {
        return true;
    }
    hosts_own_size_ = configure.size;
    has_requested_since_ = false;
    return false;
}

void SizeNegotiation::update(const ClientState &client, const SettingSources &sources) {
    client_ = client;
    sources_ = sources;
    sources_.has_fixed_size = client.fixed_size.has_value();
    is_opening_ = is_opening_ || !client.mapped;
    if (is_x11_) {
        const LayoutSize size = newest_.size;
        newest_ = client.configure;
        newest_.size = size;
    } else if (state_ == State::at_rest || (told_ && client.serial == serial_)) {
        state_ = State::at_rest;
        newest_ = client.configure;
        host_waits_ = false;
        if (told_ && told_->size == nudge_) {
            nudge_.reset();
        }
    }
    reconsider();
}

void SizeNegotiation::client_committed() {
    note_seen_by_host();
    const Configure told = configure_for_client();
    // A floating window's box may be the pin itself.
    const bool has_left_pin = decision_.pin && client_.size != told.size;
    if (!is_x11_ && client_.mapped && state_ == State::at_rest && !told.size.empty() &&
        (told.size != newest_.size || has_left_pin) && (decision_.pin || !keeps_own_size())) {
        reminder_due_ |= reminders_.is_due(told, client_.size);
    }
}

void SizeNegotiation::client_requested(LayoutSize size) {
    x11_asked_size_ = x11_kept_size_ = x11_size_ = size;
    if (!host_has_configured_) {
        newest_.size = size;
        told_ = newest_;
    }
    reconsider();
    requested_box_ = decision_.box;
}

void SizeNegotiation::client_requested_fullscreen() {
    forced_.cancel();
    decide_in_force();
}

void SizeNegotiation::nudge_client() {
    if (!decision_.pin) {
        nudge_ = {client_.size.width + 1, client_.size.height};
        reconsider();
    }
}

void SizeNegotiation::force_fullscreen(bool fullscreen) {
    forced_.set(fullscreen, newest_.fullscreen);
    reconsider();
}

void SizeNegotiation::client_told(const Configure &configure, uint32_t serial) {
    told_ = configure;
    serial_ = serial;
    reminder_due_ = false;
    if (!is_x11_) {
        return;
    }
    host_waits_ = host_waits_ && decision_.scaled();
    if (client_.mapped && (!decision_.scaled() || x11_takes_box(decision_))) {
        x11_size_ = configure.size;
        if (!decision_.scaled() || !newest_.dictates_size()) {
            x11_kept_size_ = configure.size;
        }
        reconsider();
    }
}

void SizeNegotiation::note_seen_by_host() {
    if (seen_by_host_ != size_for_host()) {
        seen_before_ = std::exchange(seen_by_host_, size_for_host());
    }
}

void SizeNegotiation::host_answered() {
    note_seen_by_host();
    host_waits_ = false;
}

SizeNegotiation::Actions SizeNegotiation::due() const {
    Actions actions;
    const Configure configure = configure_for_client();
    // A Wayland client need not hear of a size that it has chosen itself.
    const bool is_known = told_ && told_->fullscreen == configure.fullscreen &&
                          (told_->size == configure.size ||
                           (!is_x11_ && keeps_own_size() && configure.size == client_.size));
    const bool is_news = is_x11_ && told_ ? told_->size != configure.size : !is_known;
    if (reminder_due_ || (is_news && (told_ || host_has_configured_))) {
        actions.tell_client = configure;
    }
    if (!client_.mapped) {
        return actions;
    }
    const std::optional<LayoutSize> size = size_for_host();
    actions.answer_host = size != seen_by_host_ || (size && host_waits_);
    if (is_x11_ && size && box_follows_client_ && size != newest_.size && size != requested_box_) {
        actions.request_size = size;
    }
    actions.request_fullscreen = forced_.request();
    return actions;
}

void SizeNegotiation::reconsider() {
    decide_in_force();
    forced_.update(decision_.settings.fullscreen.value_or(false), newest_.fullscreen);
    decide_in_force();
    if (state_ == State::awaiting_client && client_.mapped &&
        (decision_.scaled() || configure_for_client() != newest_)) {
        state_ = State::answered_for_client;
        decide_in_force();
    }
    const bool follows = should_follow_client();
    if (std::exchange(box_follows_client_, follows) != follows) {
        decide_in_force();
    }
    remember_floating_size();
    remember_forced_size();
}

// In a fullscreen that it is not told of, a client keeps its size, and has that back after a pin.
void SizeNegotiation::remember_forced_size() {
    if (is_x11_ || !forced_.is_active() || !client_.mapped) {
        forced_size_.reset();
        owes_forced_size_ = false;
    } else if (decision_.pin) {
        owes_forced_size_ = forced_size_.has_value();
    } else if (!owes_forced_size_ || client_.size == forced_size_) {
        forced_size_ = client_.size;
        owes_forced_size_ = false;
    }
}

void SizeNegotiation::remember_floating_size() {
    if (newest_.dictates_size()) {
        floating_.leave();
    } else if (client_.mapped && box_follows_client_) {
        const LayoutSize own = is_x11_ ? client_.fixed_size.value_or(x11_size_) : client_.size;
        floating_.follow(
            {decision_.box, own, !is_x11_ && decision_.pin, alters_size(decision_), newest_.size});
    }
}

bool SizeNegotiation::should_follow_client() const {
    // The protocol promises its clients the size that the host configured.
    if (newest_.dictates_size() || sources_.client.mode) {
        return false;
    }
    if (box_follows_client_ || newest_.size == LayoutSize{}) {
        return true;
    }
    if (state_ != State::at_rest || (is_x11_ && !told_)) {
        return false;
    }
    if (floating_.is_returning()) {
        return true;
    }
    const LayoutSize own = own_size(decision_);
    const Decision following = decide(sources_, {}, own, forced_.is_settled());
    const bool is_told_the_box = !following.pin && (!is_x11_ || x11_takes_box(following));
    return !following.scaled() || following.box == newest_.size ||
           (is_told_the_box && following.sizing.own_for(newest_.size) == own);
}

Decision SizeNegotiation::decide_for(Configure configure) const {
    const auto decide_at = [&](LayoutSize own) {
        return decide(sources_, configure, own, forced_.is_settled());
    };
    if (box_follows_client_ && !configure.dictates_size()) {
        configure.size = {};
    }
    if (!is_x11_) {
        Decision decision = decide_at(client_.size);
        decision.pin = nudge_ ? nudge_ : decision.pin;
        if (client_.insists_on_fullscreen_size && configure.fullscreen && !configure.size.empty() &&
            alters_size(decision)) {
            decision.pin = configure.size;
        }
        return decision;
    }
    // Unless it has a fixed size, an X11 program takes whatever it is given.
    Decision decision = decide_at(
        client_.fixed_size.value_or(configure.dictates_size() ? configure.size : x11_size_));
    // Asking the host for the unit that rounding has cost would fight a resize by hand.
    if (configure.size.empty() && !newest_.size.empty() && x11_takes_box(decision) &&
        decision.sizing.own_for(newest_.size) == x11_size_) {
        decision.box = newest_.size;
    }
    return decision.pin ? decide_at(*decision.pin) : decision;
}

LayoutSize SizeNegotiation::own_size(const Decision &decision) const {
    if (!is_x11_) {
        return client_.size;
    }
    const LayoutSize kept = x11_has_asked_for_screen() ? x11_asked_size_ : x11_kept_size_;
    return decision.pin.value_or(
        client_.fixed_size.value_or(x11_takes_box(decision) ? x11_size_ : kept));
}

// Merely naming an X11 window keeps it at its size, since it would otherwise never be scaled.
bool SizeNegotiation::x11_takes_box(const Decision &decision) const {
    return !decision.pin && !client_.fixed_size &&
           (decision.settings.zoom || decision.reason == Reason::pinned ||
            (decision.sizing.margins != Margins{} && !x11_has_asked_for_screen()));
}

// Such a program, as Kodi, lays itself out for the whole screen, whatever its window is given.
bool SizeNegotiation::x11_has_asked_for_screen() const {
    return (newest_.fullscreen || newest_.maximized) && x11_asked_size_ == newest_.size;
}

bool SizeNegotiation::keeps_own_size() const {
    return forced_.is_active() ||
           (box_follows_client_ && (!decision_.sizing.is_identity() || owes_size()));
}

const Configure &SizeNegotiation::in_force() const {
    return state_ == State::awaiting_client ? client_.configure : newest_;
}

Configure SizeNegotiation::configure_for_client() const {
    const Decision decision = state_ == State::awaiting_client ? decide_for(newest_) : decision_;
    Configure configure = newest_;
    configure.fullscreen = configure.fullscreen && !forced_.is_active();

    // What is cropped off a box that the host dictates is not made up for.
    BoxSizing sizing = decision.sizing;
    sizing.crop = configure.dictates_size() ? Margins{} : sizing.crop;
    if (decision.pin) {
        configure.size = *decision.pin;
    } else if (owes_forced_size_ && forced_size_) {
        configure.size = *forced_size_;
    } else if (const std::optional<LayoutSize> owed = floating_.owed();
               owed && (floating_.is_returning() || !configure.size.empty())) {
        configure.size = *owed;
    } else if (is_x11_ ? decision.scaled() &&
                             (!x11_takes_box(decision) || keeps_own_size() || box_follows_client_)
                       : keeps_own_size() && !configure.size.empty()) {
        configure.size = own_size(decision);
    } else if (!sizing.is_identity()) {
        configure.size = sizing.own_for(configure.size);
    }
    return configure;
}

std::optional<LayoutSize> SizeNegotiation::size_for_host() const {
    return client_.mapped && (decision_.scaled() || state_ == State::answered_for_client ||
                              (is_x11_ && owes_size()))
               ? std::optional(decision_.box)
               : std::nullopt;
}

bool SizeNegotiation::floats() const {
    return !in_force().dictates_size() && !sources_.client.mode;
}

bool SizeNegotiation::has_size_for_box() const {
    return box_follows_client_ || (!decision_.sizing.is_identity() && !decision_.pin &&
                                   decision_.sizing.own_for(decision_.box) == own_size(decision_));
}

bool SizeNegotiation::may_be_scaled() const {
    Configure fullscreen = newest_;
    fullscreen.fullscreen = true;
    return seen_by_host_ || decision_.scaled() || was_altered() || forced_.is_active() ||
           decide_for(fullscreen).scaled();
}

} // namespace wlfit
