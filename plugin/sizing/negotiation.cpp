#include "sizing/negotiation.hpp"

namespace wlfit {

SizeNegotiation SizeNegotiation::for_x11(LayoutSize initial) {
    SizeNegotiation negotiation;
    negotiation.is_x11_ = true;
    negotiation.x11_size_ = negotiation.newest_.size = initial;
    negotiation.told_ = negotiation.newest_;
    return negotiation;
}

void SizeNegotiation::host_configured(const Configure &configure) {
    newest_ = configure;
    host_has_configured_ = host_waits_ = true;
    told_.reset();
    if (!is_x11_ && state_ == State::at_rest) {
        state_ = State::awaiting_client;
    }
    reconsider();
}

void SizeNegotiation::update(const ClientState &client, const SettingSources &sources) {
    client_ = client;
    sources_ = sources;
    if (is_x11_) {
        const LayoutSize size = newest_.size;
        newest_ = client.configure;
        newest_.size = size;
    } else if (state_ == State::at_rest || (told_ && client.serial == serial_)) {
        state_ = State::at_rest;
        newest_ = client.configure;
        host_waits_ = false;
    }
    reconsider();
}

void SizeNegotiation::client_committed() {
    seen_by_host_ = size_for_host();
}

void SizeNegotiation::client_requested(LayoutSize size) {
    x11_size_ = size;
    if (!host_has_configured_) {
        newest_.size = size;
        told_ = newest_;
    }
    reconsider();
}

void SizeNegotiation::client_told(const Configure &configure, uint32_t serial) {
    told_ = configure;
    serial_ = serial;
    if (is_x11_ && !decision_.scaled()) {
        host_waits_ = false;
        x11_size_ = client_.mapped ? configure.size : x11_size_;
    }
}

void SizeNegotiation::host_answered() {
    seen_by_host_ = size_for_host();
    host_waits_ = false;
}

SizeNegotiation::Actions SizeNegotiation::due() const {
    Actions actions;
    const Configure configure = configure_for_client();
    if (told_ ? told_->size != configure.size : host_has_configured_) {
        actions.tell_client = configure;
    }
    const std::optional<LayoutSize> size = size_for_host();
    actions.answer_host = client_.mapped && (size != seen_by_host_ || (size && host_waits_));
    return actions;
}

void SizeNegotiation::reconsider() {
    decision_ = decide_for(in_force());
    if (state_ == State::awaiting_client && client_.mapped &&
        (decision_.scaled() || configure_for_client() != newest_)) {
        state_ = State::answered_for_client;
        decision_ = decide_for(newest_);
    }
}

Decision SizeNegotiation::decide_for(const Configure &configure) const {
    // Unless it has a fixed size, an X11 program takes whatever it is given.
    return decide(sources_, configure,
                  is_x11_ ? client_.fixed_size.value_or(configure.size) : client_.size);
}

const Configure &SizeNegotiation::in_force() const {
    return state_ == State::awaiting_client ? client_.configure : newest_;
}

Configure SizeNegotiation::configure_for_client() const {
    const Decision decision = decide_for(newest_);
    Configure configure = newest_;
    if (decision.pin) {
        configure.size = *decision.pin;
    } else if (is_x11_ && decision.scaled()) {
        configure.size = client_.fixed_size.value_or(x11_size_);
    }
    return configure;
}

std::optional<LayoutSize> SizeNegotiation::size_for_host() const {
    return client_.mapped && (decision_.scaled() || state_ == State::answered_for_client)
               ? std::optional(decision_.box)
               : std::nullopt;
}

bool SizeNegotiation::may_be_scaled() const {
    Configure fullscreen = newest_;
    fullscreen.fullscreen = true;
    return seen_by_host_ || decision_.scaled() || decide_for(fullscreen).scaled();
}

} // namespace wlfit
