// When to try again what has failed: after a second, and twice as late with each recent failure.
#pragma once

#include <algorithm>
#include <chrono>

namespace wlfit::planes {

using Time = std::chrono::milliseconds;

inline Time time_now() {
    return std::chrono::duration_cast<Time>(std::chrono::steady_clock::now().time_since_epoch());
}

class Backoff {
public:
    void fail(Time now) {
        const bool is_recent = now < end_ + std::max(rest_, 10 * shortest);
        rest_ = std::clamp(is_recent ? 2 * rest_ : shortest, shortest, longest);
        end_ = now + rest_;
    }
    void forgive() { end_ = {}; }
    bool is_resting(Time now) const { return now < end_; }
    bool is_at_longest() const { return rest_ == longest; }
    Time end() const { return end_; }

private:
    static constexpr Time shortest{1000};
    static constexpr Time longest{60'000};

    Time rest_{};
    Time end_{};
};

} // namespace wlfit::planes
