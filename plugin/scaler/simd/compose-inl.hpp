// Puts 8888 pixels into the destination's order, fades them and blends them.

// A byte shuffle that gives field i of every pixel the value of its field fields[i].
HWY_INLINE Words field_shuffle(const std::array<uint8_t, 4> &fields) {
    uint32_t pattern = 0;
    std::memcpy(&pattern, fields.data(), sizeof pattern);
    const auto pixel_starts = hn::And(hn::Iota(bytes, 0), hn::Set(bytes, 12));
    return hn::Add(hn::BitCast(words, pixel_starts), hn::Set(words, pattern));
}

HWY_INLINE Words dimmed(Words pixels, Shorts share) {
    const Shorts even = hn::MulFixedPoint15(even_fields(pixels), share);
    const Shorts odd = hn::MulFixedPoint15(odd_fields(pixels), share);
    return hn::BitCast(words, hn::Or(even, hn::ShiftLeft<8>(odd)));
}

void compose(const Composition &how, const uint8_t *in, uint8_t *out, size_t count) {
    const uint8_t alpha = how.alpha_field;
    const Words reorder = field_shuffle(how.source_fields);
    const Words spread_alpha = field_shuffle({alpha, alpha, alpha, alpha});
    const Words forced_alpha = hn::Set(words, how.opaque ? 0xffU << (8 * alpha) : 0);
    const Shorts opacity = hn::Set(shorts, how.opacity);
    const bool fades = how.opacity != whole_share;

    const auto source = [&](const uint8_t *from) HWY_ATTR {
        const Words pixels = hn::Or(hn::TableLookupBytes(load(words, from), reorder), forced_alpha);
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
        const Words clear = hn::Not(hn::TableLookupBytes(over, spread_alpha));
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
