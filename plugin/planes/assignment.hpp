// Decides which surface goes on which plane. Plain values in and out.
//
// Rectangles in pixels are as the output's buffer lies, not upright.
#pragma once

#include "geometry/style.hpp"
#include "geometry/transform.hpp"
#include "planes/reason.hpp"

#include <functional>
#include <vector>

namespace wlfit::planes {

struct Format {
    uint32_t fourcc = 0;
    uint64_t modifier = 0;

    bool operator==(const Format &) const = default;
};

// The format with the same layout whose alpha, if it has any, is padding.
uint32_t without_alpha(uint32_t fourcc);
bool is_yuv(uint32_t fourcc);

// By default, what wlroots takes a buffer with no description for.
struct Yuv {
    enum class Encoding { bt601, bt709, bt2020 } encoding = Encoding::bt601;
    bool full_range = false;

    bool operator==(const Yuv &) const = default;
};

// What can be known ahead. Limits on scale and bandwidth show only in a test.
struct Plane {
    uint32_t id = 0;
    bool is_primary = false;
    bool is_taken = false; // by another output
    // The places that it can have between the primary plane and the cursor.
    int64_t lowest = 0;
    int64_t highest = 0;
    std::vector<Format> formats; // empty if it does not say
    std::vector<Transform> transforms{Transform::normal};
    std::vector<Yuv> conversions;
    bool has_nearest = false;
    int64_t least_side = 1;
};

// For a copy, from those that the renderer can draw into and those that the display can show.
std::optional<uint64_t> common_modifier(const std::vector<uint64_t> &drawn,
                                        const std::vector<uint64_t> &shown);

struct Device;
struct Shape;

// What a test does not tell of a device. drivers.cpp has them all.
struct Driver {
    const char *name;
    const char *rule; // what it is trusted with, in words
    // Why the plane must not get the shape. Null if the driver is trusted with nothing.
    std::optional<Reason> (*objection)(const Device &, const Plane &, const Shape &);
};

struct Device {
    std::optional<Reason> unusable;
    const Driver *driver = nullptr; // null takes each test at its word
    PixelSize screen;
    bool has_cursor = false;   // the hardware's, in sight
    std::vector<Plane> planes; // lowest first
    bool has_order = true;     // else nobody knows which of two overlays is on top
    bool tears = false;        // which drivers do on the primary plane only
    uint64_t generation = 0;   // changes when earlier tests may no longer hold

    bool has_overlays() const;
    bool is_listed() const { return driver == nullptr || driver->objection != nullptr; }
};

// All that a device's answer may depend on.
struct Shape {
    const void *surface = nullptr;
    Format format;
    BufferSize buffer;
    BufferRect from;
    PixelRect to;
    Transform transform = Transform::normal; // turns `from` the way `to` lies
    Filter filter = Filter::linear;
    Yuv yuv;
    bool opaque = true;

    bool operator==(const Shape &) const = default;
    bool is_scaled() const;
    bool is_shrunk() const; // on either axis
    // Whether a plane's default filter will do.
    bool takes_any_plane() const;
};

// Something that a frame shows. With no surface it only covers `shape.to`.
struct Item {
    Shape shape;
    bool is_copy = false;
    std::optional<Reason> obstacle;
    bool trusts_device = false; // whatever is known of its driver
};

// Why the driver must not be given the item on this plane, even if that passes a test.
std::optional<Reason> objection_to(const Device &device, const Plane &plane, const Item &item);

// All that shows on black, bottom first.
using Stack = std::vector<Item>;

struct Placement {
    size_t item = 0;
    uint32_t plane = 0;
    int64_t zpos = 0;
    Shape shape; // with the format that the plane is to take the buffer for

    // Other things in the stack come and go.
    bool operator==(const Placement &other) const {
        return plane == other.plane && zpos == other.zpos && shape == other.shape;
    }
};

// Bottom first.
using Placements = std::vector<Placement>;

struct Plan {
    std::vector<Reason> reasons; // one for each item
    Placements placements;
};

Plan assign(const Device &device, const Stack &stack,
            const std::function<bool(const Placements &)> &test);

} // namespace wlfit::planes
