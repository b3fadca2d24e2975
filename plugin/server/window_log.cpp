#include "server/window_log.hpp"

#include "server/describe.hpp"

namespace wlfit {

WindowLog::WindowLog(Windows &windows, const Presentations &presentations,
                     const WindowShaders &shaders) {
    windows.on_update().connect(update_, [this, &presentations, &shaders](const Window &window) {
        if (!window.is_mapped()) {
            return;
        }
        const std::string line = log_line(describe(window, presentations, shaders));
        if (std::exchange(last_lines_[window.id()], line) != line) {
            fprintf(stderr, "wlfit: %s\n", line.c_str());
        }
    });
    windows.on_remove().connect(remove_,
                                [this](const Window &window) { last_lines_.erase(window.id()); });
}

} // namespace wlfit
