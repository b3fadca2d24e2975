// Between 2101010 words and floats, which are on a scale of 0 to 255 like those of 8888 words.

using Floats = hn::Vec<decltype(floats)>;
// A vector for each field.
using Fields = std::array<Floats, 4>;

constexpr int deep_field_bits = 10;
constexpr std::array<int32_t, 4> deep_field_max{1023, 1023, 1023, 3};

HWY_INLINE Fields load_fields(const float *from) {
    Fields fields;
    hn::LoadInterleaved4(floats, from, fields[0], fields[1], fields[2], fields[3]);
    return fields;
}

// sums += pixels * weight
HWY_INLINE void add_deep(Words pixels, Floats weight, Fields &sums) {
    HWY_UNROLL(4)
    for (size_t field = 0; field < sums.size(); ++field) {
        const int32_t max = deep_field_max[field];
        const auto level = hn::And(hn::BitCast(ints, pixels), hn::Set(ints, max));
        const Floats gain = hn::Mul(weight, hn::Set(floats, 255 / static_cast<float>(max)));
        sums[field] = hn::MulAdd(hn::ConvertTo(floats, level), gain, sums[field]);
        pixels = hn::ShiftRight<deep_field_bits>(pixels);
    }
}

HWY_INLINE Words pack_deep(const Fields &fields) {
    Words pixels = hn::Zero(words);
    HWY_UNROLL(4)
    for (size_t done = 0; done < fields.size(); ++done) {
        const size_t field = fields.size() - 1 - done;
        const int32_t max = deep_field_max[field];
        const Floats level = hn::Mul(fields[field], hn::Set(floats, static_cast<float>(max) / 255));
        const auto rounded = hn::Min(hn::NearestInt(level), hn::Set(ints, max));
        pixels = hn::Or(hn::ShiftLeft<deep_field_bits>(pixels), hn::BitCast(words, rounded));
    }
    return pixels;
}

void add_deep_lines(WeightedLine first, WeightedLine second, float *sums, size_t count) {
    for (size_t x = 0; x < count; x += lanes, sums += 4 * lanes) {
        Fields fields = load_fields(sums);
        for (const WeightedLine &line : {first, second}) {
            add_deep(load_first(line.words + x * word_bytes, count - x),
                     hn::Set(floats, line.weight), fields);
        }
        hn::StoreInterleaved4(fields[0], fields[1], fields[2], fields[3], floats, sums);
    }
}

void compose_deep(const Composition &how, const float *in, uint8_t *out, size_t count) {
    const Floats opacity = hn::Set(floats, how.opacity);
    const Floats full = hn::Set(floats, 255);
    for_each_vector(out, out, count, [&](const uint8_t *under, uint8_t *to) HWY_ATTR {
        const Fields source = load_fields(in);
        in += 4 * lanes;
        Fields over;
        HWY_UNROLL(4)
        for (size_t field = 0; field < over.size(); ++field) {
            const bool padding = how.opaque && field == alpha_channel;
            over[field] = hn::Mul(padding ? full : source[how.source_fields[field]], opacity);
        }
        if (how.blend) {
            const Floats clear = hn::Div(hn::Sub(full, over[alpha_channel]), full);
            add_deep(load(words, under), hn::ZeroIfNegative(clear), over);
        }
        store(pack_deep(over), to);
    });
}
