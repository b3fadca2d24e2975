// Between 8888 words and other depths, rounding to the nearest level.

// The field of `Bits` bits at bit `From`, as a field of `NewBits` bits at bit `To`.
template <int From, int Bits, int To, int NewBits> HWY_INLINE Words moved_field(Words pixels) {
    constexpr uint32_t max = (1U << Bits) - 1;
    constexpr uint32_t new_max = (1U << NewBits) - 1;
    constexpr uint32_t gain = ((new_max << 16) + max / 2) / max;
    const Words field = hn::And(hn::ShiftRight<From>(pixels), hn::Set(words, max));
    const Words scaled = hn::MulAdd(field, hn::Set(words, gain), hn::Set(words, 1U << 15));
    return hn::ShiftLeft<To>(hn::ShiftRight<16>(scaled));
}

void unpack_565(const uint8_t *in, uint8_t *out, size_t count) {
    for_each_vector<2, word_bytes>(in, out, count, [](const uint8_t *from, uint8_t *to) HWY_ATTR {
        const Words pixels = load_widened<uint16_t>(from);
        store(hn::Or3(moved_field<0, 5, 0, 8>(pixels), moved_field<5, 6, 8, 8>(pixels),
                      moved_field<11, 5, 16, 8>(pixels)),
              to);
    });
}

void narrow_deep(const uint8_t *in, uint8_t *out, size_t count) {
    for_each_vector(in, out, count, [](const uint8_t *from, uint8_t *to) HWY_ATTR {
        const Words pixels = load(words, from);
        store(hn::Or(hn::Or(moved_field<0, 10, 0, 8>(pixels), moved_field<10, 10, 8, 8>(pixels)),
                     hn::Or(moved_field<20, 10, 16, 8>(pixels), moved_field<30, 2, 24, 8>(pixels))),
              to);
    });
}

void pack_565(const uint8_t *in, uint8_t *out, size_t count) {
    for_each_vector<word_bytes, 2>(in, out, count, [](const uint8_t *from, uint8_t *to) HWY_ATTR {
        const Words pixels = load(words, from);
        const Words packed =
            hn::Or3(moved_field<0, 8, 0, 5>(pixels), moved_field<8, 8, 5, 6>(pixels),
                    moved_field<16, 8, 11, 5>(pixels));
        store(hn::TruncateTo(hn::Rebind<uint16_t, WordTag>{}, packed), to);
    });
}
