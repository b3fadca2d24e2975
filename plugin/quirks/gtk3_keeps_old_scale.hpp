// GTK 3.24. A program that keeps a picture of its own, as Simon Tatham's puzzles, goes on drawing
// that at the old scale until its window is next resized.
#pragma once

#include <cstdint>
#include <utility>

namespace wlfit::quirks {

class ResizeAfterRescale {
public:
    // For each commit, with its buffer scale. Returns whether wlfit has made that change.
    bool is_due(int32_t scale, bool is_told_a_higher_scale) {
        if (std::exchange(scale_, scale) == scale) {
            return false;
        }
        return std::exchange(is_raised_, is_told_a_higher_scale) || is_told_a_higher_scale;
    }
    bool awaits_old_scale() const { return is_raised_; }

private:
    int32_t scale_ = 1;
    bool is_raised_ = false;
};

} // namespace wlfit::quirks
