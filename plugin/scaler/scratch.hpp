// Working memory for a row.
#pragma once

#include <cstddef>
#include <vector>

namespace wlfit::scaler {

// The widest vector of any instruction set, which is also a cache line.
inline constexpr size_t max_vector_bytes = 64;

// Zeroed, aligned, and padded so that a loop may finish on a whole vector.
template <class T> class Scratch {
public:
    Scratch() = default;
    explicit Scratch(size_t count)
        : blocks_((count * sizeof(T) + max_vector_bytes - 1) / max_vector_bytes) {}

    T *data() { return reinterpret_cast<T *>(blocks_.data()); }
    const T *data() const { return reinterpret_cast<const T *>(blocks_.data()); }

private:
    struct alignas(max_vector_bytes) Block {
        T items[max_vector_bytes / sizeof(T)];
    };

    std::vector<Block> blocks_;
};

} // namespace wlfit::scaler
