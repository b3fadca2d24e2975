// For --verbose: one line on standard error for each change of a window.
#pragma once

#include "shading/window_shaders.hpp"

namespace wlfit {

class WindowLog {
public:
    WindowLog(Windows &windows, const Presentations &presentations, const WindowShaders &shaders);

private:
    std::unordered_map<uint32_t, std::string> last_lines_;
    Listener update_;
    Listener remove_;
};

} // namespace wlfit
