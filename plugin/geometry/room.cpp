#include "geometry/room.hpp"

namespace wlfit {
namespace {

struct Span {
    int64_t start;
    int64_t length;

    int64_t end() const { return start + length; }
    bool contains(Span other) const { return other.start >= start && other.end() <= end(); }
};

int64_t start_beside(Span menu, Span parent, Span screen) {
    const bool is_beside = !parent.contains({menu.start + menu.length / 2, 0});
    const Span mirrored{parent.start + parent.end() - menu.end(), menu.length};
    return is_beside && !screen.contains(menu) && screen.contains(mirrored) ? mirrored.start
                                                                            : menu.start;
}

PixelRect beside_pointer(const PixelRect &box, PixelPoint pointer, const PixelRect &screen) {
    constexpr int64_t tremor = 6;
    if (box.grown(tremor).contains(pointer)) {
        for (const int64_t x : {pointer.x + tremor + 1, pointer.x - tremor - box.width}) {
            if (const PixelRect moved{x, box.y, box.width, box.height}; screen.contains(moved)) {
                return moved;
            }
        }
    }
    return box;
}

PixelSize shrunk_to(PixelSize size, PixelSize limit) {
    if (size.width <= limit.width && size.height <= limit.height) {
        return size;
    }
    return map_source({same_in<BufferSpace>(size), {size.width, size.height}},
                      PixelRect::at({}, limit), {.mode = Mode::fit})
        .content.size();
}

} // namespace

Projection kept_whole(const Projection &asked, const SurfaceRect &menu, const LayoutRect &output,
                      const MenuSurroundings &around) {
    const std::optional<PixelRect> &parent = around.parent;
    const PixelRect screen = asked.grid().to_pixels(output);
    const PixelRect wanted = asked.to_pixels(fractional(menu));
    if (screen.empty() || wanted.empty() || screen.contains(wanted)) {
        return asked;
    }
    PixelRect box = PixelRect::at(wanted.origin(), shrunk_to(wanted.size(), screen.size()));
    // Submenus open sideways, as their program sees it.
    if (parent && swaps_axes(asked.rotation())) {
        box.y += wanted.y < parent->y ? wanted.height - box.height : 0;
        box.y = start_beside({box.y, box.height}, {parent->y, parent->height},
                             {screen.y, screen.height});
    } else if (parent) {
        box.x += wanted.x < parent->x ? wanted.width - box.width : 0;
        box.x =
            start_beside({box.x, box.width}, {parent->x, parent->width}, {screen.x, screen.width});
    }
    box = moved_into(box, screen);
    if (around.pointer && !parent) {
        box = beside_pointer(box, *around.pointer, screen);
    }
    return Projection::scaled(asked.grid(), fractional(menu), box, asked.rotation());
}

} // namespace wlfit
