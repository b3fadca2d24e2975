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

// Calls loop(count) with the least of averaged_tap_counts that holds `taps`. A constant
// count keeps addresses in registers, and gives each line a load that the processor can predict.
template <size_t Index = 0, class Loop> HWY_INLINE void with_taps(size_t taps, Loop loop) {
    if (taps <= averaged_tap_counts[Index]) {
        loop(std::integral_constant<size_t, averaged_tap_counts[Index]>{});
    } else if constexpr (Index + 1 < averaged_tap_counts.size()) {
        with_taps<Index + 1>(taps, loop);
    }
}

template <size_t Taps>
void average_lines_by(std::span<const SharedLine> lines, uint8_t *out, size_t count) {
    const uint8_t *from[Taps];
    Shorts shares[Taps];
    for (size_t tap = 0; tap < Taps; ++tap) {
        const SharedLine line = tap < lines.size() ? lines[tap] : SharedLine{lines[0].words, 0};
        from[tap] = line.words;
        shares[tap] = hn::Set(shorts, line.share);
    }
    size_t at = 0;
    for (; at + vector_bytes <= count * word_bytes; at += vector_bytes) {
        Sum sum;
        HWY_UNROLL(16)
        for (size_t tap = 0; tap < Taps; ++tap) {
            sum.add(load(words, from[tap] + at), shares[tap]);
        }
        store(sum.rounded(), out + at);
    }
    if (const size_t rest = count % lanes; rest != 0) {
        Sum sum;
        for (const SharedLine &line : lines) {
            sum.add(load_first(line.words + at, rest), hn::Set(shorts, line.share));
        }
        store(sum.rounded(), out + at);
    }
}

void average_lines(std::span<const SharedLine> lines, uint8_t *out, size_t count) {
    with_taps(lines.size(), [&](auto taps) { average_lines_by<taps>(lines, out, count); });
}

template <size_t Taps>
void average_columns_by(AveragedColumns columns, const uint8_t *line, RowOut out,
                        UpcomingLines upcoming) {
    size_t fetched = 0;
    for (size_t x = 0; x < columns.count; x += lanes) {
        const uint32_t *firsts = columns.firsts + x;
        const Share *shares = columns.shares + 2 * x * Taps;
        Sum sum;
        HWY_UNROLL(4)
        for (size_t tap = 0; tap < Taps; tap += 4) {
            const auto four = load_transposed(
                [&](size_t lane) { return line + firsts[lane] + tap * word_bytes; });
            HWY_UNROLL(4)
            for (size_t each = 0; each < 4; ++each) {
                if (tap + each < Taps) {
                    sum.add(four[each], hn::Load(shorts, shares + 2 * lanes * (tap + each)));
                }
            }
        }
        for (const size_t end = firsts[lanes - 1]; fetched < end; fetched += max_vector_bytes) {
            for (const uint8_t *next : upcoming) {
                prefetch(next + fetched);
            }
        }
        uint8_t *to = out.words + x * word_bytes;
        if (x + lanes > columns.count) {
            store_first(sum.rounded(), to, columns.count - x);
        } else if (HWY_ARCH_X86 && out.streams) {
            stream(sum.rounded(), to);
        } else {
            store(sum.rounded(), to);
        }
    }
}

void average_columns(const AveragedColumns &columns, const uint8_t *line, RowOut out,
                     UpcomingLines upcoming) {
    with_taps(columns.taps,
              [&](auto taps) { average_columns_by<taps>(columns, line, out, upcoming); });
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
