// Watches operator new, which this program replaces.
#pragma once

#include <cstddef>
#include <cstdint>

namespace wlfit::test {

// While one lives, allocations are counted, and those after the first `allowed` fail.
class AllocationWatch {
public:
    explicit AllocationWatch(size_t allowed = SIZE_MAX);
    AllocationWatch(const AllocationWatch &) = delete;
    AllocationWatch &operator=(const AllocationWatch &) = delete;
    ~AllocationWatch();

    void take(size_t bytes);
    size_t total_bytes() const { return total_bytes_; }

private:
    size_t allowed_;
    size_t total_bytes_ = 0;
};

} // namespace wlfit::test
