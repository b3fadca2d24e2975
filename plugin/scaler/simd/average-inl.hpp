// Kernels that shrink 8-bit pixels.

// A sum of shares of pixels, in 128ths of a level.
class Sum {
public:
    HWY_INLINE Sum() : first_(hn::Zero(shorts)), second_(hn::Zero(shorts)) {}

#if HWY_TARGET == HWY_NEON_WITHOUT_AES
    // NEON has no short way to a product's high half, but one step splits and shifts the fields.
    HWY_INLINE void add(Words pixels, Shorts share) {
        first_ = hn::Add(first_, share_of(hn::ShiftLeft<7>(even_fields(pixels)), share));
        second_ = hn::Add(second_, share_of(hn::ShiftLeft<7>(odd_fields(pixels)), share));
    }

    HWY_INLINE Words rounded() const {
        const int16x8_t even = vrshrq_n_s16(first_.raw, 7);
        return hn::BitCast(words, Shorts(vsliq_n_s16(even, vrshrq_n_s16(second_.raw, 7), 8)));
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

void average_lines(std::span<const SharedLine> lines, uint8_t *out, size_t count,
                   UpcomingLines upcoming) {
    size_t x = 0;
    // Four vectors at a time share the cost of the inner loop.
    for (; x + 4 * lanes <= count; x += 4 * lanes) {
        Sum sums[4];
        for (const SharedLine &line : lines) {
            const Shorts share = hn::Set(shorts, line.share);
            HWY_UNROLL(4)
            for (size_t each = 0; each < std::size(sums); ++each) {
                sums[each].add(load(words, line.words + x * word_bytes + each * vector_bytes),
                               share);
            }
        }
        HWY_UNROLL(4)
        for (size_t each = 0; each < std::size(sums); ++each) {
            store(sums[each].rounded(), out + x * word_bytes + each * vector_bytes);
        }
        for (const uint8_t *line : upcoming) {
            HWY_UNROLL(4)
            for (size_t at = 0; at < 4 * vector_bytes; at += max_vector_bytes) {
                prefetch(line + x * word_bytes + at);
            }
        }
    }
    for (; x < count; x += lanes) {
        Sum sum;
        for (const SharedLine &line : lines) {
            sum.add(load_first(line.words + x * word_bytes, count - x),
                    hn::Set(shorts, line.share));
        }
        store(sum.rounded(), out + x * word_bytes);
    }
}

// With a constant count of taps, the loops unroll and each pixel's address is worked out once.
template <size_t Taps>
void average_columns_by(AveragedColumns columns, const uint8_t *line, uint8_t *out,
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
        store(sum.rounded(), out + x * word_bytes);
        for (const size_t end = firsts[lanes - 1]; fetched < end; fetched += max_vector_bytes) {
            for (const uint8_t *next : upcoming) {
                prefetch(next + fetched);
            }
        }
    }
}

template <size_t Index = 0>
void average_columns(const AveragedColumns &columns, const uint8_t *line, uint8_t *out,
                     UpcomingLines upcoming) {
    if (columns.taps == averaged_tap_counts[Index]) {
        average_columns_by<averaged_tap_counts[Index]>(columns, line, out, upcoming);
    } else if constexpr (Index + 1 < averaged_tap_counts.size()) {
        average_columns<Index + 1>(columns, line, out, upcoming);
    }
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
