#include "output/output.hpp"

#include "render/deferred_reset.hpp"
#include "wlr/internals.hpp"
#include "wlr/scan_out.hpp"

namespace wlfit {
namespace {

constexpr uint32_t geometry_fields =
    WLR_OUTPUT_STATE_MODE | WLR_OUTPUT_STATE_SCALE | WLR_OUTPUT_STATE_TRANSFORM;

bool has(const wlr_output_state &state, uint32_t fields) {
    return (state.committed & fields) != 0;
}

bool turns_off(const wlr_output_state &state) {
    return has(state, WLR_OUTPUT_STATE_ENABLED) && !state.enabled;
}

Transform transform_after(const wlr_output &output, const wlr_output_state &state) {
    return transform_of(has(state, WLR_OUTPUT_STATE_TRANSFORM) ? state.transform
                                                               : output.transform);
}

Grid grid_after(const wlr_scene_output &scene_output, const wlr_output_state &state) {
    const wlr_output &output = *scene_output.output;
    PixelSize mode{output.width, output.height};
    if (has(state, WLR_OUTPUT_STATE_MODE)) {
        mode = state.mode_type == WLR_OUTPUT_STATE_MODE_FIXED
                   ? PixelSize{state.mode->width, state.mode->height}
                   : PixelSize{state.custom_mode.width, state.custom_mode.height};
    }
    return {{scene_output.x, scene_output.y},
            turned(mode, transform_after(output, state)),
            has(state, WLR_OUTPUT_STATE_SCALE) ? state.scale : output.scale};
}

bool is_on(const wlr_surface &surface, const wlr_output *output) {
    const wlr_surface_output *each = nullptr;
    wl_list_for_each(each, &surface.current_outputs, link) {
        if (each->output == output) {
            return true;
        }
    }
    return false;
}

} // namespace

Output::Output(Outputs &outputs, wlr_scene_output *scene_output)
    : outputs_(outputs), scene_output_(scene_output), pool_(output()->event_loop), renderer_(pool_),
      offload_(
          *scene_output, pool_,
          [&outputs](const wlr_surface *surface) { return outputs.plane_settings_.of(surface); },
          [&outputs](wlr_surface *surface) { outputs.updater_.presentation_changed(surface); }),
      shaded_(*scene_output, outputs.hints_.images()) {
    commit_.connect(output()->events.commit, [this](void *data) {
        handle_commit(*static_cast<wlr_output_event_commit *>(data)->state);
    });
    destroy_.connect(scene_output->events.destroy, [this] {
        outputs_.all_.for_each([](Output &each) { each.was_alone_ = false; });
        outputs_.all_.erase(scene_output_);
    });
}

bool Output::is_alone() const {
    const wl_list &outputs = scene_output_->scene->outputs;
    return outputs.next == outputs.prev;
}

bool Output::has_nothing_to_do() const {
    const FrameUpdater &updater = outputs_.updater_;
    const bool rules_hold = !updater.has_rule_for_an_output() || (was_alone_ && is_alone());
    return updater.is_idle() && rules_hold && !has_paint_nodes_ && offload_.is_idle();
}

bool Output::build_state(wlr_output_state *state, const wlr_scene_output_state_options *options) {
    in_sight_.reset();
    const bool built = turns_off(*state) || has_nothing_to_do()
                           ? wlr_scene_output_build_state(scene_output_, state, options)
                           : build_frame(state, options);
    fringe_.erase_from(*output(), *state);
    return built;
}

bool Output::commit_state(const wlr_output_state *state) {
    return !has_paint_nodes_ && offload_.is_idle() ? wlr_output_commit_state(output(), state)
                                                   : commit_frame(state);
}

bool Output::build_frame(wlr_output_state *state, const wlr_scene_output_state_options *options) {
    const Grid grid = grid_after(*scene_output_, *state);
    outputs_.updater_.before_frame(*scene_output_, grid);
    was_alone_ = output()->enabled && is_alone();
    in_sight_.reset();

    DeferredReset reset(output()->renderer);
    const bool built = draw_frame(grid, state, options);
    if (!reset.tell_host()) {
        return built;
    }
    // Nothing that was drawn can be trusted.
    add_frame_damage(*scene_output_, PixelRegion(PixelRect::at({}, grid.pixels)));
    wlr_output_schedule_frame(output());
    return false;
}

bool Output::draw_frame(const Grid &grid, wlr_output_state *state,
                        const wlr_scene_output_state_options *options) {
    Frame frame(outputs_.hints_, *scene_output_->scene, grid, transform_after(*output(), *state));
    shaded_.note(frame);
    const bool had_paint_nodes = std::exchange(has_paint_nodes_, !frame.empty());
    return offload_.build(frame, *state, options, [&] {
        // What was painted in the fringe must also be painted over, after its window has gone.
        if (frame.has_fringe() && (had_paint_nodes || has_paint_nodes_)) {
            add_frame_damage(*scene_output_, frame.with_fringe(frame_damage(*scene_output_)));
        }
        fringe_.will_paint(frame);
        if (has_paint_nodes_) {
            return renderer_.build_state(frame, scene_output_, state, options);
        }
        renderer_.free_buffers();
        return wlr_scene_output_build_state(scene_output_, state, options);
    });
}

bool Output::commit_frame(const wlr_output_state *state) {
    if (has_paint_nodes_ && output()->enabled && reconfigures(*state) &&
        !has(*state, WLR_OUTPUT_STATE_BUFFER) && !turns_off(*state)) {
        OutputState drawn;
        if (wlr_output_state_copy(&drawn, state) && build_state(&drawn, nullptr) &&
            wlr_output_commit_state(output(), &drawn)) {
            return true;
        }
    }
    const Offload::Result result = offload_.commit(*state);
    if (result != Offload::Result::needs_compositing) {
        return result == Offload::Result::done;
    }
    OutputState again;
    const bool worked = wlr_output_state_copy(&again, state) && build_state(&again, nullptr) &&
                        offload_.commit(again) == Offload::Result::done;
    if (!worked) {
        offload_.forgive();
    }
    return worked;
}

bool Output::is_in_sight(const wlr_surface &surface) {
    if (!in_sight_) {
        in_sight_.emplace();
        const LayoutRect box = grid_of(*scene_output_).box();
        for_each_buffer(scene_output_->scene->tree.node, [&](wlr_scene_buffer &node, LayoutPoint) {
            if (node.buffer != nullptr && !is_covered(node.node, box)) {
                // sway's copies of a window have its buffers and no surface.
                in_sight_->insert({surface_of(node.node), node.buffer});
            }
        });
    }
    return in_sight_->contains(&surface) ||
           (surface.buffer != nullptr && in_sight_->contains(surface.buffer));
}

PresentationInfo Output::shown(const wlr_surface *surface) {
    const planes::Reason reason =
        scanned_out_.get() == surface ? planes::Reason::whole_frame : offload_.reason_for(surface);
    PresentationInfo info{Presentation::composited,
                          has_overlays(offload_.device(), outputs_.plane_settings_.of(surface)),
                          text_of(reason)};
    if (!is_in_sight(*surface)) {
        info.presentation = Presentation::none;
    } else if (scanned_out_.get() == surface || is_on_primary(reason)) {
        info.presentation = Presentation::scanout;
    } else if (is_on_plane(reason)) {
        info.presentation = Presentation::overlay;
    }
    info.filter_fallback = renderer_.filter_fallback(surface);
    return info;
}

OutputInfo Output::info() {
    const ShaderPass *shader = renderer_.shader_pass_for(*output());
    return {.name = output()->name,
            .backend = backend_name_of(output()),
            .scale = output()->scale,
            .renderer = name_of(output()->renderer),
            .gpu = shader != nullptr ? std::optional(shader->gpu()) : std::nullopt,
            .shader_failure = shader != nullptr ? shader->failure() : nullptr,
            .driver = drm_driver_of(output()),
            .device = offload_.device()};
}

void Output::handle_commit(const wlr_output_state &state) {
    if (has(state, geometry_fields)) {
        outputs_.updater_.output_resized();
    }
    if (turns_off(state)) {
        was_alone_ = false;
    }
    if (has(state, WLR_OUTPUT_STATE_BUFFER)) {
        note_scan_out(state.buffer);
    }
}

void Output::note_scan_out(wlr_buffer *buffer) {
    // wlroots 0.18 commits a surface's wrapper, and later releases the client's buffer inside it.
    const auto is_shown = [&](const wlr_surface *surface) {
        return surface != nullptr && surface->buffer != nullptr &&
               (&surface->buffer->base == buffer || surface->buffer->source == buffer);
    };
    wlr_surface *before = scanned_out_.get();
    if (before != nullptr ? is_shown(before) : !is_scanning_out(*scene_output_)) {
        return;
    }
    wlr_surface *now = nullptr;
    for_each_buffer(scene_output_->scene->tree.node, [&](wlr_scene_buffer &node, LayoutPoint) {
        if (is_shown(surface_of(node.node))) {
            now = surface_of(node.node);
        }
    });
    scanned_out_.reset(now);
    for (wlr_surface *changed : {before, now}) {
        if (changed != nullptr) {
            outputs_.updater_.presentation_changed(changed);
        }
    }
}

Outputs::Outputs(wl_event_loop *loop, FrameUpdater &updater, DrawHints &hints,
                 Presentations &presentations, const Roles &roles, Windows &windows,
                 const Policy &policy)
    : updater_(updater), hints_(hints), presentations_(presentations),
      plane_settings_(loop, roles, windows, policy,
                      [this] { all_.for_each([](Output &each) { each.follow_settings(); }); }) {
    presentations.set_source([this](const wlr_surface *surface) { return shown(surface); });
}

Outputs::~Outputs() {
    presentations_.set_source(nullptr);
}

bool Outputs::commit_state(wlr_output *output, const wlr_output_state *state) {
    Output *found = all_.find_if([&](const Output &each) { return each.output() == output; });
    if (all_.empty()) {
        not_yet_drawn_.reset(output);
    }
    return found != nullptr ? found->commit_state(state) : wlr_output_commit_state(output, state);
}

std::vector<OutputInfo> Outputs::info() const {
    std::vector<OutputInfo> all;
    all_.for_each([&](Output &each) {
        if (each.output()->enabled && each.output()->renderer != nullptr) {
            all.push_back(each.info());
        }
    });
    std::ranges::sort(all, {}, &OutputInfo::name);
    return all;
}

PresentationInfo Outputs::shown(const wlr_surface *surface) const {
    // Of the outputs that it is on, else of all, the one that does most for it.
    std::optional<std::tuple<bool, Presentation, bool>> best;
    PresentationInfo shown{Presentation::none, false, text_of(planes::Reason::not_drawn)};
    if (all_.empty() && not_yet_drawn_.get() != nullptr) {
        shown.overlays =
            has_overlays(planes_of(not_yet_drawn_.get())->device(), plane_settings_.of(surface));
    }
    all_.for_each([&](Output &each) {
        const PresentationInfo here = each.shown(surface);
        const std::tuple rank{is_on(*surface, each.output()), here.presentation, here.overlays};
        if (each.output()->enabled && rank > best) {
            best = rank;
            shown = here;
        }
    });
    return shown;
}

} // namespace wlfit
