// Prefetching across pages of memory.
#pragma once

#include <cstddef>
#include <cstdint>

namespace wlfit::scaler {

inline constexpr size_t page_bytes = 4096;

// The processor prefetches within a page only, and finding a page takes long, above all in a
// virtual machine. This starts the search for those of a row that is needed soon.
inline void prefetch_pages(const uint8_t *start, size_t bytes) {
    for (size_t at = 0; at < bytes; at += page_bytes) {
        __builtin_prefetch(start + at, 0, 2);
    }
}

} // namespace wlfit::scaler
