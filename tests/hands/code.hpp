// Pictures whose pixels say whose they are and where, and reading that back from the screen.
//
// Red names the surface. Green and blue rise and fall with x and y, so that a host's own blending
// of neighbours still gives a colour between theirs.
#pragma once

#include "support/picture.hpp"

#include <optional>

namespace wlfit::test {

inline constexpr int first_code = 4; // frames and bars are darker
inline constexpr int last_code = 15;
inline constexpr PixelSize code_tile{512, 512};

Picture coded(int code, PixelSize size);

// What the screen shows around one pixel.
class Reading {
public:
    Reading(const Picture &screen, PixelPoint at);

    // Empty at a surface's edge, and 0 where there is none.
    std::optional<int> code() const { return code_; }
    // Whether that is the colour of this point of the surface.
    bool shows(SurfacePosition point) const;
    bool may_be_first_row_or_column() const { return std::min(least_[0], least_[1]) <= 1; }

private:
    std::optional<int> code_;
    int64_t least_[2] = {255, 255}; // green, blue
    int64_t most_[2] = {0, 0};
};

Box extents_of(const Picture &screen, int code);
// Whether all four corners of a surface of this size show, whichever way it is turned.
bool is_whole(const Picture &screen, int code, SurfaceSize size);

} // namespace wlfit::test
