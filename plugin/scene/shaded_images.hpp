// What user shaders have drawn for each window. The scene's nodes keep their clients' buffers, so
// input and frame callbacks are as ever, and the render pass draws these in their place.
#pragma once

#include "geometry/transform.hpp"
#include "wlr/signal.hpp"
#include "wlr/wlroots.hpp"

#include <unordered_map>

namespace wlfit {

struct ShadedImage {
    wlr_texture *texture = nullptr;
    wlr_buffer *buffer = nullptr; // behind it
    PixelSize size;               // from its corner
    bool is_opaque = true;
};

// How one surface lies in its window's image.
struct ShadedPart {
    uint32_t image = 0;
    PixelRect box;     // the image's, from the corner of the surface's picture
    PixelSize picture; // that picture's size, which another output may change
    Transform rotation = Transform::normal;

    bool operator==(const ShadedPart &) const = default;

    PixelRect box_beside(const PixelRect &to) const {
        return rounded_out(
            stretched(fractional(box), fractional(PixelRect::at({}, picture)), fractional(to)));
    }
};

class ShadedImages {
public:
    // Null while the window has only its filter.
    const ShadedImage *find(uint32_t number) const {
        const auto found = images_.find(number);
        return found != images_.end() ? &found->second : nullptr;
    }
    void set(uint32_t number, const ShadedImage &image) {
        images_[number] = image;
        on_change_.emit(number);
    }
    void remove(uint32_t number) {
        if (images_.erase(number) > 0) {
            on_change_.emit(number);
        }
    }

    Signal<uint32_t> &on_change() { return on_change_; }
    // A frame has a place for the image in sight.
    Signal<uint32_t> &on_frame() { return on_frame_; }

private:
    std::unordered_map<uint32_t, ShadedImage> images_;
    Signal<uint32_t> on_change_;
    Signal<uint32_t> on_frame_;
};

} // namespace wlfit
