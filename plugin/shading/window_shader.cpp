#include "shading/window_shader.hpp"

#include "render/deferred_reset.hpp"
#include "shading/compose.hpp"

#include <xf86drm.h>

namespace wlfit::shading {
namespace {

using State = ShaderStatus::State;

// While a new recipe compiles, the last image stands in for this long, and then the filter does.
constexpr int stand_in_milliseconds = 1000;
// A first image that takes longer than this is no longer the window's.
constexpr int late_milliseconds = 100;
constexpr int most_milliseconds_to_frame = 100;
constexpr int most_seconds_to_compile = 120;
constexpr int most_seconds_to_draw = 10;
// A client that maps and unmaps a window must not start processes faster than they end.
constexpr size_t most_dying = 16;

// Empty under pixman. Its descriptor is not passed on, as that may have the right to set modes.
std::string drm_node_of(wlr_renderer *renderer) {
    const int drm = wlr_renderer_get_drm_fd(renderer);
    char *render = drm >= 0 ? drmGetRenderDeviceNameFromFd(drm) : nullptr;
    const std::unique_ptr<char, void (*)(void *)> name(
        render != nullptr || drm < 0 ? render : drmGetDeviceNameFromFd2(drm), free);
    return name ? name.get() : "";
}

std::vector<ShaderProblem> problems_in(const Report &report) {
    std::vector<ShaderProblem> problems;
    for (const Report::Problem &each : std::span(report.problems, report.problem_count)) {
        problems.push_back({{each.file, strnlen(each.file, sizeof each.file)},
                            each.line,
                            {each.cause, strnlen(each.cause, sizeof each.cause)}});
    }
    return problems;
}

} // namespace

WindowShader::WindowShader(Shared &shared, const Window &window, std::string shaders)
    : shared_(shared), window_(window), shaders_(std::move(shaders)),
      advance_(shared.loop, [this] { advance(); }),
      deadline_(shared.loop, [this] { handle_deadline(); }), frame_due_(shared.loop, [this] {
          awaits_frame_ = false;
          if (const wlr_scene_output *output = shown_on()) {
              wlr_output_schedule_frame(output->output);
          }
      }) {}

const wlr_scene_output *WindowShader::shown_on() const {
    const SurfaceTree *tree = window_.tree();
    return tree != nullptr ? output_at(tree->scene(), window_.content_box()) : nullptr;
}

bool WindowShader::has_answered() const {
    return status_.state != State::starting && !advance_.is_scheduled() &&
           (stage_ != Stage::drawing || !is_new_recipe_);
}

void WindowShader::frame_drawn() {
    has_had_frame_ = true;
    if (std::exchange(awaits_frame_, false)) {
        frame_due_.start(0);
    }
    advance_.schedule();
}

void WindowShader::advance() {
    // A stale tree may name surfaces that are gone, and is about to be refreshed.
    const SurfaceTree *tree = window_.tree();
    if (tree == nullptr || tree->is_stale() || !tree->shader_input()) {
        return;
    }
    const wlr_scene_output *scene_output = shown_on();
    if (scene_output == nullptr || scene_output->output->renderer == nullptr) {
        return;
    }
    if (std::exchange(seen_redraws_, tree->redraws()) != tree->redraws() &&
        !std::exchange(awaits_frame_, true)) {
        frame_due_.start(most_milliseconds_to_frame);
    }
    const wlr_output &output = *scene_output->output;
    if (output.renderer != renderer_ || (stage_ == Stage::broken && broken_with_ != options())) {
        stop();
        renderer_ = output.renderer;
        // After a GPU reset the host replaces its renderer.
        renderer_destroy_.connect(renderer_->events.destroy, [this] {
            renderer_destroy_.disconnect();
            renderer_ = nullptr;
            stop();
            advance_.schedule();
        });
    }
    if (stage_ == Stage::stopped && shared_.reaper.dying() > most_dying) {
        deadline_.start(late_milliseconds);
    } else if (stage_ == Stage::stopped) {
        stage_ = Stage::loading;
        deadline_.start(1000 * most_seconds_to_compile);
        start("run");
    } else if (stage_ == Stage::ready) {
        if (!exchange_) {
            exchange_.emplace(shared_.loop, output, modifiers_);
        }
        // The host may destroy the renderer when it hears, which must not be inside a pass.
        const DeferredReset reset(renderer_);
        submit(*tree->shader_input());
    }
}

void WindowShader::start(const char *mode) {
    try {
        process_.emplace(
            shared_.loop, shared_.reaper,
            std::vector<std::string>{mode, shared_.config_file, drm_node_of(renderer_), shaders_},
            [this](const Report *report) { handle_report(report); });
    } catch (const std::runtime_error &error) {
        deadline_.start(0);
        stage_ = Stage::broken;
        broken_with_ = options();
        set_status(State::failed, {{.cause = error.what()}});
    }
}

void WindowShader::submit(const ShaderInput &input) {
    const Recipe recipe{input.size,   input.output,
                        input.filter, input.is_opaque,
                        options(),    why_not_composed(input, shared_.scaled, longest_side_)};
    const uint64_t redraws = window_.tree()->redraws();
    const bool is_new_picture = redraws != redraws_ || input != input_;
    const bool is_wanted = status_.state == State::starting ||
                           (status_.state == State::running && is_new_picture && has_had_frame_);
    if (!exchange_ || (recipe == recipe_ && !is_wanted)) {
        return;
    }
    is_new_recipe_ = std::exchange(recipe_, recipe) != recipe;
    input_ = input;
    redraws_ = redraws;
    has_had_frame_ = is_late_ = false;
    try {
        if (recipe.obstacle != nullptr) {
            throw std::runtime_error(recipe.obstacle);
        }
        Job job;
        recipe.options.copy(job.options, max_shader_options_bytes);
        if (process_) {
            exchange_->send(*process_, job, input, shared_.scaled, is_new_recipe_);
        }
        stage_ = Stage::drawing;
        const int patience =
            status_.state == State::running ? stand_in_milliseconds : late_milliseconds;
        deadline_.start(is_new_recipe_ ? patience : 1000 * most_seconds_to_draw);
    } catch (const std::runtime_error &error) {
        set_status(State::failed, {{.cause = error.what()}});
    }
}

void WindowShader::handle_report(const Report *report) {
    if (report == nullptr) {
        if (stage_ != Stage::broken) {
            give_up("wlfit-shader has crashed or been ended");
        }
        return;
    }
    deadline_.start(0);
    advance_.schedule();
    if (report->kind == Report::Kind::saved) {
        stop();
    } else if (stage_ == Stage::drawing) {
        stage_ = Stage::ready;
        handle_result(*report);
    } else if (stage_ == Stage::loading && report->kind == Report::Kind::ready) {
        stage_ = Stage::ready;
        modifiers_.assign(report->modifiers, report->modifiers + report->modifier_count);
        longest_side_ = report->longest_side;
    } else if (stage_ == Stage::loading) {
        stage_ = Stage::broken;
        broken_with_ = options();
        set_status(State::failed, problems_in(*report));
    }
}

void WindowShader::handle_result(const Report &report) {
    if (report.kind != Report::Kind::drawn || !exchange_) {
        set_status(report.kind == Report::Kind::skipped ? State::skipped : State::failed,
                   problems_in(report));
        return;
    }
    status_.pictures++;
    // The filter has shown newer pictures meanwhile, and the window must not go back to this one.
    if (is_late_ && window_.tree() != nullptr && window_.tree()->redraws() != redraws_) {
        set_status(State::starting, problems_in(report));
        return;
    }
    try {
        if (const std::optional<ShadedImage> image = exchange_->receive()) {
            shared_.scaled.hints().images().set(window_.id(), *image);
            set_status(State::running, problems_in(report));
        } else {
            input_ = {}; // so that it goes again
            has_had_frame_ = true;
        }
    } catch (const std::runtime_error &error) {
        set_status(State::failed, {{.cause = error.what()}});
    }
}

void WindowShader::handle_deadline() {
    if (stage_ == Stage::stopped) {
        advance();
    } else if (stage_ == Stage::drawing && !is_new_recipe_) {
        give_up("it took more than " + std::to_string(most_seconds_to_draw) + " s for one picture");
    } else if (stage_ == Stage::drawing && !std::exchange(is_late_, true)) {
        set_status(State::starting, status_.problems);
        deadline_.start(1000 * most_seconds_to_compile);
    } else {
        give_up("it was not ready after " + std::to_string(most_seconds_to_compile) + " s");
    }
}

// Another process only watches the files.
void WindowShader::give_up(const std::string &cause) {
    stop();
    stage_ = Stage::broken;
    broken_with_ = options();
    set_status(State::failed, {{shaders_, 0, cause}});
    start("watch");
}

void WindowShader::stop() {
    set_status(State::starting, {});
    stage_ = Stage::stopped;
    deadline_.start(0);
    process_.reset();
    exchange_.reset();
    recipe_.reset();
}

void WindowShader::set_status(State state, std::vector<ShaderProblem> problems) {
    if (state != State::running) {
        hide();
    }
    if (problems != status_.problems) {
        for (const ShaderProblem &problem : problems) {
            fprintf(stderr, "wlfit: shader: %s\n", problem.text().c_str());
        }
    }
    status_.state = state;
    status_.problems = std::move(problems);
}

} // namespace wlfit::shading
