#include "planes/settling.hpp"

namespace wlfit::planes {

std::optional<Time> Settling::hold_back(Stack &stack, Time now) {
    // While sway rearranges, every other frame has copies in place of the surfaces.
    std::erase_if(sizes_, [&](const auto &entry) {
        return now >= entry.second.since + hold &&
               std::ranges::none_of(
                   stack, [&](const Item &item) { return item.shape.surface == entry.first; });
    });
    std::optional<Time> first_end;
    for (Item &item : stack) {
        if (item.shape.surface == nullptr) {
            continue;
        }
        const Sizes present{item.shape.from.size(), item.shape.to.size(), now};
        Sizes &known = sizes_.try_emplace(item.shape.surface, present).first->second;
        if (known.from != present.from || known.to != present.to) {
            known = {present.from, present.to, now, now < known.since + hold};
        }
        const Time end = known.since + hold;
        if (known.followed_another && now < end && !item.obstacle) {
            item.obstacle = Reason::resizing;
            first_end = std::min(first_end.value_or(end), end);
        }
    }
    return first_end;
}

} // namespace wlfit::planes
