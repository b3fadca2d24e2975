#include "shading/window_shaders.hpp"

#include "scene/limits.hpp"
#include "shading/window_shader.hpp"

#include <map>

namespace wlfit {
namespace {

// Empty unless it is scaled and names some.
std::string shaders_of(const Window &window) {
    const bool has_input = window.tree() != nullptr && window.tree()->shader_input();
    return has_input ? window.decision().settings.shader.value_or("") : "";
}

} // namespace

struct WindowShaders::Running {
    shading::WindowShader::Shared shared;
    std::map<uint32_t, shading::WindowShader> by_window;

    shading::WindowShader *find(uint32_t id) {
        const auto found = by_window.find(id);
        return found != by_window.end() ? &found->second : nullptr;
    }
};

WindowShaders::WindowShaders(wl_event_loop *loop, Windows &windows, ScaledSurfaces &scaled,
                             std::string config_file)
    : running_(new Running{{loop, scaled, std::move(config_file)}}) {
    windows.on_update().connect_first(update_, [this](const Window &window) { follow(window); });
    windows.on_remove().connect(
        remove_, [this](const Window &window) { running_->by_window.erase(window.id()); });
    scaled.hints().images().on_frame().connect(frame_, [this](uint32_t id) {
        if (shading::WindowShader *shader = running_->find(id)) {
            shader->frame_drawn();
        }
    });
}

WindowShaders::~WindowShaders() = default;

void WindowShaders::follow(const Window &window) {
    const std::string shaders = shaders_of(window);
    auto &all = running_->by_window;
    if (const auto *old = running_->find(window.id()); old && old->shaders() != shaders) {
        all.erase(window.id());
    }
    if (!shaders.empty() && (all.contains(window.id()) || all.size() < max_shaded_windows)) {
        all.try_emplace(window.id(), running_->shared, window, shaders)
            .first->second.window_changed();
    }
}

std::optional<ShaderStatus> WindowShaders::status_of(const Window &window) const {
    if (const shading::WindowShader *shader = running_->find(window.id())) {
        return shader->status();
    }
    if (shaders_of(window).empty()) {
        return std::nullopt;
    }
    return ShaderStatus{.state = ShaderStatus::State::failed,
                        .problems = {{.cause = std::to_string(max_shaded_windows) +
                                               " other windows have shaders, which is the limit"}}};
}

bool WindowShaders::have_answered(const Window &window) const {
    const shading::WindowShader *shader = running_->find(window.id());
    return shader == nullptr || shader->has_answered();
}

} // namespace wlfit
