#include "quirks/x11_first_commit_missed.hpp"

namespace wlfit::quirks {

RepeatMissedCommit::RepeatMissedCommit(wl_event_loop *loop, wlr_xwayland_surface &xsurface)
    : check_(loop, [&xsurface] {
          wlr_surface *paired = xsurface.surface;
          if (paired != nullptr && !paired->mapped && wlr_surface_has_buffer(paired)) {
              wl_signal_emit_mutable(&paired->events.commit, paired);
          }
      }) {
    associate_.connect(xsurface.events.associate, [this] { check_.schedule(); });
}

} // namespace wlfit::quirks
