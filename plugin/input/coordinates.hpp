// From the host's coordinates for a surface to a client's.
#pragma once

#include "window/desktop.hpp"
#include "window/piece.hpp"

namespace wlfit {

// A point that the host gives relative to one surface, in the client's coordinates of `receiver`.
// The two differ while a button or finger holds one surface and the host hit-tests another.
inline SurfacePosition for_client(const Desktop &desktop, const wlr_surface *relative_to,
                                  LayoutPosition host, const wlr_surface *receiver) {
    const Piece *from = desktop.piece_of(relative_to);
    const Piece *to = desktop.piece_of(receiver);
    if (from == nullptr) {
        return same_in<SurfaceSpace>(host);
    }
    if (to == nullptr || to == from) {
        return from->to_client(host);
    }
    return to->to_client(host + fractional(from->corner() - to->corner()));
}

inline SurfacePosition for_client(const Desktop &desktop, const wlr_surface *surface,
                                  LayoutPosition host) {
    return for_client(desktop, surface, host, surface);
}

inline bool is_on_bar(const Desktop &desktop, const wlr_surface *surface, LayoutPosition host) {
    const Piece *piece = desktop.piece_of(surface);
    return piece != nullptr && !piece->accepts(host);
}

} // namespace wlfit
