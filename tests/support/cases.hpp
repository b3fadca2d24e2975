// The rows of data/cases.tsv.
#pragma once

#include "support/picture.hpp"

#include <optional>

namespace wlfit::test {

struct GeometryCase {
    std::string name;
    std::string mode;
    std::string gravity;
    PixelSize buffer;
    PixelSize output;
    double scale = 1;
    Box content;
    LayoutPosition point;
    std::optional<SurfacePosition> lands; // empty on a bar
};

std::vector<GeometryCase> geometry_cases();

} // namespace wlfit::test
