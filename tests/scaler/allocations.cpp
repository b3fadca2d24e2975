#include "scaler/allocations.hpp"

#include <algorithm>
#include <cstdlib>
#include <new>

namespace wlfit::test {
namespace {

AllocationWatch *watch = nullptr;

void *allocate(size_t bytes, size_t alignment) {
    if (watch != nullptr) {
        watch->take(bytes);
    }
    void *memory = nullptr;
    if (posix_memalign(&memory, std::max(alignment, alignof(std::max_align_t)), bytes) != 0) {
        throw std::bad_alloc();
    }
    return memory;
}

} // namespace

AllocationWatch::AllocationWatch(size_t allowed) : allowed_(allowed) {
    watch = this;
}

AllocationWatch::~AllocationWatch() {
    watch = nullptr;
}

void AllocationWatch::take(size_t bytes) {
    if (allowed_ == 0) {
        throw std::bad_alloc();
    }
    --allowed_;
    total_bytes_ += bytes;
}

} // namespace wlfit::test

void *operator new(size_t bytes) {
    return wlfit::test::allocate(bytes, 1);
}

void *operator new(size_t bytes, std::align_val_t alignment) {
    return wlfit::test::allocate(bytes, static_cast<size_t>(alignment));
}

void operator delete(void *memory) noexcept {
    std::free(memory);
}

void operator delete(void *memory, size_t) noexcept {
    std::free(memory);
}

void operator delete(void *memory, std::align_val_t) noexcept {
    std::free(memory);
}

void operator delete(void *memory, size_t, std::align_val_t) noexcept {
    std::free(memory);
}
