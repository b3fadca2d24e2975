#include "kms/offload.hpp"

#include "kms/drm.hpp"
#include "kms/layers.hpp"
#include "planes/drivers.hpp"
#include "wlr/convert.hpp"
#include "wlr/internals.hpp"

namespace wlfit {
namespace {

using planes::Plan;
using planes::Reason;
using planes::Time;
using planes::time_now;

// A recorder locks the output anew for each frame.
constexpr Time capture_hold{250};
constexpr int stall_milliseconds = 500;
constexpr int most_retries_after_modeset = 3;

bool has_buffer(const wlr_output_state &state) {
    return (state.committed & WLR_OUTPUT_STATE_BUFFER) != 0;
}

// Whether another buffer could never get the surface a plane.
bool is_hopeless(Reason reason) {
    return reason == Reason::popup || reason == Reason::opacity || reason == Reason::filter ||
           reason == Reason::color || reason == Reason::explicit_sync ||
           reason == Reason::fractional_source || reason == Reason::too_small ||
           reason == Reason::turned_off || reason == Reason::unlisted_driver;
}

// Whether all that shows is one buffer pixel on each pixel of the output.
bool is_whole_frame(const Candidates &found, const wlr_output &output) {
    return found.stack.size() == 1 && found.sources[0].is_plain &&
           !found.stack[0].shape.is_scaled() &&
           found.stack[0].shape.to.size() == PixelSize{output.width, output.height};
}

} // namespace

std::shared_ptr<OutputPlanes> planes_of(wlr_output *output) {
    std::shared_ptr<OutputPlanes> found;
    if (is_drm(output)) {
        found = drm_planes_of(output);
        found->driver = &planes::driver_named(drm_driver_of(output).name);
    } else if (shows_layers(output)) {
        found = std::make_shared<OutputLayers>(output);
        found->driver = &planes::parent_compositor();
    } else {
        found = std::make_shared<OutputPlanes>(output, Reason::no_planes);
    }
    return found;
}

bool has_overlays(const planes::Device &device, PlaneUse use) {
    return device.has_overlays() &&
           (use == PlaneUse::always || (use == PlaneUse::automatic && device.is_listed()));
}

bool reconfigures(const wlr_output_state &state) {
    return state.allow_reconfiguration ||
           (state.committed &
            (WLR_OUTPUT_STATE_ENABLED | WLR_OUTPUT_STATE_MODE | WLR_OUTPUT_STATE_RENDER_FORMAT |
             WLR_OUTPUT_STATE_SCALE | WLR_OUTPUT_STATE_TRANSFORM)) != 0;
}

Offload::Offload(wlr_scene_output &scene_output, BufferPool &pool, UseOf use_of,
                 std::function<void(wlr_surface *)> on_change)
    : scene_output_(scene_output), pool_(pool), use_of_(std::move(use_of)),
      on_change_(std::move(on_change)),
      repaint_(output()->event_loop, [this] { wlr_output_schedule_frame(output()); }),
      stall_(output()->event_loop, [this] { handle_stall(); }) {}

Offload::~Offload() {
    if (planes_) {
        planes_->withdraw();
    }
}

OutputPlanes &Offload::planes() {
    if (!planes_) {
        planes_ = planes_of(output());
        has_layers_ = dynamic_cast<OutputLayers *>(planes_.get()) != nullptr;
    }
    return *planes_;
}

Reason Offload::reason_for(const wlr_surface *surface) {
    const PlaneSurface *state = surfaces_.find(surface);
    if (state != nullptr) {
        return state->reason;
    }
    return use_of_(surface) == PlaneUse::off ? Reason::turned_off
                                             : device().unusable.value_or(Reason::not_drawn);
}

void Offload::follow_settings() {
    if (surfaces_.find_if([&](const PlaneSurface &it) { return it.use != use_of_(it.surface); })) {
        wlr_output_schedule_frame(output());
    }
}

PlaneSurface &Offload::state_of(wlr_surface *surface) {
    return surfaces_.find_or_add(surface, pool_, surface,
                                 [this, surface] { surfaces_.erase(surface); });
}

bool Offload::build(Frame &frame, const wlr_output_state &state,
                    const wlr_scene_output_state_options *options,
                    const std::function<bool()> &draw) {
    if (frame.empty() && is_idle()) {
        return draw();
    }
    if (is_idle()) {
        precommit_.connect(output()->events.precommit, [this](void *data) {
            // A commit that comes another way knows nothing of planes. sway sets modes so.
            const wlr_output_state &other = *static_cast<wlr_output_event_precommit *>(data)->state;
            if (!is_committing_ && (has_buffer(other) || reconfigures(other) || has_layers_)) {
                withdraw();
            }
        });
    }
    const std::optional<Reason> vetoed = veto(state, options);
    Candidates found =
        frame.empty() ? Candidates{} : find_candidates(frame, scene_output_, has_layers_);
    add_obstacles(found);
    const Plan plan = negotiate(found, vetoed);
    correct_damage(found, plan);
    for (const planes::Placement &place : plan.placements) {
        wlr_scene_buffer &node = *found.sources[place.item].paint->node;
        frame.leave_to_plane(node);
        announce_sample(node, scene_output_, !found.stack[place.item].is_copy);
    }

    std::vector<wlr_scene_node *> bars;
    for (const CandidateSource &source : found.black) {
        if (source.paint != nullptr) {
            bars.push_back(&source.paint->node->node);
        }
    }
    const bool allowed = scene_may_scan_out(found, plan);
    const ScanOutScope scope(*scene_output_.scene, allowed, std::move(bars));
    const bool built = draw();
    built_.reset(built ? state.buffer : nullptr);
    // Only now, or the scene's own feedback would follow and replace it.
    if (!vetoed && !is_scanning_out(scene_output_)) {
        give_hints(found, plan);
    }
    return built;
}

// Also asks for the frame that a still window needs to get back on its planes.
std::optional<Reason> Offload::veto(const wlr_output_state &state,
                                    const wlr_scene_output_state_options *options) {
    if (const std::optional<Reason> unusable = device().unusable;
        unusable && unusable != Reason::modeset) {
        return unusable;
    }
    if (is_being_captured(*output())) {
        captured_until_ = time_now() + capture_hold;
    }
    if (reconfigures(state) || (options != nullptr && options->swapchain != nullptr)) {
        // The count guards against a host that configures in every frame.
        if (retries_after_modeset_ < most_retries_after_modeset) {
            retries_after_modeset_++;
            repaint_at(time_now());
        }
        return Reason::modeset;
    }
    retries_after_modeset_ = 0;
    if (time_now() < captured_until_) {
        repaint_at(captured_until_);
        return Reason::capture;
    }
    if (alters_whole_frame(scene_output_, state, options)) {
        return Reason::host_effect;
    }
    const Time now = time_now();
    if (const std::optional<Time> next_try = negotiation_.next_try(now)) {
        repaint_at(*next_try);
    }
    return negotiation_.resting(now);
}

// Those that come from the settings and from earlier frames.
void Offload::add_obstacles(Candidates &found) {
    const Time now = time_now();
    if (has_layers_ && is_whole_frame(found, *output())) {
        found.stack[0].obstacle = Reason::whole_frame;
    }
    for (size_t i = 0; i < found.stack.size(); i++) {
        if (found.sources[i].surface == nullptr) {
            continue;
        }
        planes::Item &item = found.stack[i];
        PlaneSurface &state = state_of(found.sources[i].surface);
        state.use = use_of_(state.surface);
        item.trusts_device = state.use == PlaneUse::always;
        if (state.use == PlaneUse::off) {
            item.obstacle = Reason::turned_off;
        } else if (!item.obstacle && state.has_failed(item.shape, now)) {
            item.obstacle = Reason::no_buffer;
        }
    }
    // Where there are no planes, the frame that follows a resize would be for nothing.
    if (!device().unusable) {
        if (const std::optional<Time> end = settling_.hold_back(found.stack, now)) {
            repaint_at(*end);
        }
    }
}

// Ends, because each round that does not rules out a surface.
Plan Offload::negotiate(Candidates &found, std::optional<Reason> vetoed) {
    const planes::Device barred{vetoed};
    const planes::Device &device = vetoed ? barred : planes().device();
    negotiation_.begin_frame(device);
    Plan plan;
    std::optional<PlaneLayers> layers;
    while (!layers) {
        bool all_gathered = true;
        plan = negotiation_.plan(device, found.stack, [&](const planes::Placements &placements) {
            const std::optional<PlaneLayers> tried = gather(found, placements, false);
            all_gathered = all_gathered && tried;
            return tried ? std::optional(planes().test(*tried)) : std::nullopt;
        });
        layers = all_gathered ? gather(found, plan.placements, true) : std::nullopt;
    }

    const PlaneLayers &before = planes().staged;
    for (size_t i = 0; i < layers->size(); i++) {
        if (built_.get() != nullptr || i >= before.size() ||
            before[i].place != (*layers)[i].place) {
            (*layers)[i].damage.reset();
        }
    }
    planes().staged = std::move(*layers);
    reasons_.clear();
    for (size_t i = 0; i < found.stack.size(); i++) {
        if (wlr_surface *surface = found.sources[i].surface) {
            reasons_.emplace_back(surface, plan.reasons[i]);
            if (PlaneSurface &state = state_of(surface); !is_on_plane(plan.reasons[i])) {
                state.free_buffers();
            }
        }
    }
    return plan;
}

// Empty if a surface has no buffer for its plane, which then becomes that surface's obstacle.
std::optional<PlaneLayers> Offload::gather(Candidates &found, const planes::Placements &placements,
                                           bool to_show) {
    PlaneLayers layers;
    for (const planes::Placement &place : placements) {
        const CandidateSource &source = found.sources[place.item];
        PlaneSurface &state = state_of(source.surface);
        PlaneLayer &layer = layers.emplace_back(state.layer_for(place, source));
        if (!layer.buffer || !planes().import(layer) || (to_show && !state.finish(layer, source))) {
            found.stack[place.item].obstacle = Reason::no_buffer;
            state.fail(place.shape, time_now());
            planes().staged.clear(); // so that damage that was taken from a copy is not missed
            return std::nullopt;
        }
    }
    return layers;
}

void Offload::correct_damage(const Candidates &found, const Plan &plan) {
    if (plan.placements.empty() && left_out_places_.empty()) {
        return;
    }
    PixelRegion left_out;
    PixelRegion hidden;
    Backdrop backdrop;
    const auto composite = [&](const CandidateSource &source) {
        for (auto &[region, color] : backdrop) {
            region.subtract(PixelRegion(source.upright));
        }
        const PaintNode *paint = source.paint;
        if (paint != nullptr && paint->hint.solid && paint->node->opacity == 1) {
            backdrop.emplace_back(PixelRegion(source.upright), *paint->hint.solid);
        }
    };
    std::ranges::for_each(found.black, composite);
    for (size_t i = 0; i < found.stack.size(); i++) {
        const CandidateSource &source = found.sources[i];
        if (is_on_plane(plan.reasons[i])) {
            left_out.add(source.upright);
            hidden.add(found.stack[i].shape.opaque ? source.upright : PixelRect{});
        } else {
            composite(source);
        }
    }

    if (plan.placements != left_out_places_) {
        add_frame_damage(scene_output_, PixelRegion(left_out_).add(left_out));
    } else if (!plan.placements.empty()) {
        if (backdrop == backdrop_) {
            for (const auto &[region, color] : backdrop) {
                hidden.add(region);
            }
        }
        remove_frame_damage(scene_output_, hidden);
    }
    left_out_places_ = plan.placements;
    left_out_ = left_out;
    backdrop_ = std::move(backdrop);
}

// The scene's own direct scan-out serves where wlfit has no say in planes. It knows only a node's
// boxes. Only DRM heeds those, and legacy DRM not for a buffer of the mode's size. libliftoff
// passes a test even if the device refuses to scale, and then shows nothing.
bool Offload::scene_may_scan_out(const Candidates &found, const Plan &plan) {
    if (!plan.placements.empty() || found.stack.size() != 1) {
        return std::ranges::count(found.sources, nullptr, &CandidateSource::paint) ==
               std::ssize(found.sources);
    }
    if (found.sources[0].paint == nullptr) {
        return true;
    }
    const planes::Item &item = found.stack[0];
    const Reason why = plan.reasons[0];
    const bool is_whole = is_whole_frame(found, *output());
    if (!is_drm(output())) {
        return is_whole;
    }
    // The scene sets no encoding, so a plane's colours would not be the composited ones.
    if (planes::is_yuv(item.shape.format.fourcc) && why != Reason::turned_off) {
        return false;
    }
    const bool has_modes_size = same_in<PixelSpace>(item.shape.buffer) == device().screen;
    if (is_whole && has_modes_size) {
        return true; // as any frame of the host's own
    }
    const bool has_no_say = (why == Reason::liftoff && !item.shape.is_scaled()) ||
                            ((why == Reason::legacy || why == Reason::unhooked) && !has_modes_size);
    return has_no_say && found.sources[0].is_plain && !item.obstacle &&
           !planes::objection_to(device(), {.is_primary = true}, item);
}

void Offload::give_hints(const Candidates &found, const Plan &plan) {
    const bool is_all_ours =
        std::ranges::count(found.sources, nullptr, &CandidateSource::surface) == 0;
    for (size_t i = 0; i < found.stack.size(); i++) {
        const CandidateSource &source = found.sources[i];
        if (source.surface == nullptr) {
            continue;
        }
        const wlr_scene_buffer &node = *source.paint->node;
        if (node.primary_output == &scene_output_ && !is_hopeless(plan.reasons[i])) {
            state_of(source.surface)
                .give_hint(device(), i == 0 && is_all_ours, scene_output_, node);
        } else {
            state_of(source.surface).withdraw_hint();
        }
    }
}

Offload::Result Offload::commit(const wlr_output_state &state) {
    const bool is_built = has_buffer(state) && built_.get() == state.buffer;
    const bool has_staged = !is_idle() && !planes().staged.empty();
    if (is_built && has_staged && reconfigures(state)) {
        return Result::needs_compositing;
    }
    if (is_idle() || (!is_built && (has_buffer(state) || reconfigures(state)))) {
        return wlr_output_commit_state(output(), &state) ? Result::done : Result::failed;
    }
    is_committing_ = true;
    const bool worked = guarded([&] { return planes().commit(state); });
    is_committing_ = false;
    if (!worked) {
        // Even an empty state fails while another VT has the device.
        const OutputState nothing;
        if (!is_built || !has_staged || !wlr_output_test_state(output(), &nothing)) {
            return Result::failed;
        }
        negotiation_.fail(Reason::failed_commit, time_now());
        planes().withdraw();
        return Result::needs_compositing;
    }
    if (is_built) {
        built_.reset();
        publish();
    }
    if (has_staged && wlr_output_is_wl(output())) {
        stall_.start(stall_milliseconds);
    }
    if (is_built && !has_staged && surfaces_.empty()) {
        // Nothing is scaled here any more, so frames need cost nothing.
        precommit_.disconnect();
    }
    return Result::done;
}

void Offload::withdraw() {
    planes().withdraw();
    for (auto &[surface, reason] : reasons_) {
        if (is_on_plane(reason)) {
            reason = Reason::modeset;
            repaint_at(time_now());
        }
    }
    publish();
}

// If the parent can see nothing of the window but a layer, it may never ask for another frame.
void Offload::handle_stall() {
    if (output()->frame_pending && !planes().staged.empty()) {
        negotiation_.fail(Reason::parent_stalled, time_now());
        wlr_output_schedule_frame(output());
        wlr_output_send_frame(output());
    }
}

void Offload::publish() {
    surfaces_.for_each([&](PlaneSurface &state) {
        const auto found =
            std::ranges::find(reasons_, state.surface, [](const auto &each) { return each.first; });
        const Reason reason = found != reasons_.end() ? found->second : Reason::not_drawn;
        if (std::exchange(state.reason, reason) != reason) {
            on_change_(state.surface);
        }
        if (found == reasons_.end()) {
            state.withdraw_hint();
            surfaces_.erase(state.surface);
        }
    });
}

void Offload::repaint_at(Time when) {
    repaint_.start(clamp_to_int32(std::max<int64_t>(1, (when - time_now()).count() + 1)));
}

} // namespace wlfit
