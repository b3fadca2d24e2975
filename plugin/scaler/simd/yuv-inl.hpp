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

void unpack_any_yuv(const YuvRow &row, const YuvFormula &formula, size_t first, uint8_t *out,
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

#if HWY_TARGET == HWY_NEON_WITHOUT_AES
// NEON can load and store each channel as a vector of its own, and needs no gathering. The sixteen
// pixels from an even x.
HWY_INLINE void unpack_sixteen(const YuvRow &row, const YuvFormula &formula, size_t x,
                               uint8_t *out) {
    uint8x8x2_t luma; // of the even pixels, and of the odd ones
    uint8x8x2_t chroma;
    if (row.packing == Packing::yuyv) {
        const uint8x8x4_t all = vld4_u8(row.y + 2 * x);
        luma = {all.val[0], all.val[2]};
        chroma = {all.val[1], all.val[3]};
    } else {
        luma = vld2_u8(row.y + x);
        chroma = row.packing == Packing::nv12
                     ? vld2_u8(row.u + x)
                     : uint8x8x2_t{vld1_u8(row.u + x / 2), vld1_u8(row.v + x / 2)};
    }
    const auto plus = [](int32x4x2_t sum, uint8x8_t levels, int16_t gain) HWY_ATTR {
        const int16x8_t wide = vreinterpretq_s16_u16(vmovl_u8(levels));
        return int32x4x2_t{vmlal_n_s16(sum.val[0], vget_low_s16(wide), gain),
                           vmlal_high_n_s16(sum.val[1], wide, gain)};
    };
    const auto channel = [&](const YuvTerms &terms) HWY_ATTR {
        const int32x4_t offset = vdupq_n_s32(terms.offset);
        const int32x4x2_t shared =
            plus(plus({offset, offset}, chroma.val[0], terms.u), chroma.val[1], terms.v);
        const auto levels = [&](uint8x8_t y) HWY_ATTR {
            const int32x4x2_t sum = plus(shared, y, terms.y);
            return vqmovn_u16(vqshrun_high_n_s32(vqshrun_n_s32(sum.val[0], yuv_fraction_bits),
                                                 sum.val[1], yuv_fraction_bits));
        };
        const uint8x8_t zero = vdup_n_u8(0);
        return vzip1q_u8(vcombine_u8(levels(luma.val[0]), zero),
                         vcombine_u8(levels(luma.val[1]), zero));
    };
    vst4q_u8(out, uint8x16x4_t{channel(formula[0]), channel(formula[1]), channel(formula[2]),
                               vdupq_n_u8(0)});
}
#endif

void unpack_yuv(const YuvRow &row, const YuvFormula &formula, size_t first, uint8_t *out,
                size_t count) {
    size_t done = 0;
#if HWY_TARGET == HWY_NEON_WITHOUT_AES
    done = std::min(first % 2, count);
    unpack_any_yuv(row, formula, first, out, done);
    // Copies, so that the compiler knows that no store changes them.
    const YuvRow from = row;
    for (const YuvFormula terms = formula; done + 16 <= count; done += 16) {
        unpack_sixteen(from, terms, first + done, out + done * word_bytes);
    }
#endif
    unpack_any_yuv(row, formula, first + done, out + done * word_bytes, count - done);
}
