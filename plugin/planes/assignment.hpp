// Decides which surfaces to ask planes for. Plain values in and out.
//
// Rectangles in pixels are as the output's buffer lies, not upright.
#pragma once

#include "geometry/space.hpp"
#include "geometry/style.hpp"
#include "planes/reason.hpp"

#include <vector>

namespace wlfit::planes {

struct Format {
    uint32_t fourcc = 0;
    uint64_t modifier = 0;

    bool operator==(const Format &) const = default;
};

// What can be known ahead. Limits on scale and bandwidth show only when the device refuses.
struct Device {
    std::optional<Reason> unusable = Reason::no_planes;
    size_t planes = 0;
    std::vector<Format> formats; // empty if it does not say
    bool answers_tests = false;  // else only a real commit tells what it takes
};

// All that a device's answer may depend on.
struct Shape {
    const void *surface = nullptr;
    Format format;
    BufferSize buffer;
    BufferRect from;
    PixelRect to;
    bool opaque = true;

    bool operator==(const Shape &) const = default;
};

// Something that a frame shows. With no surface it only covers `shape.to`.
struct Item {
    Shape shape;
    Filter filter = Filter::linear;
    bool is_copy = false;
    std::optional<Reason> obstacle;
};

// Bottom first.
using Stack = std::vector<Item>;

inline bool overlap(const Item &a, const Item &b) {
    return !a.shape.to.cut_to(b.shape.to).empty();
}

// One reason for each item.
std::vector<Reason> assign(const Device &device, const Stack &stack);

} // namespace wlfit::planes
