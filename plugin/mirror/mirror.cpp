#include "mirror/mirror.hpp"

#include "mirror/original.hpp"
#include "wlr/internals.hpp"

#include <unordered_set>

namespace wlfit {
namespace {

// For a picture that its own output does not scale. It was drawn for that output's whole size.
Style usual_style(const Policy &policy) {
    const SettingSources sources = policy.sources();
    const Style style = sources.launcher.over(sources.defaults).style();
    return {.mode = style.mode == Mode::off ? Mode::fit : style.mode,
            .gravity = style.gravity,
            .filter = style.filter,
            .background = style.background,
            .sharpness = style.sharpness};
}

} // namespace

Mirror::Mirror(ScaledSurfaces &scaled, const Policy &policy, wlr_scene_output &original,
               wlr_output &output, std::function<void()> ended)
    : scaled_(scaled), policy_(policy), original_(&original), scene_(or_throw(wlr_scene_create())),
      follow_(output.event_loop, [this] { follow(); }) {
    leave_x11_stacking_alone(*scene_);
    scene_output_ = wlr_scene_output_create(scene_, &output);
    if (scene_output_ == nullptr) {
        ended();
        return;
    }
    destroy_.connect(scene_output_->events.destroy, [this, ended = std::move(ended)] {
        commit_.disconnect();
        destroy_.disconnect();
        clear();
        scene_output_ = nullptr;
        ended();
    });
    original_destroy_.connect(original.events.destroy, [this] {
        original_commit_.disconnect();
        original_destroy_.disconnect();
        original_ = nullptr;
        follow_.schedule();
    });
    const auto follow_if_switched = [this](void *data) {
        const wlr_output_state &state = *static_cast<wlr_output_event_commit *>(data)->state;
        if ((state.committed & (WLR_OUTPUT_STATE_ENABLED | WLR_OUTPUT_STATE_MODE |
                                WLR_OUTPUT_STATE_SCALE | WLR_OUTPUT_STATE_TRANSFORM)) != 0) {
            follow_.schedule();
        }
    };
    original_commit_.connect(original.output->events.commit, follow_if_switched);
    commit_.connect(output.events.commit, follow_if_switched);
    follow_.schedule();
}

Mirror::~Mirror() {
    destroy_.disconnect();
    clear();
    wlr_scene_node_destroy(&scene_->tree.node);
}

void Mirror::clear() {
    view_.reset();
    cursor_.reset();
    nodes_.clear();
    background_.reset();
}

MirroredNode &Mirror::node_for(wlr_scene_node &original, wlr_scene_output &mirror) {
    // At once, so that the client gets its last buffer back as soon as from the original.
    const MirroredNode::Callbacks callbacks{.committed = [this] { follow_.schedule(); },
                                            .gone = [this, &original] { nodes_.erase(&original); }};
    return nodes_.find_or_add(&original, mirror, scaled_.hints(), &original, callbacks);
}

void Mirror::follow() {
    follow_.cancel();
    const auto is_on = [](const wlr_scene_output *each) {
        return each != nullptr && each->output->enabled && !grid_of(*each).box().empty();
    };
    if (!is_on(scene_output_) || !is_on(original_)) {
        clear();
        return;
    }
    const Grid grid = grid_of(*scene_output_);
    const Original original = read_original(*original_, scaled_, usual_style(policy_));
    const Style &style = original.subject.style;
    const MirrorView view =
        view_.emplace(view_of(original.subject, original.extents,
                              grid.to_pixels(inside_margins(grid.box(), style.margins))));

    if (!background_) {
        background_.emplace(*scene_output_, scaled_.hints());
    }
    background_->show_color(style.background, PixelRect::at({}, grid.pixels));
    wlr_scene_node *below = &background_->node();
    std::unordered_set<const wlr_scene_node *> present;
    for (const OriginalNode &each : original.nodes) {
        DrawHint hint = each.hint;
        hint.to = view.to_mirror(hint.to);
        hint.visible = view.to_mirror(hint.visible).cut_to(view.clip);
        hint.filter = view.filter;
        hint.sharpness = style.sharpness;
        if (!hint.visible.empty()) {
            MirroredNode &node = node_for(*each.node, *scene_output_);
            node.follow(hint);
            wlr_scene_node_place_above(&node.node(), std::exchange(below, &node.node()));
            present.insert(each.node);
        }
    }
    nodes_.for_each([&](const MirroredNode &each) {
        if (!present.contains(each.original())) {
            nodes_.erase(each.original());
        }
    });
}

void Mirror::follow_cursor() {
    if (view_) {
        (cursor_ ? *cursor_ : cursor_.emplace(*scene_output_->output))
            .follow(*original_->output, *view_);
    }
}

std::optional<LayoutPosition> Mirror::to_layout(double x, double y) const {
    if (!view_ || original_ == nullptr) {
        return std::nullopt;
    }
    const auto pixels = fractional(grid_of(*scene_output_).pixels);
    return grid_of(*original_).to_layout(view_->to_original({x * pixels.width, y * pixels.height}));
}

Mirrors::Mirrors(wl_event_loop *loop, ScaledSurfaces &scaled, const Policy &policy)
    : scaled_(scaled), policy_(policy), remove_ended_(loop, [this] {
          std::erase_if(all_, [](const auto &each) { return each->scene_output() == nullptr; });
      }) {}

wlr_scene_output *Mirrors::add(wlr_scene_output &original, wlr_output &output) {
    all_.push_back(std::make_unique<Mirror>(scaled_, policy_, original, output,
                                            [this] { remove_ended_.schedule(); }));
    // The original's next frame brings the cursor.
    wlr_output_schedule_frame(original.output);
    return all_.back()->scene_output();
}

const Mirror *Mirrors::find(const wlr_scene_output *mirror) const {
    const auto found = std::ranges::find(all_, mirror, &Mirror::scene_output);
    return found != all_.end() ? found->get() : nullptr;
}

void Mirrors::before_frame(const wlr_scene_output &output) {
    for (const auto &each : all_) {
        if (each->scene_output() == &output) {
            each->follow();
        }
    }
}

void Mirrors::after_frame(const wlr_scene_output &output) {
    for (const auto &each : all_) {
        if (each->original() == &output) {
            each->follow();
            each->follow_cursor();
        }
    }
}

} // namespace wlfit
