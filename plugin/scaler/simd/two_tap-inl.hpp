// Kernels that make a pixel from one or two others.

// Each field moves toward `second` by a rounded share of the difference, so equal fields stay as
// they are. No field leaves 0..255, so two can be added as one number.
HWY_INLINE Words mix(Words first, Words second, Shorts share) {
#if HWY_TARGET == HWY_NEON_WITHOUT_AES
    // One step widens and subtracts.
    const uint8x16_t from = hn::BitCast(bytes, first).raw;
    const uint8x16_t to = hn::BitCast(bytes, second).raw;
    const Shorts lower(vreinterpretq_s16_u16(vsubl_u8(vget_low_u8(to), vget_low_u8(from))));
    const Shorts upper(vreinterpretq_s16_u16(vsubl_high_u8(to, from)));
    const Bytes moves =
        hn::ConcatEven(bytes, hn::BitCast(bytes, share_of(upper, for_upper_fields(share))),
                       hn::BitCast(bytes, share_of(lower, for_lower_fields(share))));
    return hn::BitCast(words, hn::Add(Bytes(from), moves));
#else
    const Shorts even = share_of(hn::Sub(even_fields(second), even_fields(first)), share);
    const Shorts odd = share_of(hn::Sub(odd_fields(second), odd_fields(first)), share);
    return hn::BitCast(words,
                       hn::Add(hn::Add(hn::BitCast(shorts, first), even), hn::ShiftLeft<8>(odd)));
#endif
}

// The same for a share of at most a half, in fewer steps on x86: each move fits a signed byte.
HWY_INLINE Words mix_near(Words first, Words second, Shorts share) {
#if HWY_ARCH_X86 && HWY_TARGET != HWY_SSE2
    const Bytes from = hn::BitCast(bytes, first);
    const Bytes to = hn::BitCast(bytes, second);
    const auto minus_and_plus = hn::BitCast(signed_bytes, hn::Set(shorts, 0x01ff));
    const auto move = [&](Bytes pairs) HWY_ATTR {
        return share_of(hn::SatWidenMulPairwiseAdd(shorts, pairs, minus_and_plus), share);
    };
    const auto moves =
        hn::ReorderDemote2To(signed_bytes, move(hn::InterleaveLower(bytes, from, to)),
                             move(hn::InterleaveUpper(bytes, from, to)));
    return hn::BitCast(words, hn::Add(from, hn::BitCast(bytes, moves)));
#else
    return mix(first, second, share);
#endif
}

// A mix of two rows as mix_near wants it: from the nearer row, by the share of the other.
struct NearMix {
    bool is_from_second;
    Share share;
};

HWY_INLINE NearMix near_mix(Share of_second) {
    const bool is_from_second = of_second > whole_share / 2;
    return {is_from_second,
            static_cast<Share>(is_from_second ? whole_share - of_second : of_second)};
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
void pick_from_windows(Columns columns, const uint8_t *line, RowOut out, Upcoming upcoming) {
    const auto make = [&](size_t x)
                          HWY_ATTR { return columns_at<WindowVectors, Mixes>(columns, line, x); };
    const auto fetch_line = [&](size_t x) {
        prefetch(upcoming.line + columns.windows[x / lanes] * word_bytes);
    };
    const size_t rest = columns.count % lanes;
    const size_t whole = columns.count - rest;
    if (HWY_ARCH_X86 && !Mixes && out.streams) {
        for_each_cache_line(
            whole, [&](size_t x) HWY_ATTR { stream(make(x), out.words + x * word_bytes); },
            fetch_line);
    } else {
        for_each_cache_line(
            whole, [&](size_t x) HWY_ATTR { store(make(x), out.words + x * word_bytes); },
            [&](size_t x) {
                fetch_line(x);
                prefetch(upcoming.row + x * word_bytes);
            });
    }
    if (rest != 0) {
        store_first(make(whole), out.words + whole * word_bytes, rest);
    }
}

void pick_one_by_one(Columns columns, const uint8_t *line, RowOut out, Upcoming) {
    for (size_t x = 0; x < columns.count; ++x) {
        std::memcpy(out.words + x * word_bytes, line + columns.offsets[x] * word_bytes, word_bytes);
    }
}

void pick_columns(const Columns &columns, const uint8_t *line, RowOut out, Upcoming upcoming) {
    static constexpr decltype(&pick_one_by_one) loops[][2] = {
        {pick_one_by_one, nullptr},
        {pick_from_windows<1, false>, pick_from_windows<1, true>},
        {pick_from_windows<2, false>, pick_from_windows<2, true>},
    };
    loops[columns.window_vectors][columns.shares != nullptr ? 1 : 0](columns, line, out, upcoming);
}

template <size_t WindowVectors>
void pick_and_stream_by(Columns columns, const uint8_t *line, RowPair rows, uint8_t *out,
                        const uint8_t *upcoming) {
    const NearMix near = near_mix(rows.share);
    const Shorts share = hn::Set(shorts, near.share);
    const auto make = [&](size_t x) HWY_ATTR {
        const Words first = load(words, rows.first + x * word_bytes);
        const Words second = columns_at<WindowVectors, true>(columns, line, x);
        store(second, rows.second + x * word_bytes);
        return near.is_from_second ? mix_near(second, first, share)
                                   : mix_near(first, second, share);
    };
    const size_t rest = columns.count % lanes;
    const size_t whole = columns.count - rest;
    for_each_cache_line(
        whole, [&](size_t x) HWY_ATTR { stream(make(x), out + x * word_bytes); },
        [&](size_t x) { prefetch(upcoming + columns.windows[x / lanes] * word_bytes); });
    if (rest != 0) {
        store_first(make(whole), out + whole * word_bytes, rest);
    }
}

void pick_and_stream(const Columns &columns, const uint8_t *line, RowPair rows, uint8_t *out,
                     const uint8_t *upcoming) {
    (columns.window_vectors == 1 ? pick_and_stream_by<1>
                                 : pick_and_stream_by<2>)(columns, line, rows, out, upcoming);
}

void stream_row(const uint8_t *line, uint8_t *out, size_t count, const uint8_t *upcoming) {
    const size_t whole = count - count % lanes;
    for_each_cache_line(
        whole,
        [&](size_t x)
            HWY_ATTR { stream(load(words, line + x * word_bytes), out + x * word_bytes); },
        [&](size_t x) { prefetch(upcoming + x * word_bytes); });
    std::memcpy(out + whole * word_bytes, line + whole * word_bytes, (count - whole) * word_bytes);
}

void mix_rows(const uint8_t *first, const uint8_t *second, Share share, RowOut out, size_t count) {
    const NearMix near = near_mix(share);
    if (near.is_from_second) {
        std::swap(first, second);
    }
    const Shorts shares = hn::Set(shorts, near.share);
    const size_t done = fill_vectors(out, count, [&](size_t at) HWY_ATTR {
        return mix_near(load(words, first + at), load(words, second + at), shares);
    });
    if (const size_t rest = count % lanes; rest != 0) {
        store_first(
            mix_near(load_first(first + done, rest), load_first(second + done, rest), shares),
            out.words + done, rest);
    }
}
