// DRM says what it took only after a real commit, so each new layout is shown once on trial, in a
// way that looks right whatever the answer:
//
//   - An opaque surface is composited and also put on a plane.
//   - A translucent one would blend twice, so a clear stand-in goes on its plane.
//   - An opaque surface on a plane would hide a composited one above it, so it waits until that
//     one has passed and is really on its plane.
//
// For video under a subtitle: frame 1 composites both and tries a stand-in for the subtitle. Frame
// 2 has the subtitle on its plane, and the video both ways. From frame 3 neither is composited.
#include "planes/negotiation.hpp"

#include <utility>

namespace wlfit::planes {
namespace {

constexpr Time longest_back_off{60'000};
constexpr Time time_to_settle{100};

std::vector<Shape> shapes_on_planes(const Stack &stack, const std::vector<Reason> &reasons) {
    std::vector<Shape> shapes;
    for (size_t i = 0; i < stack.size(); i++) {
        if (is_on_plane(reasons[i])) {
            shapes.push_back(stack[i].shape);
        }
    }
    return shapes;
}

} // namespace

void Negotiation::BackOff::start(Time now) {
    const bool is_recent = now < end_ + std::max(length_, 10 * first_);
    length_ = std::clamp(is_recent ? 2 * length_ : first_, first_, longest_back_off);
    end_ = now + length_;
}

Plan Negotiation::plan(const Device &device, Stack stack, bool has_cursor, Time now) {
    Plan plan;
    const std::vector<Reason> wishes = assign(device, stack);
    const Layout wanted{shapes_on_planes(stack, wishes), has_cursor};
    const bool changed = std::exchange(wanted_, wanted) != wanted;
    // Trials composite, so a layout that changes with every frame would only cost more.
    const bool restless = std::exchange(changed_last_frame_, changed) && changed &&
                          !device.answers_tests && !wanted.shapes.empty();
    if (restless) {
        plan.again = now + time_to_settle;
    }
    if (!refused_.empty() && !wanted.shapes.empty() && wanted != refused_in_) {
        if (now >= after_refusal_.end()) {
            refused_.clear();
        } else {
            plan.again = after_refusal_.end();
        }
    }

    for (size_t i = 0; i < stack.size(); i++) {
        if (!is_on_plane(wishes[i]) && wishes[i] != Reason::out_of_planes) {
            continue;
        }
        if (std::ranges::count(refused_, stack[i].shape.surface) > 0) {
            stack[i].obstacle = Reason::refused;
        } else if (now < after_failure_.end()) {
            stack[i].obstacle = failure_;
        } else if (restless) {
            stack[i].obstacle = Reason::changing;
        }
    }
    const std::vector<Reason> reasons = assign(device, stack);
    for (size_t i = 0; i < stack.size(); i++) {
        plan.steps.push_back(
            {stack[i].shape, is_on_plane(reasons[i]) ? Use::plane : Use::composite, reasons[i]});
    }

    planned_ = {shapes_on_planes(stack, reasons), has_cursor};
    plan.is_trial = !planned_.shapes.empty() && (planned_ != taken_ || !all_taken_);
    if (plan.is_trial && !device.answers_tests) {
        choose_trial_uses(plan, stack);
        plan.again = now;
    }
    return plan;
}

void Negotiation::choose_trial_uses(Plan &plan, const Stack &stack) const {
    std::vector<size_t> real;
    bool all_passed = true;
    for (size_t i = 0; i < stack.size(); i++) {
        Step &step = plan.steps[i];
        if (step.use != Use::plane) {
            continue;
        }
        const auto is_below = [&](size_t lower) { return overlap(stack[lower], stack[i]); };
        if (step.shape.opaque) {
            step.use = Use::both;
            real.push_back(i);
        } else if (std::ranges::any_of(real, is_below)) {
            all_passed = all_passed && std::ranges::count(taken_.shapes, step.shape) > 0;
            real.push_back(i);
        } else {
            step = {step.shape, Use::stand_in, Reason::on_trial};
        }
    }
    if (all_passed) {
        return;
    }

    std::vector<size_t> composited;
    for (size_t i = stack.size(); i-- > 0;) {
        Step &step = plan.steps[i];
        const auto is_above = [&](size_t upper) { return overlap(stack[upper], stack[i]); };
        if (step.use != Use::composite &&
            (!step.shape.opaque || std::ranges::any_of(composited, is_above))) {
            step = {step.shape, step.shape.opaque ? Use::composite : Use::stand_in,
                    Reason::on_trial};
            composited.push_back(i);
        }
    }
}

void Negotiation::hear(Plan &plan, const std::vector<bool> &accepted, Time now) {
    taken_ = {{}, planned_.has_cursor};
    all_taken_ = true;
    for (size_t i = 0; i < plan.steps.size(); i++) {
        Step &step = plan.steps[i];
        if (step.use != Use::composite && accepted[i]) {
            taken_.shapes.push_back(step.shape);
        } else if (step.use != Use::composite) {
            // libliftoff may run out of time over one layer that does not fit, and drop others
            // with it. So only the lowest is blamed, and the rest get another trial.
            const bool is_blamed = std::exchange(all_taken_, false);
            step.reason = is_blamed ? Reason::refused : Reason::on_trial;
            if (is_blamed) {
                refused_.push_back(step.shape.surface);
            }
        }
    }
    if (!all_taken_) {
        refused_in_ = wanted_;
        after_refusal_.start(now);
        plan.again = now;
    }
}

void Negotiation::fail(Reason why, Time now) {
    failure_ = why;
    taken_ = {};
    after_failure_.start(now);
}

} // namespace wlfit::planes
