// What the scenarios of floating windows share.
#pragma once

#include "support/listing.hpp"

namespace wlfit::test {

inline constexpr PixelSize full_hd{1920, 1080};
inline const Picture game = Picture::card({640, 480});

inline Setup floating_with(const std::string &settings) {
    return {.output = full_hd,
            .config = "[[rule]]\napp_id = '*'\nfilter = 'nearest'\n" + settings,
            .sway_config = "for_window [all] floating enable"};
}

// Waits until the screen has this picture at this size somewhere, and returns where. A host may
// have a frame around it.
inline Box expect_shown(Host &host, const Picture &picture, PixelSize size,
                        Where where = Where::current()) {
    const Picture expected = Picture(size).draw(picture, Box::at({}, size));
    Box box;
    host.client().wait_for(
        text("the picture at ", size),
        [&] {
            const std::string window = listed(host, "/windows/1") == "absent" ? "0" : "1";
            const auto side = [&](const char *key) {
                return atol(listed(host, "/windows/" + window + "/content/" + key).c_str());
            };
            box = Box::at({side("x"), side("y")}, size);
            const Picture screen = host.screenshot();
            return screen.box().contains(box) && difference(screen.part(box), expected).empty() &&
                   listed(host, "/windows/" + window + "/target") ==
                       listed(host, "/windows/" + window + "/content");
        },
        where);
    return box;
}

inline LayoutPosition in(const Box &box, LayoutPosition offset) {
    return same_in<LayoutSpace>(fractional(box.origin())) + offset;
}

} // namespace wlfit::test
