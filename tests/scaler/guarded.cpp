#include "scaler/guarded.hpp"

#include "support/check.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <random>

namespace wlfit::test {

GuardedRows::GuardedRows(size_t row_bytes, size_t rows, Guard guard, size_t padding)
    : row_bytes_(row_bytes), rows_(rows) {
    const bool each = guard == Guard::before_each || guard == Guard::after_each;
    const auto page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
    padding_ = each ? 0 : padding;
    const size_t islands = each ? rows : 1;
    const size_t used = each ? row_bytes : (rows - 1) * (row_bytes + padding) + row_bytes;
    const size_t island_bytes = (used + page - 1) / page * page;
    stride_ = each ? island_bytes + page : row_bytes + padding;

    mapped_bytes_ = page + islands * (island_bytes + page);
    mapping_ = mmap(nullptr, mapped_bytes_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    expect(mapping_ != MAP_FAILED, "mmap succeeds");
    first_ = static_cast<uint8_t *>(mapping_) + page;
    for (size_t island = 0; island < islands; ++island) {
        expect(mprotect(row(island), island_bytes, PROT_READ | PROT_WRITE) == 0,
               "mprotect succeeds");
    }
    if (guard == Guard::after_last || guard == Guard::after_each) {
        first_ += island_bytes - used;
    }
}

GuardedRows::~GuardedRows() {
    munmap(mapping_, mapped_bytes_);
}

void GuardedRows::fill_with_noise(uint32_t seed) const {
    std::minstd_rand random(seed);
    for (size_t index = 0; index < rows_; ++index) {
        std::generate_n(row(index), bytes_in(index), [&] { return random() >> 16; });
    }
}

std::vector<uint8_t> GuardedRows::bytes() const {
    std::vector<uint8_t> all;
    for (size_t index = 0; index < rows_; ++index) {
        all.insert(all.end(), row(index), row(index) + bytes_in(index));
    }
    return all;
}

} // namespace wlfit::test
