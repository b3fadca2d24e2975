// Kernels that make a pixel from any number of others, in floats.

void add_lines(WeightedLine first, WeightedLine second, float *sums, size_t count) {
    const auto plus = [](auto sum, const uint8_t *from, float weight) HWY_ATTR {
        const auto fields = hn::ConvertTo(floats, hn::BitCast(ints, load_widened<uint8_t>(from)));
        return hn::MulAdd(fields, hn::Set(floats, weight), sum);
    };
    const auto add = [&](const uint8_t *a, const uint8_t *b, float *to) HWY_ATTR {
        hn::Store(plus(plus(hn::Load(floats, to), a, first.weight), b, second.weight), floats, to);
    };
    const size_t field_count = count * 4;
    size_t done = 0;
    for (; done + lanes <= field_count; done += lanes) {
        add(first.words + done, second.words + done, sums + done);
    }
    if (done < field_count) {
        uint8_t copies[2][lanes] = {};
        std::memcpy(copies[0], first.words + done, field_count - done);
        std::memcpy(copies[1], second.words + done, field_count - done);
        add(copies[0], copies[1], sums + done);
    }
}

void weigh_columns(const float *sums, std::span<const Run> runs, const float *weights,
                   float *fields) {
    const hn::FixedTag<float, 4> pixel;
    for (const Run run : runs) {
        const float *taps = sums + size_t{run.first} * 4;
        auto total = hn::Zero(pixel);
        for (size_t tap = 0; tap < run.count; ++tap) {
            total =
                hn::MulAdd(hn::Load(pixel, taps + tap * 4), hn::Set(pixel, weights[tap]), total);
        }
        hn::Store(total, pixel, fields);
        weights += run.count;
        fields += 4;
    }
}

void round_fields(const float *fields, uint8_t *out, size_t count) {
    const hn::Rebind<uint8_t, WordTag> narrow;
    for (size_t done = 0; done < count * 4; done += lanes) {
        store(hn::DemoteTo(narrow, hn::NearestInt(hn::Load(floats, fields + done))), out + done);
    }
}
