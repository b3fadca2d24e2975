// Kernels of the detail filter, which makes a pixel from six others in a line.

using SixVectors = std::array<Bytes, detail_taps>;

#if HWY_TARGET == HWY_NEON_WITHOUT_AES
// NEON multiplies and adds bytes in one step if both are signed, which Highway cannot ask for.
HWY_INLINE SixVectors arranged(const SixVectors &weights) {
    return weights;
}

HWY_INLINE Bytes weighted_sum(const SixVectors &taps, const SixVectors &weights) {
    const uint8x16_t middle = vdupq_n_u8(128);
    int16x8_t low = vdupq_n_s16(0);
    int16x8_t high = low;
    HWY_UNROLL(6)
    for (size_t tap = 0; tap < detail_taps; ++tap) {
        const int8x16_t levels = vreinterpretq_s8_u8(veorq_u8(taps[tap].raw, middle));
        const int8x16_t weight = vreinterpretq_s8_u8(weights[tap].raw);
        low = vmlal_s8(low, vget_low_s8(levels), vget_low_s8(weight));
        high = vmlal_high_s8(high, levels, weight);
    }
    const int8x16_t sum = vqrshrn_high_n_s16(vqrshrn_n_s16(low, detail_bits), high, detail_bits);
    return Bytes(veorq_u8(vreinterpretq_u8_s8(sum), middle));
}
#else
// In pairs of taps: the lower half of each block of a pair, and then the upper.
HWY_INLINE SixVectors arranged(const SixVectors &vectors) {
    SixVectors pairs;
    HWY_UNROLL(3)
    for (size_t tap = 0; tap < detail_taps; tap += 2) {
        pairs[tap] = hn::InterleaveLower(bytes, vectors[tap], vectors[tap + 1]);
        pairs[tap + 1] = hn::InterleaveUpper(bytes, vectors[tap], vectors[tap + 1]);
    }
    return pairs;
}

HWY_INLINE Bytes weighted_sum(const SixVectors &taps, const SixVectors &weights) {
    const SixVectors pairs = arranged(taps);
    const auto product = [&](size_t index) HWY_ATTR {
        return hn::SatWidenMulPairwiseAdd(shorts, pairs[index],
                                          hn::BitCast(signed_bytes, weights[index]));
    };
    const auto half = [&](size_t first) HWY_ATTR {
        const Shorts sum = hn::Add(hn::Add(product(first), product(first + 2)), product(first + 4));
        return hn::ShiftRight<detail_bits>(hn::Add(sum, hn::Set(shorts, detail_one / 2)));
    };
    // On x86 this works block by block, and so undoes the interleaving.
    return hn::ReorderDemote2To(bytes, half(0), half(1));
}
#endif

// The sum may pass the middle two pixels only by half of what they stand out from the next two. At
// a step that is nothing, so there is no halo; a thin line still gets its full height.
HWY_INLINE Bytes detail_of(const SixVectors &taps, const SixVectors &weights) {
    const auto half_above = [](Bytes value, Bytes other) HWY_ATTR {
        return hn::AverageRound(hn::SaturatedSub(value, other), hn::Zero(bytes));
    };
    const Bytes high = hn::Max(taps[2], taps[3]);
    const Bytes low = hn::Min(taps[2], taps[3]);
    return hn::Clamp(weighted_sum(taps, weights),
                     hn::SaturatedSub(low, half_above(hn::Min(taps[1], taps[4]), low)),
                     hn::SaturatedAdd(high, half_above(high, hn::Max(taps[1], taps[4]))));
}

template <class Make> HWY_INLINE SixVectors six_of(Make make) {
    return {make(0), make(1), make(2), make(3), make(4), make(5)};
}

void spread_weights(std::span<const SixWeights> weights, uint8_t *out) {
    for (size_t x = 0; x < weights.size(); x += lanes) {
        HWY_ALIGN uint32_t spread[detail_taps][lanes];
        for (size_t lane = 0; lane < lanes; ++lane) {
            for (size_t tap = 0; tap < detail_taps; ++tap) {
                spread[tap][lane] = static_cast<uint8_t>(weights[x + lane][tap]) * 0x01010101U;
            }
        }
        for (const Bytes vector : arranged(six_of([&](size_t tap) HWY_ATTR {
                 return hn::BitCast(bytes, hn::Load(words, spread[tap]));
             }))) {
            store(vector, out);
            out += vector_bytes;
        }
    }
}

void detail_columns(const DetailColumns &table, const uint8_t *line, uint8_t *out,
                    Upcoming upcoming) {
    const DetailColumns columns = table;
    const auto step = [&](size_t x) HWY_ATTR {
        const uint8_t *window = line + columns.windows[x / lanes] * word_bytes;
        const uint8_t *weights = columns.weights + x * detail_taps * word_bytes;
        const Shuffle shuffle = load_shuffle(columns.offsets + x);
        const SixVectors taps = six_of([&](size_t tap) HWY_ATTR {
            return hn::BitCast(
                bytes, hn::TableLookupLanes(load(words, window + tap * word_bytes), shuffle));
        });
        store(detail_of(taps, six_of([&](size_t tap) HWY_ATTR {
                            return hn::Load(bytes, weights + tap * vector_bytes);
                        })),
              out + x * word_bytes);
    };
    for_each_cache_line(columns.count, step, [&](size_t x) {
        prefetch(upcoming.line + columns.windows[x / lanes] * word_bytes);
        prefetch(upcoming.row + x * word_bytes);
    });
}

void detail_rows(const SixLines &six, const SixWeights &weights, RowOut out, size_t count) {
    const SixLines lines = six;
    const SixVectors spread = arranged(six_of(
        [&](size_t tap) HWY_ATTR { return hn::Set(bytes, static_cast<uint8_t>(weights[tap])); }));
    const size_t done = fill_vectors(out, count, [&](size_t at) HWY_ATTR {
        const auto tap = [&](size_t index) HWY_ATTR { return load(bytes, lines[index] + at); };
        return detail_of(six_of(tap), spread);
    });
    if (const size_t rest = count % lanes; rest != 0) {
        const auto tap = [&](size_t index) HWY_ATTR {
            return hn::BitCast(bytes, load_first(lines[index] + done, rest));
        };
        store_first(detail_of(six_of(tap), spread), out.words + done, rest);
    }
}
