// The clipboard. Drags do not cross the window's edge.
#include "kiosk/parent/selection.hpp"

extern "C" {
#include <wlr/types/wlr_data_device.h>
}

namespace wlfit::kiosk {
namespace {

struct Clipboard {
    using Manager = Owned<wl_data_device_manager, wl_data_device_manager_destroy>;
    using Device = Owned<wl_data_device, wl_data_device_destroy>;
    using Offer = Owned<wl_data_offer, wl_data_offer_destroy>;
    using Source = Owned<wl_data_source, wl_data_source_destroy>;
    static constexpr auto get_device = wl_data_device_manager_get_data_device;
    static constexpr auto create_source = wl_data_device_manager_create_data_source;
    static constexpr auto set_selection = wl_data_device_set_selection;
    static constexpr auto offer = wl_data_source_offer;
    static constexpr auto receive = wl_data_offer_receive;

    template <class Shared> static void listen(wl_data_device *device, Shared *shared) {
        static constexpr wl_data_device_listener listener{
            call<&Shared::add_offer>, ignore, ignore, ignore, ignore, call<&Shared::select>};
        wl_data_device_add_listener(device, &listener, shared);
    }
    template <class Shared> static void listen(wl_data_source *source, Shared *shared) {
        static constexpr wl_data_source_listener listener{
            ignore, call<&Shared::send>, call<&Shared::cancel>, ignore, ignore, ignore};
        wl_data_source_add_listener(source, &listener, shared);
    }
    template <class Import> static void listen(wl_data_offer *proxy, Import *import) {
        static constexpr wl_data_offer_listener listener{call<&Import::add_type>, ignore, ignore};
        wl_data_offer_add_listener(proxy, &listener, import);
    }

    using Inner = wlr_data_source;
    using InnerImpl = wlr_data_source_impl;
    static constexpr auto init_inner = wlr_data_source_init;
    static constexpr auto destroy_inner = wlr_data_source_destroy;
    static constexpr auto send_inner = wlr_data_source_send;
    static Inner *inner(wlr_seat *seat) { return seat->selection_source; }
    static wl_signal &inner_change(wlr_seat *seat) { return seat->events.set_selection; }
    static void set_inner(wlr_seat *seat, Inner *source) {
        wlr_seat_set_selection(seat, source, seat->selection_serial);
    }
};

} // namespace

std::unique_ptr<Part> make_clipboard(ParentSeat &seat) {
    auto *manager = seat.parent.bind<wl_data_device_manager>(wl_data_device_manager_interface, 3,
                                                             "the clipboard is not shared");
    return manager ? std::make_unique<SharedSelection<Clipboard>>(seat, manager) : nullptr;
}

} // namespace wlfit::kiosk
