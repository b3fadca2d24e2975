#include "quirks/labwc_popup_outlives_window.hpp"

namespace wlfit::quirks {

ClosePopupsFirst::ClosePopupsFirst(wlr_xdg_toplevel &toplevel) {
    destroy_.connect_first(toplevel.events.destroy, [&popups = toplevel.base->popups] {
        while (wl_list_empty(&popups) == 0) {
            wlr_xdg_popup *popup = wl_container_of(popups.next, popup, link);
            wlr_xdg_popup_destroy(popup);
        }
    });
}

} // namespace wlfit::quirks
