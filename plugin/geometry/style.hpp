// What can be chosen about how a picture meets its target.
#pragma once

#include "geometry/transform.hpp"

#include <cstdint>
#include <optional>

namespace wlfit {

// Modes, alignments and filters are numbered as in the protocol.
enum class Mode : uint32_t { off, stretch, fit, one_to_one, fill, integer, integer_up };
enum class Align : uint32_t { min = 1, center, max };
enum class Filter : uint32_t { automatic, nearest, linear, sharp, detail };

// Of Filter::detail, from 0 to 1.
inline constexpr float default_sharpness = 0.5F;

struct Gravity {
    Align x = Align::center;
    Align y = Align::center;

    bool operator==(const Gravity &) const = default;
};

struct Color {
    uint8_t red = 0;
    uint8_t green = 0;
    uint8_t blue = 0;

    bool operator==(const Color &) const = default;
};

struct Aspect {
    int64_t width = 1;
    int64_t height = 1;

    bool operator==(const Aspect &) const = default;
};

// In logical units.
struct Margins {
    int64_t top = 0;
    int64_t right = 0;
    int64_t bottom = 0;
    int64_t left = 0;

    bool operator==(const Margins &) const = default;
};

struct Style {
    Mode mode = Mode::fit;
    Gravity gravity;
    Filter filter = Filter::automatic;
    Color background;
    std::optional<Aspect> aspect;
    Margins margins;
    float sharpness = default_sharpness;
    Margins crop; // in the surface's own units
    Transform rotation = Transform::normal;
    std::optional<double> max_scale;

    bool operator==(const Style &) const = default;
};

} // namespace wlfit
