// Remembers what one device has answered, so that a steady frame needs no test.
#pragma once

#include "planes/assignment.hpp"
#include "planes/backoff.hpp"

namespace wlfit::planes {

class Negotiation {
public:
    // Empty if the device could not be asked.
    using Test = std::function<std::optional<bool>(const Placements &)>;

    // Forgets each answer that the last frame did not need. A hardware cursor competes for planes.
    void begin_frame(const Device &device);
    Plan plan(const Device &device, const Stack &stack, const Test &test);

    // Planes as a whole have gone wrong. They rest for longer with each recent failure.
    void fail(Reason why, Time now);
    // Planes were not the cause after all.
    void forgive() { backoff_.forgive(); }
    std::optional<Reason> resting(Time now) const;
    // When to draw a frame only to try planes again, since a parent may merely have been late.
    // One that is late every time is given up on, so that a still window comes to rest.
    std::optional<Time> next_try(Time now) const;

private:
    using Answers = std::vector<std::pair<Placements, bool>>;

    Answers earlier_;
    Answers answers_;
    std::pair<uint64_t, bool> conditions_;
    Reason failure_ = Reason::failed_commit;
    Backoff backoff_;
};

} // namespace wlfit::planes
