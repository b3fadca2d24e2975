// Tells whoever has run a program what is wrong with its shaders. The compositor's log has that
// too, but few people see it.
#pragma once

#include "rules/settings.hpp"

namespace wlfit::ctl {

class LaunchedShader {
public:
    explicit LaunchedShader(Settings launch);

    // For poll(): -1 once there is nothing more to wait for.
    int milliseconds_to_next_look() const;
    void look();

private:
    Settings launch_;
    int looks_left_;
};

// Whether the compositor at the other end writes where this process does.
bool shares_standard_error(int connection);

} // namespace wlfit::ctl
