#include "rules/box_size.hpp"

namespace wlfit {
namespace {

template <class Change> int64_t changed(int64_t side, Change change) {
    return side > 0 ? std::clamp<int64_t>(change(side), 1, max_target_side) : 0;
}

LayoutSize grown(LayoutSize size, const Margins &by, int64_t sign) {
    return {changed(size.width, [&](int64_t side) { return side + sign * (by.left + by.right); }),
            changed(size.height, [&](int64_t side) { return side + sign * (by.top + by.bottom); })};
}

LayoutSize times(LayoutSize size, double factor) {
    const auto multiply = [&](int64_t side) {
        return floor_to_whole(static_cast<double>(side) * factor + 0.5);
    };
    return {changed(size.width, multiply), changed(size.height, multiply)};
}

} // namespace

LayoutSize BoxSizing::box_for(LayoutSize own) const {
    return grown(times(turned(grown(own, crop, -1), rotation), zoom), margins, 1);
}

LayoutSize BoxSizing::own_for(LayoutSize box) const {
    return grown(turned(times(grown(box, margins, -1), 1 / zoom), rotation), crop, 1);
}

} // namespace wlfit
