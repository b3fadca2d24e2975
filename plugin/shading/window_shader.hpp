// One window's user shaders: when they run, and what shows meanwhile.
//
// One picture is with wlfit-shader at a time, and at most one goes for each frame that has the
// window in sight. Those that the client draws in between are dropped, all but the last. The
// result brings the next frame, and so paces the client, but only down to ten frames a second.
#pragma once

#include "shading/exchange.hpp"
#include "shading/status.hpp"
#include "window/window.hpp"

namespace wlfit::shading {

class WindowShader {
public:
    struct Shared {
        wl_event_loop *loop;
        ScaledSurfaces &scaled;
        std::string config_file;
        Reaper reaper{loop};
    };

    WindowShader(Shared &shared, const Window &window, std::string shaders);
    ~WindowShader() { hide(); }
    WindowShader(const WindowShader &) = delete;
    WindowShader &operator=(const WindowShader &) = delete;

    const std::string &shaders() const { return shaders_; }
    const ShaderStatus &status() const { return status_; }
    // Whether the status is that of the window's present settings.
    bool has_answered() const;

    void window_changed() { advance_.schedule(); }
    void frame_drawn();

private:
    enum class Stage {
        stopped,
        loading,
        ready,
        drawing,
        broken, // until a file is saved or the options change
    };

    // What the shaders are asked, apart from the picture.
    struct Recipe {
        PixelSize input;
        PixelSize output;
        Filter filter;
        bool is_opaque;
        std::string options;
        const char *obstacle;

        bool operator==(const Recipe &) const = default;
    };

    std::string options() const { return window_.decision().settings.shader_options.value_or(""); }
    void advance();
    const wlr_scene_output *shown_on() const;
    void start(const char *mode);
    void submit(const ShaderInput &input);
    void handle_report(const Report *report);
    void handle_result(const Report &report);
    void handle_deadline();
    void give_up(const std::string &cause);
    void stop();
    void hide() { shared_.scaled.hints().images().remove(window_.id()); }
    void set_status(ShaderStatus::State state, std::vector<ShaderProblem> problems);

    Shared &shared_;
    const Window &window_;
    const std::string shaders_;
    ShaderStatus status_;
    Stage stage_ = Stage::stopped;
    std::string broken_with_; // options

    wlr_renderer *renderer_ = nullptr;
    std::optional<Process> process_;
    std::vector<uint64_t> modifiers_;
    int64_t longest_side_ = 0;
    std::optional<Exchange> exchange_;

    // Of the last job.
    std::optional<Recipe> recipe_;
    ShaderInput input_;
    uint64_t redraws_ = 0;
    bool is_new_recipe_ = false; // so it may have to compile
    bool is_late_ = false;
    bool has_had_frame_ = true;

    uint64_t seen_redraws_ = 0;
    bool awaits_frame_ = false;

    Idle advance_;
    Timer deadline_;
    Timer frame_due_;
    Listener renderer_destroy_;
};

} // namespace wlfit::shading
