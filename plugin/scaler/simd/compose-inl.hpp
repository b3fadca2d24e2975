// Puts 8888 pixels into the destination's order, fades them and blends them.

// Gives field i of every pixel the value of its field fields[i].
class FieldShuffle {
public:
    explicit FieldShuffle(const std::array<uint8_t, 4> &fields) {
        std::memcpy(&fields_, fields.data(), sizeof fields_);
    }

    HWY_INLINE Words operator()(Words pixels) const {
#if HWY_TARGET == HWY_SSE2
        // It has no byte shuffle, and Highway's stand-in moves one byte at a time.
        constexpr uint32_t unchanged = 0x03020100;
        return fields_ == unchanged ? pixels
                                    : hn::Or(hn::Or(field<0>(pixels), field<8>(pixels)),
                                             hn::Or(field<16>(pixels), field<24>(pixels)));
#else
        const auto pixel_starts = hn::And(hn::Iota(bytes, 0), hn::Set(bytes, 12));
        return hn::TableLookupBytes(
            pixels, hn::Add(hn::BitCast(words, pixel_starts), hn::Set(words, fields_)));
#endif
    }

private:
    template <int Bit> HWY_INLINE Words field(Words pixels) const {
        const Words low = hn::ShiftRightSame(pixels, static_cast<int>(fields_ >> Bit & 3) * 8);
        return hn::ShiftLeft<Bit>(hn::And(low, hn::Set(words, 0xff)));
    }

    uint32_t fields_ = 0;
};

HWY_INLINE Words dimmed(Words pixels, Shorts share) {
    const Shorts even = share_of(even_fields(pixels), share);
    const Shorts odd = share_of(odd_fields(pixels), share);
    return hn::BitCast(words, hn::Or(even, hn::ShiftLeft<8>(odd)));
}

void compose(const Composition &how, const uint8_t *in, uint8_t *out, size_t count) {
    const uint8_t alpha = how.alpha_field;
    const FieldShuffle reorder(how.source_fields);
    const FieldShuffle spread_alpha({alpha, alpha, alpha, alpha});
    const Words forced_alpha = hn::Set(words, how.opaque ? 0xffU << (8 * alpha) : 0);
    const Shorts opacity = hn::Set(shorts, to_share(how.opacity));
    const bool fades = how.opacity < 1;

    const auto source = [&](const uint8_t *from) HWY_ATTR {
        const Words pixels = hn::Or(reorder(load(words, from)), forced_alpha);
        return fades ? dimmed(pixels, opacity) : pixels;
    };
    if (!how.blend) {
        for_each_vector(in, out, count, [&](const uint8_t *from, uint8_t *to) HWY_ATTR {
            store(source(from), to);
        });
        return;
    }
    const auto blend = [&](const uint8_t *from, const uint8_t *under, uint8_t *to) HWY_ATTR {
        const Words over = source(from);
        const Words clear = hn::Not(spread_alpha(over));
        // A scan-out buffer is slow to read, and most of a translucent window is opaque.
        if (hn::AllTrue(words, hn::Eq(clear, hn::Zero(words)))) {
            store(over, to);
            return;
        }
        // A byte twice over is its share of 255 in 16 bits.
        const auto share = hn::ShiftRight<1>(hn::BitCast(unsigned_shorts, clear));
        const Words kept = dimmed(load(words, under), hn::BitCast(shorts, share));
        store(hn::SaturatedAdd(hn::BitCast(bytes, over), hn::BitCast(bytes, kept)), to);
    };
    for_each_vector(in, out, out, count, blend);
}
