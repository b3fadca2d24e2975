// The primary selection, which the middle button pastes.
#include "kiosk/parent/selection.hpp"

#include "primary-selection-unstable-v1-client-protocol.h"

extern "C" {
#include <wlr/types/wlr_primary_selection.h>
}

namespace wlfit::kiosk {
namespace {

struct Primary {
    using Manager = Owned<zwp_primary_selection_device_manager_v1,
                          zwp_primary_selection_device_manager_v1_destroy>;
    using Device = Owned<zwp_primary_selection_device_v1, zwp_primary_selection_device_v1_destroy>;
    using Offer = Owned<zwp_primary_selection_offer_v1, zwp_primary_selection_offer_v1_destroy>;
    using Source = Owned<zwp_primary_selection_source_v1, zwp_primary_selection_source_v1_destroy>;
    static constexpr auto get_device = zwp_primary_selection_device_manager_v1_get_device;
    static constexpr auto create_source = zwp_primary_selection_device_manager_v1_create_source;
    static constexpr auto set_selection = zwp_primary_selection_device_v1_set_selection;
    static constexpr auto offer = zwp_primary_selection_source_v1_offer;
    static constexpr auto receive = zwp_primary_selection_offer_v1_receive;

    template <class Shared> static void listen(Device::pointer device, Shared *shared) {
        static constexpr zwp_primary_selection_device_v1_listener listener{call<&Shared::add_offer>,
                                                                           call<&Shared::select>};
        zwp_primary_selection_device_v1_add_listener(device, &listener, shared);
    }
    template <class Shared> static void listen(Source::pointer source, Shared *shared) {
        static constexpr zwp_primary_selection_source_v1_listener listener{call<&Shared::send>,
                                                                           call<&Shared::cancel>};
        zwp_primary_selection_source_v1_add_listener(source, &listener, shared);
    }
    template <class Import> static void listen(Offer::pointer proxy, Import *import) {
        static constexpr zwp_primary_selection_offer_v1_listener listener{call<&Import::add_type>};
        zwp_primary_selection_offer_v1_add_listener(proxy, &listener, import);
    }

    using Inner = wlr_primary_selection_source;
    using InnerImpl = wlr_primary_selection_source_impl;
    static constexpr auto init_inner = wlr_primary_selection_source_init;
    static constexpr auto destroy_inner = wlr_primary_selection_source_destroy;
    static constexpr auto send_inner = wlr_primary_selection_source_send;
    static Inner *inner(wlr_seat *seat) { return seat->primary_selection_source; }
    static wl_signal &inner_change(wlr_seat *seat) { return seat->events.set_primary_selection; }
    static void set_inner(wlr_seat *seat, Inner *source) {
        wlr_seat_set_primary_selection(seat, source, seat->primary_selection_serial);
    }
};

} // namespace

std::unique_ptr<Part> make_primary_selection(ParentSeat &seat) {
    auto *manager = seat.parent.bind<zwp_primary_selection_device_manager_v1>(
        zwp_primary_selection_device_manager_v1_interface, 1,
        "the primary selection is not shared");
    return manager ? std::make_unique<SharedSelection<Primary>>(seat, manager) : nullptr;
}

} // namespace wlfit::kiosk
