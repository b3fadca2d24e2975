#include "input/default_arrow.hpp"

#include "scene/limits.hpp"
#include "text/words.hpp"
#include "wlr/memory_buffer.hpp"

namespace wlfit {

DefaultArrow::Image DefaultArrow::load(const std::string &theme, int size) {
    const std::unique_ptr<wlr_xcursor_theme, void (*)(wlr_xcursor_theme *)> loaded(
        wlr_xcursor_theme_load(theme.empty() ? nullptr : theme.c_str(), size),
        wlr_xcursor_theme_destroy);
    const wlr_xcursor *arrow =
        loaded ? wlr_xcursor_theme_get_cursor(loaded.get(), "default") : nullptr;
    if (arrow == nullptr) {
        return {};
    }
    const wlr_xcursor_image &image = *arrow->images[0];
    return {copy_of_pixels(image.buffer, {image.width, image.height}),
            {image.hotspot_x, image.hotspot_y}};
}

void DefaultArrow::show_on(wlr_output_cursor &cursor) {
    constexpr int64_t usual_size = 24;
    const auto variable = [](const char *name) {
        const char *value = getenv(name);
        return std::string(value != nullptr ? value : "");
    };
    const int64_t given = parse_digits(variable("XCURSOR_SIZE")).value_or(0);
    const int64_t units = given > 0 && given <= max_cursor_side ? given : usual_size;
    const std::pair key{variable("XCURSOR_THEME"),
                        static_cast<int>(static_cast<float>(units) * cursor.output->scale)};
    if (!loaded_.contains(key)) {
        loaded_[key] = load(key.first, key.second);
    }
    if (const Image &image = loaded_[key]; image.buffer) {
        wlr_output_cursor_set_buffer(&cursor, image.buffer.get(), clamp_to_int32(image.hotspot.x),
                                     clamp_to_int32(image.hotspot.y));
    }
}

} // namespace wlfit
