// Turns columns into rows.

// Four pixels from every fourth row, one row to each 128-bit block.
template <class Tag>
HWY_INLINE hn::Vec<Tag> load_blocks(Tag tag, const uint8_t *from, size_t stride) {
    if constexpr (hn::MaxLanes(Tag{}) == 4) {
        return load(tag, from);
    } else {
        const hn::Half<Tag> half;
        return hn::Combine(tag, load_blocks(half, from + hn::MaxLanes(half) * stride, stride),
                           load_blocks(half, from, stride));
    }
}

// Four columns of `lanes` rows.
HWY_INLINE void transpose_tile(const uint8_t *in, size_t in_stride, uint8_t *out,
                               size_t out_stride) {
    const hn::Repartition<uint64_t, WordTag> pairs;
    const Words a = load_blocks(words, in, in_stride);
    const Words b = load_blocks(words, in + in_stride, in_stride);
    const Words c = load_blocks(words, in + 2 * in_stride, in_stride);
    const Words d = load_blocks(words, in + 3 * in_stride, in_stride);
    const auto left_ab = hn::BitCast(pairs, hn::InterleaveLower(words, a, b));
    const auto left_cd = hn::BitCast(pairs, hn::InterleaveLower(words, c, d));
    const auto right_ab = hn::BitCast(pairs, hn::InterleaveUpper(words, a, b));
    const auto right_cd = hn::BitCast(pairs, hn::InterleaveUpper(words, c, d));
    store(hn::InterleaveLower(pairs, left_ab, left_cd), out);
    store(hn::InterleaveUpper(pairs, left_ab, left_cd), out + out_stride);
    store(hn::InterleaveLower(pairs, right_ab, right_cd), out + 2 * out_stride);
    store(hn::InterleaveUpper(pairs, right_ab, right_cd), out + 3 * out_stride);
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
