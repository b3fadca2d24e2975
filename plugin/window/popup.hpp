// An xdg popup. It scales with its parent.
#pragma once

#include "window/limits.hpp"
#include "window/role.hpp"

namespace wlfit {

class Popup : public Role {
public:
    Popup(Desktop &desktop, wlr_xdg_popup *popup);

    // Null if the popup is left to wlroots.
    static Popup *take_on(Desktop &desktop, wlr_xdg_popup *popup);

    std::optional<Stance> stance(View &view, bool wants_reports) override;
    const Role *leader() const override;

private:
    wlr_xdg_popup *popup_;
    Tally::Mark mark_;
    Listener destroy_;
};

// Turns a box in the host's coordinates for a popup's window into the client's.
wlr_box popup_room_for_client(const Desktop &desktop, const wlr_xdg_popup &popup,
                              const wlr_box &room);

} // namespace wlfit
