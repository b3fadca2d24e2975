// What size to tell a window's client, and what size to show its host. Plain values in and out.
//
// A host configures a window and waits for a commit at that size. A scaled window does not need its
// client for that, so wlfit answers in the client's place, and may tell the client another size.
//
//   at_rest              The client has committed to the host's newest configure.
//   awaiting_client      It has not. The window is not scaled, and the older configure holds.
//   answered_for_client  It has not, but wlfit has answered, and the newest configure holds.
//
// An X11 window acknowledges nothing and cannot refuse a size, so it is always at_rest.
//
// For example, a game that is pinned to 640x480 in a 960x1080 tile goes fullscreen:
//
//   event                                   state                actions
//   host_configured(1920x1080 fullscreen)   answered_for_client  tell 640x480, answer 1920x1080
//   client_told(serial 7)                   answered_for_client  none
//   update(acknowledged 7), committed       at_rest              tell 640x480, as a reminder
//   update(the rule is gone)                at_rest              tell 1920x1080
//
// Whose size a floating window's box has is the one other thing to know. The box follows the
// client, through the window's zoom, until the host gives it another size. It follows again once
// the client has a size that makes that box.
//
// An action is due only while what a side last heard differs from what it should hear, or while
// the host waits. Carrying it out ends that, so wlfit never answers its own answer.
#pragma once

#include "sizing/floating_size.hpp"
#include "sizing/forced_fullscreen.hpp"
#include "sizing/reminders.hpp"

namespace wlfit {

struct ClientState {
    bool mapped = false;
    LayoutSize size; // of its window geometry; unused for X11
    // What it has acknowledged, with the host's own size. For X11 only the states count.
    Configure configure;
    uint32_t serial = 0;
    std::optional<LayoutSize> fixed_size;    // the only one that an X11 program works at
    bool insists_on_fullscreen_size = false; // it would show only a corner at a smaller one

    bool operator==(const ClientState &) const = default;
};

class SizeNegotiation {
public:
    enum class State { at_rest, awaiting_client, answered_for_client };

    struct Actions {
        std::optional<Configure> tell_client;
        bool answer_host = false; // with a commit, at size_for_host()
        // Of the host, in the client's name. Only X11 has a request for a size.
        std::optional<LayoutSize> request_size;
        std::optional<bool> request_fullscreen;

        bool operator==(const Actions &) const = default;
    };

    static SizeNegotiation for_wayland() { return {}; }
    static SizeNegotiation for_x11(LayoutSize initial, bool host_restores_old_boxes = false);

    // Events.
    void host_configured(const Configure &configure, bool has_set_size = true);
    // The client or the settings may have changed. One commit can change both.
    void update(const ClientState &client, const SettingSources &sources);
    // The host sees the client's own commit, which is as good as an answer.
    void client_committed();
    void client_requested(LayoutSize size);
    void client_requested_fullscreen();
    // It has not taken in what it was told.
    void client_needs_reminder() { reminder_due_ = true; }
    // Resizes a Wayland client by one unit, and back once it has answered.
    void nudge_client();
    void force_fullscreen(bool fullscreen);

    // What is to be done. Report each as done with the function below that matches it.
    Actions due() const;
    void client_told(const Configure &configure, uint32_t serial = 0);
    void host_answered();
    void size_requested() {
        requested_box_ = decision_.box;
        has_requested_since_ = true;
    }
    void fullscreen_requested() {
        forced_.requested();
        reconsider();
    }

    State state() const { return state_; }
    bool host_waits() const { return host_waits_; }
    const Decision &decision() const { return decision_; }
    const Configure &in_force() const;
    const Configure &newest() const { return newest_; }
    uint32_t newest_serial() const { return serial_; }
    Configure configure_for_client() const;
    // Empty if the host is to see the client's own.
    std::optional<LayoutSize> size_for_host() const;
    // Whether the window is scaled, has just been, or would be if it were fullscreen.
    bool may_be_scaled() const;
    bool is_forcing_fullscreen() const { return forced_.is_active(); }
    bool floats() const;
    // Whether the host may yet give the client a box that settings once made of its size.
    bool was_altered() const { return floating_.was_altered(); }
    // Whether the box and the client's size were made for each other.
    bool has_size_for_box() const;

private:
    SizeNegotiation() = default;

    void reconsider();
    void decide_in_force() { decision_ = decide_for(in_force()); }
    Decision decide_for(Configure configure) const;
    bool should_follow_client() const;
    bool host_cuts(const Configure &configure);
    bool host_restores(const Configure &configure);
    void note_seen_by_host();
    void remember_floating_size();
    void remember_forced_size();
    bool x11_has_asked_for_screen() const;
    bool keeps_own_size() const;
    bool owes_size() const { return floating_.owed().has_value(); }
    bool x11_takes_box(const Decision &decision) const;
    LayoutSize own_size(const Decision &decision) const;

    bool is_x11_ = false;
    State state_ = State::at_rest;
    SettingSources sources_;
    ClientState client_;
    Decision decision_;
    ForcedFullscreen forced_;
    std::optional<LayoutSize> forced_size_;
    bool owes_forced_size_ = false;
    bool box_follows_client_ = true;
    FloatingSize floating_;
    bool is_opening_ = true; // until the host's first configure of the mapped window

    Configure newest_;
    uint32_t serial_ = 0;
    bool host_has_configured_ = false;
    bool host_waits_ = false;
    bool host_restores_old_boxes_ = false;
    LayoutSize hosts_own_size_; // that it last gave a floating window unasked
    bool has_requested_since_ = false;
    std::optional<LayoutSize> seen_by_host_;
    std::optional<LayoutSize> seen_before_;
    std::optional<LayoutSize> requested_box_; // until the host replies

    std::optional<Configure> told_; // empty while the host's newest configure is unsent
    LayoutSize x11_asked_size_;
    LayoutSize x11_kept_size_; // that, or what it had when it came to be scaled
    LayoutSize x11_size_;      // that, or what it has taken of a tile or a fullscreen since
    std::optional<LayoutSize> nudge_;
    Reminders reminders_;
    bool reminder_due_ = false;
};

} // namespace wlfit
