// The arrow of the cursor theme that the host names to its clients, in XCURSOR_THEME and
// XCURSOR_SIZE.
#pragma once

#include "wlr/buffer.hpp"

#include <map>

namespace wlfit {

class DefaultArrow {
public:
    // It stays until the host gives the cursor another image.
    void show_on(wlr_output_cursor &cursor);

private:
    struct Image {
        OwnedBuffer buffer; // null if the theme has no arrow
        PixelPoint hotspot;
    };

    static Image load(const std::string &theme, int size);

    std::map<std::pair<std::string, int>, Image> loaded_;
};

} // namespace wlfit
