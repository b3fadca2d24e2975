// Keeps a surface off the planes while it is being resized. Each size would take a test commit, for
// which amdgpu locks the whole card and waits for every output's page flip, and a new copy.
//
// One change is tried at once. From a second that soon follows it, the surface is composited until
// its size has held.
#pragma once

#include "planes/assignment.hpp"
#include "planes/backoff.hpp"

#include <unordered_map>

namespace wlfit::planes {

class Settling {
public:
    static constexpr Time hold{200};

    // Gives each such item its obstacle. Returns when the first of them will have held.
    std::optional<Time> hold_back(Stack &stack, Time now);

private:
    struct Sizes {
        BufferSize from;
        PixelSize to;
        Time since;
        bool followed_another = false;
    };

    std::unordered_map<const void *, Sizes> sizes_;
};

} // namespace wlfit::planes
