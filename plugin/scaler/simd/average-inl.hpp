// Kernels that shrink 8-bit pixels.

// A sum of shares of pixels, in 128ths of a level.
class Sum {
public:
    HWY_INLINE Sum() : first_(hn::Zero(shorts)), second_(hn::Zero(shorts)) {}

#if HWY_TARGET == HWY_NEON_WITHOUT_AES
    // NEON has no short way to a product's high half, but one step widens and shifts the fields.
    HWY_INLINE void add(Words pixels, Shorts share) {
        const uint8x16_t fields = hn::BitCast(bytes, pixels).raw;
        const Shorts lower(vreinterpretq_s16_u16(vshll_n_u8(vget_low_u8(fields), 7)));
        const Shorts upper(vreinterpretq_s16_u16(vshll_high_n_u8(fields, 7)));
        first_ = hn::Add(first_, share_of(lower, for_lower_fields(share)));
        second_ = hn::Add(second_, share_of(upper, for_upper_fields(share)));
    }

    HWY_INLINE Words rounded() const {
        return hn::BitCast(
            words, Bytes(vqrshrun_high_n_s16(vqrshrun_n_s16(first_.raw, 7), second_.raw, 7)));
    }
#else
    // The odd fields are not masked: what the even ones add to them is taken off at the end.
    HWY_INLINE void add(Words pixels, Shorts share) {
        const auto times_share = [&](auto levels) HWY_ATTR {
            return hn::BitCast(shorts, hn::MulHigh(levels, hn::BitCast(unsigned_shorts, share)));
        };
        const auto both = hn::BitCast(unsigned_shorts, pixels);
        first_ = hn::Add(first_, times_share(hn::ShiftLeft<8>(both)));
        second_ = hn::Add(second_, times_share(both));
    }

    HWY_INLINE Words rounded() const {
        const auto level = [](Shorts sum) HWY_ATTR {
            return hn::ShiftRight<7>(hn::Add(sum, hn::Set(shorts, 64)));
        };
        const Shorts odd = level(hn::Sub(second_, hn::ShiftRight<8>(first_)));
        return hn::BitCast(words, hn::Or(level(first_), hn::ShiftLeft<8>(odd)));
    }
#endif

private:
    Shorts first_;
    Shorts second_;
};

// Calls loop(taps) with one of averaged_tap_counts as a constant,
// which keeps addresses in registers, and gives each line a load that the processor can predict.
template <size_t Index = 0, class Loop> HWY_INLINE void with_taps(size_t taps, Loop loop) {
    if (taps == averaged_tap_counts[Index]) {
        loop(std::integral_constant<size_t, averaged_tap_counts[Index]>{});
    } else if constexpr (Index + 1 < averaged_tap_counts.size()) {
        with_taps<Index + 1>(taps, loop);
    }
}

constexpr size_t whole_cache_lines(size_t length) {
    return length / max_vector_bytes * max_vector_bytes;
}

// Makes the bytes of the mean from `at` to `stop`, which are whole cache lines.
using AverageDown = void (*)(const AveragedLines &lines, size_t at, size_t stop);

template <size_t Taps> void average_down(const AveragedLines &lines, size_t at, size_t stop) {
    const uint8_t *from[Taps];
    Shorts shares[Taps];
    HWY_UNROLL(16)
    for (size_t tap = 0; tap < Taps; ++tap) {
        from[tap] = lines.taps[tap].words;
        shares[tap] = hn::Set(shorts, lines.taps[tap].share);
    }
    uint8_t *mean = lines.mean;
    const size_t end = lines.count * word_bytes;
    // Into the first-level cache, of which all the lines together may take this much.
    constexpr size_t prefetched_bytes = 12 << 10;
    const size_t ahead = std::min(end, prefetched_bytes / Taps);
    const ptrdiff_t past_end = lines.to_next_row - static_cast<ptrdiff_t>(end);
    for (; at < stop; at += max_vector_bytes) {
        const ptrdiff_t soon =
            static_cast<ptrdiff_t>(at + ahead) + (at + ahead < end ? 0 : past_end);
        HWY_UNROLL(16)
        for (const uint8_t *line : from) {
            __builtin_prefetch(line + soon);
        }
        HWY_UNROLL(4)
        for (size_t each = 0; each < max_vector_bytes; each += vector_bytes) {
            Sum sum;
            HWY_UNROLL(16)
            for (size_t tap = 0; tap < Taps; ++tap) {
                sum.add(load(words, from[tap] + at + each), shares[tap]);
            }
            store(sum.rounded(), mean + at + each);
        }
    }
}

// The pixels after the last whole cache line.
void average_line_ends(const AveragedLines &lines) {
    for (size_t x = whole_cache_lines(lines.count * word_bytes) / word_bytes; x < lines.count;
         x += lanes) {
        Sum sum;
        for (const SharedLine &line : lines.taps) {
            sum.add(load_first(line.words + x * word_bytes, lines.count - x),
                    hn::Set(shorts, line.share));
        }
        store(sum.rounded(), lines.mean + x * word_bytes);
    }
}

template <size_t Taps>
HWY_INLINE Words average_across(const AveragedColumns &columns, const uint8_t *line, size_t x) {
    const uint32_t *firsts = columns.firsts + x;
    const Share *shares = columns.shares + 2 * x * Taps;
    Sum sum;
    HWY_UNROLL(4)
    for (size_t tap = 0; tap < Taps; tap += 4) {
        const auto four =
            load_transposed([&](size_t lane) { return line + firsts[lane] + tap * word_bytes; });
        HWY_UNROLL(4)
        for (size_t each = 0; each < 4; ++each) {
            if (tap + each < Taps) {
                sum.add(four[each], hn::Load(shorts, shares + 2 * lanes * (tap + each)));
            }
        }
    }
    return sum.rounded();
}

// The two passes take turns, so that memory is read at an even rate while the processor works.
template <size_t Taps>
void average_row_by(const AveragedLines &lines, AverageDown down, AveragedColumns columns,
                    RowOut out) {
    // More than any taps, so that the mean's stores have landed before they are read.
    constexpr size_t lead_bytes = 4 * max_averaged * word_bytes;
    // With narrow vectors memory keeps up anyway, and fewer turns cost less.
    constexpr size_t turn_bytes = 4096 / lanes;
    const uint8_t *mean = lines.mean;
    const size_t whole = whole_cache_lines(lines.count * word_bytes);
    size_t made = 0;
    for (size_t x = 0; x < columns.count; x += lanes) {
        const size_t wanted =
            std::max(columns.firsts[x], columns.firsts[x + lanes - 1]) + lead_bytes;
        if (made < std::min(wanted, whole)) {
            const size_t stop = std::min(whole_cache_lines(wanted + turn_bytes), whole);
            down(lines, made, stop);
            made = stop;
        }
        const Words pixels = average_across<Taps>(columns, mean, x);
        uint8_t *to = out.words + x * word_bytes;
        if (x + lanes > columns.count) {
            store_first(pixels, to, columns.count - x);
        } else if (HWY_ARCH_X86 && out.streams) {
            stream(pixels, to);
        } else {
            store(pixels, to);
        }
    }
}

void average_row(const AveragedLines &lines, const AveragedColumns &columns, RowOut out) {
    average_line_ends(lines);
    AverageDown down = nullptr;
    with_taps(lines.taps.size(), [&](auto taps) { down = average_down<taps>; });
    with_taps(columns.taps, [&](auto taps) { average_row_by<taps>(lines, down, columns, out); });
}

void halve(const uint8_t *first, const uint8_t *second, uint8_t *out, size_t count) {
    const auto step = [](const uint8_t *upper, const uint8_t *lower, uint8_t *to) HWY_ATTR {
        // Rounded up, and inverted so that the second mean rounds down and no bias is left.
        const auto down = [&](size_t at) HWY_ATTR {
            const Bytes mean = hn::AverageRound(load(bytes, upper + at), load(bytes, lower + at));
            return hn::BitCast(words, hn::Not(mean));
        };
        const Words left = down(0);
        const Words right = down(vector_bytes);
        store(hn::Not(hn::AverageRound(hn::BitCast(bytes, hn::ConcatEven(words, right, left)),
                                       hn::BitCast(bytes, hn::ConcatOdd(words, right, left)))),
              to);
    };
    for_each_vector<2 * word_bytes>(first, second, out, count, step);
}
