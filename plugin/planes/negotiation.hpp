// Finds out, frame by frame, what one device takes, without ever showing a wrong picture.
#pragma once

#include "planes/assignment.hpp"

#include <chrono>

namespace wlfit::planes {

using Time = std::chrono::milliseconds;

enum class Use {
    composite,
    plane,
    both,     // composited, and on a plane that hides that if the device takes it
    stand_in, // composited, with a clear buffer of the same shape on a plane
};

struct Step {
    Shape shape;
    Use use = Use::composite;
    Reason reason = Reason::not_drawn;
};

struct Plan {
    std::vector<Step> steps; // one for each item
    bool is_trial = false;   // the device has not yet taken just these planes
    // When to plan again though nothing has changed.
    std::optional<Time> again;
};

class Negotiation {
public:
    // A hardware cursor competes for planes, so it is part of a layout.
    Plan plan(const Device &device, Stack stack, bool has_cursor, Time now);
    // Takes the device's answer for each step, and corrects the plan's reasons by it.
    void hear(Plan &plan, const std::vector<bool> &accepted, Time now);
    // Planes as a whole have gone wrong, and stay unused for a while.
    void fail(Reason why, Time now);
    // Planes were not the cause after all.
    void forgive() { after_failure_.cancel(); }

private:
    struct Layout {
        std::vector<Shape> shapes;
        bool has_cursor = false;

        bool operator==(const Layout &) const = default;
    };

    // Doubles with each setback, and starts over after a long time without one.
    class BackOff {
    public:
        explicit BackOff(Time first) : first_(first) {}
        void start(Time now);
        void cancel() { end_ = {}; }
        Time end() const { return end_; }

    private:
        Time first_;
        Time length_{};
        Time end_{};
    };

    void choose_trial_uses(Plan &plan, const Stack &stack) const;

    Layout wanted_;  // of a device that refuses nothing
    Layout taken_;   // what the device has on its planes
    Layout planned_; // in the last plan
    bool changed_last_frame_ = false;
    Layout refused_in_;
    std::vector<const void *> refused_;
    bool all_taken_ = true;
    BackOff after_refusal_{Time{100}};
    Reason failure_ = Reason::failed_commit;
    BackOff after_failure_{Time{1000}};
};

} // namespace wlfit::planes
