// Where an X11 window is: in the X server, which wlfit decides, and in the layout, where it can
// ask.
#include "x11/window.hpp"

#include "scene/host_frame.hpp"
#include "x11/screen.hpp"

namespace wlfit {
namespace {

constexpr uint16_t size_mask = XCB_CONFIG_WINDOW_WIDTH | XCB_CONFIG_WINDOW_HEIGHT;

void store(wlr_xwayland_surface_configure_event &event, const LayoutRect &box) {
    event.x = static_cast<int16_t>(box.x);
    event.y = static_cast<int16_t>(box.y);
    event.width = static_cast<uint16_t>(box.width);
    event.height = static_cast<uint16_t>(box.height);
}

} // namespace

bool X11Window::is_displaced() const {
    return is_mapped() && !box_in(*xsurface_).contains(same_in<LayoutSpace>(real_box()));
}

LayoutPoint X11Window::host_origin() const {
    return host_position_.value_or(box_in(*xsurface_).origin());
}

RootRect X11Window::real_box_for(LayoutSize size) const {
    RootRect box = same_in<RootSpace>(LayoutRect::at(host_origin(), size));
    if (!decision().scaled() || tree() == nullptr) {
        return box;
    }
    const LayoutRect shown = LayoutRect::at(host_origin(), decision().box);
    const BoxSizing &sizing = decision().sizing;
    if (is_forced_fullscreen()) {
        // It is not told, and would take the corner for its place as a window.
        box = RootRect::at(real_box().origin(), box.size());
    } else if (const wlr_scene_output *output = output_at(tree()->scene(), shown);
               output != nullptr && sizing.zoom > 1 && !is_fullscreen()) {
        box = RootMap{grid_of(*output).box(), sizing.zoom, sizing.rotation}.to_root(
            inside_margins(shown, sizing.margins), box.size());
    }
    const RootRect screen = xwm_.screen(tree()->scene());
    return screen.empty() ? box : moved_into(box, screen);
}

void X11Window::handle_request_configure(wlr_xwayland_surface_configure_event &event) {
    if (is_requesting_ || !is_managed()) {
        return;
    }
    // A host that still waits for its answer would repeat the box from before.
    if (negotiate_.is_scheduled()) {
        negotiate();
    }
    // wlroots has filled the request's gaps from the box that the host sees.
    const X11Boxes from{box_in(*xsurface_), real_box()};
    const auto has = [&](uint16_t fields) { return (event.mask & fields) != 0; };
    const RootRect asked{has(XCB_CONFIG_WINDOW_X) ? event.x : from.real.x,
                         has(XCB_CONFIG_WINDOW_Y) ? event.y : from.real.y,
                         has(XCB_CONFIG_WINDOW_WIDTH) ? event.width : from.real.width,
                         has(XCB_CONFIG_WINDOW_HEIGHT) ? event.height : from.real.height};
    update_negotiation();
    if (has(size_mask)) {
        awaits_size_ = true;
        negotiation().client_requested(same_in<LayoutSpace>(asked.size()));
    }
    if (decision().scaled()) {
        store(event, place_for(from, asked));
        // sway has its own idea of the place.
        if (decision().box != from.shown.size()) {
            placed_in_frame_.reset();
        }
        update();
    }
}

std::optional<Room> X11Window::room_to_keep_in() const {
    return is_mapped() && negotiation().floats() && !decision().sizing.is_identity() &&
                   !is_forced_fullscreen()
               ? room()
               : std::nullopt;
}

LayoutRect X11Window::place_for(const std::optional<X11Boxes> &from, const RootRect &asked) const {
    const std::optional<Room> room =
        room_to_keep_in() ? room_at(same_in<LayoutSpace>(asked)) : std::nullopt;
    if (!room) {
        const LayoutPoint shift =
            from ? from->shown.origin() - same_in<LayoutSpace>(from->real.origin()) : LayoutPoint{};
        return LayoutRect::at(same_in<LayoutSpace>(asked.origin()) + shift, decision().box);
    }
    X11Place::Surroundings around{
        *room, {room->output, decision().sizing.zoom, decision().sizing.rotation}};
    const auto *owner = dynamic_cast<const X11Window *>(parent());
    if (const std::optional<LayoutContext> context = context_of(owner)) {
        const LayoutPosition middle = context->projection.to_layout(
            fractional(same_in<SurfaceSpace>(center_of(asked) - owner->real_box().origin())));
        around.on_parent = {floor_to_whole(middle.x), floor_to_whole(middle.y)};
    }
    return X11Place::asked_for(around, from, asked, decision().box);
}

// A host that opens it where it asked to be has taken root coordinates for its own.
std::optional<LayoutRect> X11Window::opening_place() const {
    constexpr uint32_t has_place = XCB_ICCCM_SIZE_HINT_US_POSITION | XCB_ICCCM_SIZE_HINT_P_POSITION;
    const xcb_size_hints_t *hints = host_view_.real_hints();
    const RootRect asked = RootRect::at(same_in<RootSpace>(host_origin()), real_box().size());
    if (has_opened_ || hints == nullptr || (hints->flags & has_place) == 0 || !room_to_keep_in() ||
        (asked != real_box() && negotiation().newest().size != real_size())) {
        return std::nullopt;
    }
    return place_for(std::nullopt, asked);
}

void X11Window::request_size(LayoutSize size) {
    const LayoutRect now = LayoutRect::at(host_origin(), negotiation().newest().size);
    const std::optional<Room> room = this->room();
    const LayoutRect box = opening_place().value_or(room ? place_.resized(*room, now, size)
                                                         : LayoutRect::at(now.origin(), size));
    negotiation().size_requested();
    request_box(box, room ? room->frame : Margins{});
}

void X11Window::keep_in_room() {
    const std::optional<Room> room = room_to_keep_in();
    if (!room || std::exchange(placed_in_frame_, room->frame) == room->frame) {
        return;
    }
    const LayoutRect now = LayoutRect::at(host_origin(), decision().box);
    if (const LayoutRect box = opening_place().value_or(place_.moved_in(*room, now)); box != now) {
        request_box(box, room->frame);
        update();
    }
}

void X11Window::request_box(const LayoutRect &box, const Margins &frame) {
    wlr_xwayland_surface_configure_event event{
        .surface = xsurface_, .mask = XCB_CONFIG_WINDOW_X | XCB_CONFIG_WINDOW_Y | size_mask};
    store(event, box);
    placed_in_frame_ = frame;
    is_requesting_ = true;
    wl_signal_emit_mutable(&xsurface_->events.request_configure, &event);
    is_requesting_ = false;
    if (host_origin() != box.origin() && tree() != nullptr &&
        is_frame_shown(*tree()->nodes().root)) {
        sway_.move(xsurface_->window_id, box.origin() - LayoutPoint{frame.left, frame.top});
    }
}

} // namespace wlfit
