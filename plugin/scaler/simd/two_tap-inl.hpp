// Kernels that make a pixel from one or two others.

// Each field moves toward `second` by a rounded share of the difference, so equal fields stay as
// they are. No field leaves 0..255, so two can be added as one number.
HWY_INLINE Words mix(Words first, Words second, Shorts share) {
    const Shorts even = share_of(hn::Sub(even_fields(second), even_fields(first)), share);
    const Shorts odd = share_of(hn::Sub(odd_fields(second), odd_fields(first)), share);
    return hn::BitCast(words,
                       hn::Add(hn::Add(hn::BitCast(shorts, first), even), hn::ShiftLeft<8>(odd)));
}

void offsets_to_shuffles(int32_t *offsets, size_t count) {
    static_assert(sizeof(Shuffle) == vector_bytes);
    for (size_t x = 0; x < count; x += lanes) {
        const Shuffle shuffle = hn::IndicesFromVec(words, hn::Load(ints, offsets + x));
        hwy::CopyBytes<vector_bytes>(&shuffle, offsets + x);
    }
}

template <size_t WindowVectors> HWY_INLINE Words pick(const uint8_t *window, Shuffle shuffle) {
    if constexpr (WindowVectors == 1) {
        return hn::TableLookupLanes(load(words, window), shuffle);
    } else {
        return hn::TwoTablesLookupLanes(words, load(words, window),
                                        load(words, window + vector_bytes), shuffle);
    }
}

template <size_t WindowVectors, bool Mixes>
HWY_INLINE Words columns_at(const Columns &columns, const uint8_t *line, size_t x) {
    const uint8_t *window = line + columns.windows[x / lanes] * word_bytes;
    const Shuffle shuffle = load_shuffle(columns.offsets + x);
    const Words left = pick<WindowVectors>(window, shuffle);
    if constexpr (Mixes) {
        return mix(left, pick<WindowVectors>(window + word_bytes, shuffle),
                   hn::Load(shorts, columns.shares + 2 * x));
    } else {
        return left;
    }
}

// By value, so that the compiler knows that no store changes `columns`.
template <size_t WindowVectors, bool Mixes>
void pick_from_windows(Columns columns, const uint8_t *line, uint8_t *out, Upcoming upcoming) {
    const auto step = [&](size_t x) HWY_ATTR {
        store(columns_at<WindowVectors, Mixes>(columns, line, x), out + x * word_bytes);
    };
    const size_t rest = columns.count % lanes;
    const size_t whole = columns.count - rest;
    for_each_cache_line(whole, step, [&](size_t x) {
        prefetch(upcoming.line + columns.windows[x / lanes] * word_bytes);
        prefetch(upcoming.row + x * word_bytes);
    });
    if (rest != 0) {
        store_first(columns_at<WindowVectors, Mixes>(columns, line, whole),
                    out + whole * word_bytes, rest);
    }
}

void pick_one_by_one(Columns columns, const uint8_t *line, uint8_t *out, Upcoming) {
    for (size_t x = 0; x < columns.count; ++x) {
        std::memcpy(out + x * word_bytes, line + columns.offsets[x] * word_bytes, word_bytes);
    }
}

void pick_columns(const Columns &columns, const uint8_t *line, uint8_t *out, Upcoming upcoming) {
    static constexpr decltype(&pick_one_by_one) loops[][2] = {
        {pick_one_by_one, nullptr},
        {pick_from_windows<1, false>, pick_from_windows<1, true>},
        {pick_from_windows<2, false>, pick_from_windows<2, true>},
    };
    loops[columns.window_vectors][columns.shares != nullptr ? 1 : 0](columns, line, out, upcoming);
}

void mix_rows(const uint8_t *first, const uint8_t *second, Share share, uint8_t *out,
              size_t count) {
    const Shorts shares = hn::Set(shorts, share);
    for_each_vector(first, second, out, count,
                    [&](const uint8_t *a, const uint8_t *b, uint8_t *to)
                        HWY_ATTR { store(mix(load(words, a), load(words, b), shares), to); });
}
