// Gives user shaders to the windows whose settings name some.
#pragma once

#include "shading/status.hpp"
#include "window/windows.hpp"

namespace wlfit {

class WindowShaders {
public:
    // Names are looked up beside `config_file`, which may be empty.
    WindowShaders(wl_event_loop *loop, Windows &windows, ScaledSurfaces &scaled,
                  std::string config_file);
    ~WindowShaders();
    WindowShaders(const WindowShaders &) = delete;
    WindowShaders &operator=(const WindowShaders &) = delete;

    // Empty if the window has no shader.
    std::optional<ShaderStatus> status_of(const Window &window) const;
    // Whether that status is of its present settings.
    bool have_answered(const Window &window) const;

private:
    struct Running;

    void follow(const Window &window);

    std::unique_ptr<Running> running_;
    Listener update_;
    Listener remove_;
    Listener frame_;
};

} // namespace wlfit
