#include "kms/offload.hpp"

#include "kms/device.hpp"
#include "wlr/convert.hpp"
#include "wlr/internals.hpp"

namespace wlfit {
namespace {

using planes::Reason;
using planes::Step;
using planes::Time;
using planes::Use;

// A recorder locks the output anew for each frame.
constexpr Time capture_hold{250};
constexpr int stall_milliseconds = 500;
constexpr int most_retries_after_modeset = 3;

Time now() {
    return std::chrono::duration_cast<Time>(std::chrono::steady_clock::now().time_since_epoch());
}

bool reconfigures(const wlr_output_state &state) {
    return state.allow_reconfiguration ||
           (state.committed &
            (WLR_OUTPUT_STATE_ENABLED | WLR_OUTPUT_STATE_MODE | WLR_OUTPUT_STATE_RENDER_FORMAT |
             WLR_OUTPUT_STATE_SCALE | WLR_OUTPUT_STATE_TRANSFORM)) != 0;
}

// Whether another buffer could never get the surface a plane.
bool is_hopeless(Reason reason) {
    return reason == Reason::popup || reason == Reason::opacity || reason == Reason::filter ||
           reason == Reason::color || reason == Reason::explicit_sync ||
           reason == Reason::fractional_source;
}

} // namespace

Offload::Offload(wlr_scene_output &scene_output, bool enabled,
                 std::function<void(wlr_surface *)> on_change)
    : scene_output_(scene_output), enabled_(enabled), on_change_(std::move(on_change)),
      layers_(output()),
      repaint_(output()->event_loop, [this] { wlr_output_schedule_frame(output()); }),
      stall_(output()->event_loop, [this] { handle_stall(); }) {}

const planes::Device &Offload::device() {
    if (!device_) {
        device_ = enabled_ ? device_of(output()) : planes::Device{.unusable = Reason::turned_off};
    }
    return *device_;
}

Reason Offload::reason_for(const wlr_surface *surface) {
    const PlaneSurface *plane_surface = surfaces_.find(surface);
    return plane_surface != nullptr ? plane_surface->reason
                                    : device().unusable.value_or(Reason::not_drawn);
}

PlaneSurface &Offload::state_of(wlr_surface *surface) {
    return surfaces_.find_or_add(surface, surface, [this, surface] { surfaces_.erase(surface); });
}

std::optional<Reason> Offload::veto(const wlr_output_state &state,
                                    const wlr_scene_output_state_options *options) {
    if (is_being_captured(*output())) {
        captured_until_ = now() + capture_hold;
    }
    if (reconfigures(state) || (options != nullptr && options->swapchain != nullptr)) {
        return Reason::modeset;
    }
    if (now() < captured_until_) {
        return Reason::capture;
    }
    if (has_software_cursor(*output())) {
        return Reason::software_cursor;
    }
    if (alters_whole_frame(scene_output_, options)) {
        return Reason::host_effect;
    }
    return host_tears_ || state.tearing_page_flip ? std::optional(Reason::tearing) : std::nullopt;
}

void Offload::plan(Frame &frame, const wlr_output_state &state,
                   const wlr_scene_output_state_options *options) {
    pending_.reset();
    if ((frame.empty() && is_idle()) || !has_planes()) {
        return;
    }
    if (!precommit_.connected()) {
        precommit_.connect(output()->events.precommit, [this](void *data) {
            handle_precommit(*static_cast<wlr_output_event_precommit *>(data)->state);
        });
    }

    Candidates found = frame.empty() ? Candidates{} : find_candidates(frame, scene_output_);
    const std::optional<Reason> vetoed = veto(state, options);
    negotiate(found, vetoed);
    correct_damage(found);
    if (!vetoed) {
        give_hints(found);
    }
    for (size_t i = 0; i < found.stack.size(); i++) {
        if (pending_->plan.steps[i].use == Use::plane) {
            wlr_scene_buffer &node = *found.sources[i].paint->node;
            frame.leave_to_plane(node);
            announce_sample(node, scene_output_, !found.stack[i].is_copy);
        }
    }
}

// Ends, because each round that does not rules out a surface.
void Offload::negotiate(Candidates &found, std::optional<Reason> vetoed) {
    const planes::Device barred{.unusable = vetoed};
    pending_ = std::make_unique<Pending>();
    planes::Plan &plan = pending_->plan;
    while (true) {
        plan = negotiation_.plan(vetoed ? barred : device(), found.stack,
                                 has_hardware_cursor(*output()), now());
        if (!gather_entries(found)) {
            continue;
        }
        if (!plan.is_trial || !device().answers_tests) {
            break;
        }
        layers_.test(pending_->entries);
        if (hear_answer()) {
            break;
        }
    }
    if (vetoed == Reason::capture && !found.stack.empty()) {
        plan.again = captured_until_;
    }
    // A still window gets no later frame by itself. The count guards against a host that
    // configures in every frame.
    if (vetoed != Reason::modeset) {
        retries_after_modeset_ = 0;
    } else if (!found.stack.empty() && retries_after_modeset_ < most_retries_after_modeset) {
        retries_after_modeset_++;
        plan.again = now();
    }
}

bool Offload::gather_entries(Candidates &found) {
    pending_->entries.clear();
    for (size_t i = 0; i < found.stack.size(); i++) {
        const Step &step = pending_->plan.steps[i];
        if (found.sources[i].surface == nullptr) {
            continue;
        }
        PlaneSurface &plane_surface = state_of(found.sources[i].surface);
        if (step.use == Use::composite) {
            plane_surface.free_buffers();
        } else if (auto entry = plane_surface.entry_for(step, found.sources[i], *output())) {
            pending_->entries.push_back(std::move(*entry));
        } else {
            found.stack[i].obstacle = Reason::no_buffer;
            return false;
        }
    }
    return true;
}

// Returns whether the device took everything.
bool Offload::hear_answer() {
    std::vector<bool> accepted;
    auto entry = pending_->entries.begin();
    for (const Step &step : pending_->plan.steps) {
        accepted.push_back(step.use != Use::composite && (entry++)->accepted);
    }
    negotiation_.hear(pending_->plan, accepted, now());
    return std::ranges::all_of(pending_->entries, &Layers::Entry::accepted);
}

void Offload::correct_damage(const Candidates &found) {
    std::vector<planes::Shape> shapes;
    PixelRegion left_out;
    PixelRegion hidden;
    Backdrop backdrop;
    for (size_t i = 0; i < found.stack.size(); i++) {
        const Step &step = pending_->plan.steps[i];
        const CandidateSource &source = found.sources[i];
        if (step.use == Use::plane) {
            shapes.push_back(step.shape);
            left_out.add(source.upright);
            hidden.add(step.shape.opaque ? source.upright : PixelRect{});
            continue;
        }
        for (auto &[region, color] : backdrop) {
            region.subtract(PixelRegion(source.upright));
        }
        const PaintNode *paint = source.paint;
        if (paint != nullptr && paint->hint.solid && paint->node->opacity == 1) {
            backdrop.emplace_back(PixelRegion(source.upright), *paint->hint.solid);
        }
    }

    if (shapes != left_out_shapes_) {
        add_frame_damage(scene_output_, PixelRegion(left_out_).add(left_out));
    } else if (!shapes.empty()) {
        if (backdrop == backdrop_) {
            for (const auto &[region, color] : backdrop) {
                hidden.add(region);
            }
        }
        remove_frame_damage(scene_output_, hidden);
    }
    left_out_shapes_ = std::move(shapes);
    left_out_ = left_out;
    backdrop_ = std::move(backdrop);
}

void Offload::give_hints(const Candidates &found) {
    for (size_t i = 0; i < found.stack.size(); i++) {
        const CandidateSource &source = found.sources[i];
        if (source.surface == nullptr) {
            continue;
        }
        const wlr_scene_buffer &node = *source.paint->node;
        if (node.primary_output == &scene_output_ && !is_hopeless(pending_->plan.steps[i].reason)) {
            pending_->to_hint.emplace_back(source.surface, &node);
        } else {
            state_of(source.surface).hint.withdraw(*source.surface);
        }
    }
}

void Offload::built(wlr_buffer *buffer) {
    if (!pending_) {
        return;
    }
    pending_->primary.reset(buffer);
    // The scene has made a client's buffer the whole frame, which is better still.
    if (buffer != nullptr && is_scanning_out(scene_output_)) {
        pending_->entries.clear();
        pending_->to_hint.clear();
        pending_->plan.again.reset();
        for (Step &step : pending_->plan.steps) {
            step = {step.shape};
        }
    }
    // Only now, or the scene's own feedback would follow and replace it.
    for (const auto &[surface, node] : pending_->to_hint) {
        state_of(surface).hint.give(device(), scene_output_, *node, *surface);
    }
}

Offload::Result Offload::commit(const wlr_output_state &state) {
    const bool has_buffer = (state.committed & WLR_OUTPUT_STATE_BUFFER) != 0;
    const bool is_planned = has_buffer && pending_ && pending_->primary.get() == state.buffer;
    const bool keeps_picture = !has_buffer && !reconfigures(state) && !showing_.empty();
    if (!is_planned && !keeps_picture) {
        return wlr_output_commit_state(output(), &state) ? Result::done : Result::failed;
    }
    is_committing_ = true;
    const Result result = guarded([&] {
        if (is_planned) {
            return commit_frame(state);
        }
        return layers_.commit(state, showing_) ? Result::done : Result::failed;
    });
    is_committing_ = false;
    return result;
}

Offload::Result Offload::commit_frame(const wlr_output_state &state) {
    planes::Plan &plan = pending_->plan;
    std::vector<Layers::Entry> &entries = pending_->entries;
    // Drivers tear on the primary plane only. The next frame does as the host asks.
    host_tears_ = state.tearing_page_flip;
    wlr_output_state frame = state;
    frame.tearing_page_flip = host_tears_ && entries.empty() && showing_.empty();

    for (size_t i = 0; i < entries.size(); i++) {
        PlaneSurface *plane_surface =
            surfaces_.find(static_cast<const wlr_surface *>(entries[i].shape.surface));
        // DRM would keep the number of a damage blob that is gone by its next test.
        if (plane_surface != nullptr && device().answers_tests) {
            const std::optional<PixelRegion> changes = plane_surface->take_changes();
            const bool follows = i < showing_.size() && showing_[i].shape == entries[i].shape;
            entries[i].damage = follows ? changes : std::nullopt;
        }
    }
    // New layers make libliftoff search again, where it might repeat a refusal.
    if (plan.is_trial && !device().answers_tests) {
        layers_.remove();
    }

    if (!layers_.commit(frame, entries)) {
        // Even an empty state fails while another VT has the device.
        const OutputState nothing;
        if (entries.empty() || !wlr_output_test_state(output(), &nothing)) {
            return Result::failed;
        }
        negotiation_.fail(Reason::failed_commit, now());
        layers_.remove();
        showing_.clear();
        return Result::needs_compositing;
    }
    hear_answer();
    publish(plan);
    showing_ = std::move(entries);
    if (!showing_.empty() && wlr_output_is_wl(output())) {
        stall_.start(stall_milliseconds);
    }
    if (plan.again) {
        repaint_at(*plan.again);
    }
    pending_.reset();
    if (surfaces_.empty() && showing_.empty() && left_out_shapes_.empty()) {
        // Nothing is scaled here any more, so frames need cost nothing.
        precommit_.disconnect();
        device_.reset();
    }
    return Result::done;
}

// A commit that does not come through commit_frame() knows nothing of planes, and must not leave
// one on. sway sets modes that way.
void Offload::handle_precommit(const wlr_output_state &state) {
    if (is_committing_) {
        return;
    }
    if (reconfigures(state)) {
        // The output may get another CRTC, and a layer is bound to its first.
        device_.reset();
        negotiation_ = {};
    } else if ((state.committed & WLR_OUTPUT_STATE_BUFFER) == 0 && showing_.empty()) {
        return;
    }
    layers_.remove();
    showing_.clear();
    planes::Plan nothing;
    negotiation_.hear(nothing, {}, now());
    surfaces_.for_each([&](PlaneSurface &plane_surface) {
        if (is_on_plane(plane_surface.reason)) {
            plane_surface.reason = Reason::modeset;
            on_change_(plane_surface.surface);
        }
    });
    repaint_at(now());
}

// If the parent can see nothing of the window but a layer, it may never ask for another frame.
void Offload::handle_stall() {
    if (output()->frame_pending && !showing_.empty()) {
        negotiation_.fail(Reason::parent_stalled, now());
        wlr_output_schedule_frame(output());
        wlr_output_send_frame(output());
    }
}

void Offload::publish(const planes::Plan &plan) {
    surfaces_.for_each([&](PlaneSurface &plane_surface) {
        const auto step = std::ranges::find(plan.steps, plane_surface.surface,
                                            [](const Step &each) { return each.shape.surface; });
        const Reason reason = step != plan.steps.end() ? step->reason : Reason::not_drawn;
        if (std::exchange(plane_surface.reason, reason) != reason) {
            on_change_(plane_surface.surface);
        }
        if (step == plan.steps.end()) {
            plane_surface.hint.withdraw(*plane_surface.surface);
            surfaces_.erase(plane_surface.surface);
        }
    });
}

void Offload::repaint_at(Time when) {
    repaint_.start(clamp_to_int32(std::max<int64_t>(1, (when - now()).count() + 1)));
}

} // namespace wlfit
