#include "scaler/pages.hpp"

#include <algorithm>

namespace wlfit::scaler {

void PageLookahead::find_batch(int64_t y) {
    // A batch of the source and one of the destination fill half of a small TLB.
    constexpr size_t batch_pages = 256;
    const auto batch_rows = static_cast<int64_t>(batch_pages / (row_bytes_ / page_bytes + 1) + 1);
    const int64_t first = upward_ ? std::max(y + 1 - batch_rows, rows_.start) : y;
    // Even upward, the lines of one row are read downward.
    const int64_t end = upward_ ? std::min(y + static_cast<int64_t>(max_averaged), rows_.end())
                                : std::min(y + batch_rows, rows_.end());
    // Eight pages share a cache line of the page table, and would wait for it together.
    constexpr int64_t rows_apart = 4;
    for (size_t at = 0; at < row_bytes_; at += page_bytes) {
        for (int64_t start = first; start < first + rows_apart; ++start) {
            for (int64_t row = start; row < end; row += rows_apart) {
                __builtin_prefetch(plane_.row(row) + at, 0, 2);
            }
        }
    }
    // The rows of earlier batches count as found: a filter looks back at a few.
    const int64_t start = found_.length == 0 ? first : std::min(first, found_.start);
    found_ = {start, std::max(end, found_.end()) - start};
}

} // namespace wlfit::scaler
