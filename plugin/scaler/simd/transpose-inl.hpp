// Turns columns into rows.

// Four columns of `lanes` rows.
HWY_INLINE void transpose_tile(const uint8_t *in, size_t in_stride, uint8_t *out,
                               size_t out_stride) {
    const auto [a, b, c, d] = load_transposed([&](size_t row) { return in + row * in_stride; });
    store(a, out);
    store(b, out + out_stride);
    store(c, out + 2 * out_stride);
    store(d, out + 3 * out_stride);
}

void transpose(const uint8_t *in, size_t in_stride, size_t columns, size_t rows, uint8_t *out,
               size_t out_stride) {
    if (columns < 4 || rows < lanes) {
        for (size_t row = 0; row < rows; ++row) {
            for (size_t column = 0; column < columns; ++column) {
                std::memcpy(out + column * out_stride + row * word_bytes,
                            in + row * in_stride + column * word_bytes, word_bytes);
            }
        }
        return;
    }
    // The last tile of each direction overlaps the one before it.
    for (size_t next_row = 0; next_row < rows; next_row += lanes) {
        const size_t row = std::min(next_row, rows - lanes);
        for (size_t next_column = 0; next_column < columns; next_column += 4) {
            const size_t column = std::min(next_column, columns - 4);
            transpose_tile(in + row * in_stride + column * word_bytes, in_stride,
                           out + column * out_stride + row * word_bytes, out_stride);
        }
    }
}
