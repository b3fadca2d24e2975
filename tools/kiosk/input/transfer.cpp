// The clipboard, the primary selection and drag-and-drop.
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"

extern "C" {
#include <wlr/types/wlr_data_device.h>
#include <wlr/types/wlr_primary_selection.h>
#include <wlr/types/wlr_primary_selection_v1.h>
}

namespace wlfit::kiosk {
namespace {

void start_drag(wlr_seat *seat, const wlr_seat_request_start_drag_event &request) {
    wlr_touch_point *point = nullptr;
    if (wlr_seat_validate_pointer_grab_serial(seat, request.origin, request.serial)) {
        wlr_seat_start_pointer_drag(seat, request.drag, request.serial);
    } else if (wlr_seat_validate_touch_grab_serial(seat, request.origin, request.serial, &point)) {
        wlr_seat_start_touch_drag(seat, request.drag, request.serial, point);
    } else {
        wlr_data_source_destroy(request.drag->source);
    }
}

class Transfer : public Part {
public:
    explicit Transfer(Server &server) {
        wlr_seat *seat = server.seat;
        checked(wlr_data_device_manager_create(server.display));
        checked(wlr_primary_selection_v1_device_manager_create(server.display));
        hooks_.on(seat->events.request_set_selection,
                  [seat](const wlr_seat_request_set_selection_event *event) {
                      wlr_seat_set_selection(seat, event->source, event->serial);
                  });
        hooks_.on(seat->events.request_set_primary_selection,
                  [seat](const wlr_seat_request_set_primary_selection_event *event) {
                      wlr_seat_set_primary_selection(seat, event->source, event->serial);
                  });
        hooks_.on(seat->events.request_start_drag,
                  [seat](wlr_seat_request_start_drag_event *event) { start_drag(seat, *event); });
        hooks_.on(seat->events.start_drag, [&server](const wlr_drag *drag) {
            if (drag->icon != nullptr) {
                wlfit_scene_drag_icon_create(server.wlfit, server.drag_layer, drag->icon);
            }
        });
    }

private:
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_transfer(Kiosk &kiosk) {
    return std::make_unique<Transfer>(kiosk.server);
}

} // namespace wlfit::kiosk
