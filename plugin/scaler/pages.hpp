// Has the processor look up the pages of an image before their rows are needed.
//
// A miss of the TLB stalls a loop, by estimate for as long as a row takes in a virtual machine. The
// processor looks up several pages at once if it is asked for them together, so a batch costs a
// fraction of the same lookups made row by row.
#pragma once

#include "scaler/picture.hpp"

namespace wlfit::scaler {

inline constexpr size_t page_bytes = 4096;

class PageLookahead {
public:
    // For the first `row_bytes` of these rows of the plane.
    PageLookahead(Plane plane, size_t row_bytes, Span rows, bool upward = false)
        : plane_(plane), row_bytes_(row_bytes), rows_(rows), upward_(upward) {}

    void reach(int64_t y) {
        if (y < found_.start || y >= found_.end()) {
            find_batch(y);
        }
    }

private:
    void find_batch(int64_t y);

    Plane plane_;
    size_t row_bytes_;
    Span rows_;
    bool upward_;
    Span found_;
};

} // namespace wlfit::scaler
