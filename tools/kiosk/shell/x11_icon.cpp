#include "kiosk/shell/x11_icon.hpp"

namespace wlfit::kiosk {
namespace {

uint32_t premultiplied(uint32_t pixel) {
    const uint32_t alpha = pixel >> 24;
    const auto channel = [&](int shift) { return (pixel >> shift & 0xff) * alpha / 255 << shift; };
    return alpha << 24 | channel(16) | channel(8) | channel(0);
}

} // namespace

Icon read_x11_icon(xcb_connection_t *connection, xcb_window_t window) {
    constexpr std::string_view name = "_NET_WM_ICON";
    constexpr uint32_t most_words = 2 * Icon::longest_side * Icon::longest_side;
    const Owned<xcb_intern_atom_reply_t, free> atom(xcb_intern_atom_reply(
        connection, xcb_intern_atom(connection, 0, name.size(), name.data()), nullptr));
    if (!atom) {
        return {};
    }
    const Owned<xcb_get_property_reply_t, free> property(xcb_get_property_reply(
        connection,
        xcb_get_property(connection, 0, window, atom->atom, XCB_ATOM_CARDINAL, 0, most_words),
        nullptr));
    if (!property || property->format != 32) {
        return {};
    }

    // Each image is a width, a height and its pixels.
    std::span words(static_cast<const uint32_t *>(xcb_get_property_value(property.get())),
                    property->value_len);
    Icon icon;
    while (words.size() > 2 && icon.images.size() < Icon::most_images) {
        const uint64_t count = uint64_t{words[0]} * words[1];
        if (count == 0 || count > words.size() - 2) {
            break;
        }
        if (words[0] == words[1]) {
            Icon::Image &image = icon.images.emplace_back();
            image.side = static_cast<int>(words[0]);
            for (const uint32_t pixel : words.subspan(2, count)) {
                image.pixels.push_back(premultiplied(pixel));
            }
        }
        words = words.subspan(2 + count);
    }
    return icon;
}

} // namespace wlfit::kiosk
