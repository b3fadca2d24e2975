// From YUV to XRGB8888 words: first each pixel's own Y, U and V into a word, then the matrix.

void gather_one_yuv(const YuvRow &row, size_t x, uint8_t *out) {
    const bool yuyv = row.packing == Packing::yuyv;
    const size_t chroma_step = yuyv ? 4 : row.packing == Packing::nv12 ? 2 : 1;
    out[0] = row.y[yuyv ? 2 * x : x];
    out[1] = row.u[x / 2 * chroma_step];
    out[2] = row.v[x / 2 * chroma_step];
    out[3] = 0;
}

// The 2 * lanes pixels from an even x. Each lane loads a pair that shares its U and V.
HWY_INLINE void gather_yuv_pairs(const YuvRow &row, size_t x, uint8_t *out) {
    const auto only = [](uint32_t mask, Words value)
                          HWY_ATTR { return hn::And(value, hn::Set(words, mask)); };
    Words luma;
    Words chroma;
    if (row.packing == Packing::yuyv) {
        const Words pairs = load(words, row.y + 2 * x);
        luma = hn::Or(only(0xff, pairs), only(0xff00, hn::ShiftRight<8>(pairs)));
        chroma = hn::Or(only(0xff00, pairs), only(0xff0000, hn::ShiftRight<8>(pairs)));
    } else {
        luma = load_widened<uint16_t>(row.y + x);
        chroma = row.packing == Packing::nv12
                     ? hn::ShiftLeft<8>(load_widened<uint16_t>(row.u + x))
                     : hn::Or(hn::ShiftLeft<8>(load_widened<uint8_t>(row.u + x / 2)),
                              hn::ShiftLeft<16>(load_widened<uint8_t>(row.v + x / 2)));
    }
    const Words left = hn::Or(only(0xff, luma), chroma);
    const Words right = hn::Or(hn::ShiftRight<8>(luma), chroma);
    store(hn::InterleaveWholeLower(words, left, right), out);
    store(hn::InterleaveWholeUpper(words, left, right), out + vector_bytes);
}

HWY_INLINE Words yuv_channel(Words yuv, const YuvTerms &terms) {
    const Shorts y_and_v = hn::OddEven(hn::Set(shorts, terms.v), hn::Set(shorts, terms.y));
    const auto sum =
        hn::Add(hn::WidenMulPairwiseAdd(ints, even_fields(yuv), y_and_v),
                hn::WidenMulPairwiseAdd(ints, odd_fields(yuv), hn::Set(shorts, terms.u)));
    const auto level = hn::ShiftRight<yuv_fraction_bits>(hn::Add(sum, hn::Set(ints, terms.offset)));
    return hn::BitCast(words, hn::Clamp(level, hn::Zero(ints), hn::Set(ints, 255)));
}

void unpack_yuv(const YuvRow &row, const YuvFormula &formula, size_t first, uint8_t *out,
                size_t count) {
    for (size_t done = 0; done < count;) {
        if ((first + done) % 2 == 0 && done + 2 * lanes <= count) {
            gather_yuv_pairs(row, first + done, out + done * word_bytes);
            done += 2 * lanes;
        } else {
            gather_one_yuv(row, first + done, out + done * word_bytes);
            ++done;
        }
    }
    for_each_vector(out, out, count, [formula](const uint8_t *from, uint8_t *to) HWY_ATTR {
        const Words yuv = load(words, from);
        const Words rgb =
            hn::Or3(yuv_channel(yuv, formula[0]), hn::ShiftLeft<8>(yuv_channel(yuv, formula[1])),
                    hn::ShiftLeft<16>(yuv_channel(yuv, formula[2])));
        store(rgb, to);
    });
}
