#include "x11/host_view.hpp"

namespace wlfit {
namespace {

void store(wlr_xwayland_surface &xsurface, const LayoutRect &box) {
    xsurface.x = static_cast<int16_t>(box.x);
    xsurface.y = static_cast<int16_t>(box.y);
    xsurface.width = static_cast<uint16_t>(box.width);
    xsurface.height = static_cast<uint16_t>(box.height);
}

// wlroots has -1 for a limit that is not set.
void convert(int32_t &width, int32_t &height, const BoxSizing &sizing) {
    const LayoutSize size = sizing.box_for({width, height});
    width = size.width > 0 ? clamp_to_int32(size.width) : -1;
    height = size.height > 0 ? clamp_to_int32(size.height) : -1;
}

} // namespace

void send_configure(wlr_xwayland_surface &xsurface, const LayoutRect &box) {
    wlr_xwayland_surface_configure(&xsurface, static_cast<int16_t>(box.x),
                                   static_cast<int16_t>(box.y), static_cast<uint16_t>(box.width),
                                   static_cast<uint16_t>(box.height));
}

X11HostView::X11HostView(wlr_xwayland_surface &xsurface) : xsurface_(xsurface) {
    // wlroots has just written the X server's box there.
    geometry_.connect_first(xsurface.events.set_geometry, [this] {
        if (xsurface_.override_redirect) {
            shown_box_ = real_box_ = std::nullopt;
        }
        show_box();
    });
}

const xcb_size_hints_t *X11HostView::real_hints() const {
    const xcb_size_hints_t *hints = xsurface_.size_hints;
    // wlroots replaces them without a signal.
    const bool are_ours =
        hints != nullptr && shown_hints_ && memcmp(hints, &*shown_hints_, sizeof *hints) == 0;
    return are_ours ? &real_hints_ : hints;
}

void X11HostView::show(const std::optional<LayoutRect> &box, const BoxSizing &sizing) {
    store(xsurface_, same_in<LayoutSpace>(real_box()));
    real_box_ = box ? std::optional(box_in(xsurface_)) : std::nullopt;
    shown_box_ = box;
    show_box();
    show_hints(sizing);
}

void X11HostView::configure(const RootRect &real_box) {
    store(xsurface_, same_in<LayoutSpace>(this->real_box()));
    send_configure(xsurface_, same_in<LayoutSpace>(real_box));
    if (real_box_) {
        real_box_ = box_in(xsurface_);
    }
    show_box();
}

void X11HostView::show_box() {
    if (shown_box_) {
        store(xsurface_, *shown_box_);
    }
}

void X11HostView::show_hints(const BoxSizing &sizing) {
    if (xsurface_.size_hints == nullptr || (!shown_hints_ && sizing.is_identity())) {
        return;
    }
    xcb_size_hints_t hints = real_hints_ = *real_hints();
    shown_hints_.reset();
    if (!sizing.is_identity()) {
        convert(hints.min_width, hints.min_height, sizing);
        convert(hints.max_width, hints.max_height, sizing);
        convert(hints.base_width, hints.base_height, sizing);
        convert(hints.width_inc, hints.height_inc,
                {.rotation = sizing.rotation, .zoom = sizing.zoom});
        // A host would round the box to steps that are themselves rounded, and so resize it.
        if (sizing.zoom != std::floor(sizing.zoom)) {
            hints.width_inc = hints.height_inc = 1;
        }
        shown_hints_ = hints;
    }
    *xsurface_.size_hints = hints;
}

} // namespace wlfit
