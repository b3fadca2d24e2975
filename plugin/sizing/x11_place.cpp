#include "sizing/x11_place.hpp"

namespace wlfit {

LayoutRect X11Place::asked_for(const Surroundings &around, const std::optional<X11Boxes> &from,
                               const RootRect &asked, LayoutSize size) {
    const RootMap &map = around.map;
    const bool stays = from && from->real.origin() == asked.origin();
    const std::optional<LayoutRect> stepped =
        from ? map.after_step(*from, asked, size) : std::nullopt;
    const LayoutRect &usable = around.room.usable;
    const bool is_on_parent = around.on_parent && map.output.contains(*around.on_parent);
    // Some centre themselves and then grow.
    const RootSize slack =
        stepped || is_on_parent ? RootSize{} : RootSize{asked.width / 8, asked.height / 8};
    LayoutRect box = map.after_jump(asked, size);
    if (!stays && map.is_centered(asked, usable, slack)) {
        box = centered_at(same_in<LayoutSpace>(center_of(asked)), size);
    } else if (stepped && from && from->shown.size() == size) {
        // A program that is dragged by its own title bar may leave the screen, as any window.
        return *stepped;
    } else if (stepped) {
        box = *stepped;
    } else if (around.on_parent && is_on_parent) {
        box = centered_at(*around.on_parent, size);
    }
    return moved_into(box, around.room.inside());
}

LayoutRect X11Place::resized(const Room &room, const LayoutRect &now, LayoutSize size) {
    if (now != last_) {
        home_ = now;
    }
    last_ = size == home_.size() ? home_
                                 : moved_into(centered_at(center_of(home_), size), room.inside());
    return last_;
}

LayoutRect X11Place::moved_in(const Room &room, const LayoutRect &now) {
    const LayoutRect moved = moved_into(now, room.inside());
    last_ = now == last_ ? moved : last_;
    return moved;
}

} // namespace wlfit
