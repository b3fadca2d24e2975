// The eight ways to turn and mirror a picture.
#pragma once

#include "geometry/space.hpp"

namespace wlfit {

// Numbered as wl_output.transform. A buffer with transform T is upright after turned(..., T).
enum class Transform : uint32_t {
    normal,
    turn_90,
    turn_180,
    turn_270,
    flipped,
    flipped_90,
    flipped_180,
    flipped_270,
};

inline bool swaps_axes(Transform transform) {
    return (static_cast<uint32_t>(transform) & 1U) != 0;
}

inline Transform inverse(Transform transform) {
    switch (transform) {
    case Transform::turn_90:
        return Transform::turn_270;
    case Transform::turn_270:
        return Transform::turn_90;
    default:
        return transform;
    }
}

template <class Space, class T> Size<Space, T> turned(Size<Space, T> size, Transform transform) {
    return swaps_axes(transform) ? Size<Space, T>{size.height, size.width} : size;
}

// Where a part of a picture of size `whole` is once the picture is turned, as wlr_box_transform.
template <class Space, class T>
Rect<Space, T> turned(const Rect<Space, T> &part, Transform transform, Size<Space, T> whole) {
    const T from_right = whole.width - part.right();
    const T from_bottom = whole.height - part.bottom();
    const Point<Space, T> origins[] = {
        {part.x, part.y},      {from_bottom, part.x},     {from_right, from_bottom},
        {part.y, from_right},  {from_right, part.y},      {part.y, part.x},
        {part.x, from_bottom}, {from_bottom, from_right},
    };
    return Rect<Space, T>::at(origins[static_cast<uint32_t>(transform) & 7U],
                              turned(part.size(), transform));
}

// Undoes turned(part, transform, whole).
template <class Space, class T>
Rect<Space, T> turned_back(const Rect<Space, T> &part, Transform transform, Size<Space, T> whole) {
    return turned(part, inverse(transform), turned(whole, transform));
}

} // namespace wlfit
