// Whether the screen shows a program's own picture.
#pragma once

#include "support/picture.hpp"

namespace wlfit::test {

// The pixel of `screen` under the centre of each pixel of a source that lands on `content`.
Picture source_of(const Picture &screen, const Box &content, PixelSize source);

// How many pixels are not of the commonest colour.
int64_t detail_in(const Picture &picture);

// The pixels that differ, as a share of the detail in `own`. Most of a window can be one colour,
// and so a wrong picture can have nearly every pixel right.
double unlikeness(const Picture &actual, const Picture &own);

// Likewise for `own` drawn onto `content`: pixel by pixel if it was enlarged, with the nearest
// filter, and by blocks if it was shrunk.
double unlikeness(const Picture &screen, const Box &content, const Picture &own);

} // namespace wlfit::test
