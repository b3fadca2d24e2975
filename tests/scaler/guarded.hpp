// Rows of bytes among pages that fault when touched.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace wlfit::test {

// Which side of the rows meets a guard page.
enum class Guard { before_first, after_last, before_each, after_each };

class GuardedRows {
public:
    // `padding` follows each row, unless each has pages of its own.
    GuardedRows(size_t row_bytes, size_t rows, Guard guard, size_t padding);
    GuardedRows(const GuardedRows &) = delete;
    GuardedRows &operator=(const GuardedRows &) = delete;
    ~GuardedRows();

    uint8_t *row(size_t index) const { return first_ + index * stride_; }
    size_t stride() const { return stride_; }

    void fill_with_noise(uint32_t seed) const;
    // Every row, with its padding.
    std::vector<uint8_t> bytes() const;

private:
    size_t bytes_in(size_t index) const { return row_bytes_ + (index + 1 < rows_ ? padding_ : 0); }

    size_t row_bytes_;
    size_t rows_;
    size_t padding_ = 0;
    size_t stride_ = 0;
    size_t mapped_bytes_ = 0;
    void *mapping_ = nullptr;
    uint8_t *first_ = nullptr;
};

} // namespace wlfit::test
