// What all kernels share. Like every -inl file, this is included once for each target.

namespace hn = hwy::HWY_NAMESPACE;

using WordTag = hn::ScalableTag<uint32_t>;
using Words = hn::Vec<WordTag>;
constexpr WordTag words;
constexpr hn::Repartition<uint8_t, WordTag> bytes;
constexpr hn::Repartition<int8_t, WordTag> signed_bytes;
constexpr hn::Repartition<int16_t, WordTag> shorts;
constexpr hn::Repartition<uint16_t, WordTag> unsigned_shorts;
constexpr hn::RebindToSigned<WordTag> ints;
constexpr hn::Rebind<float, WordTag> floats;
using Bytes = hn::Vec<decltype(bytes)>;
using Shuffle = decltype(hn::IndicesFromVec(words, hn::Zero(ints)));
using Shorts = hn::Vec<decltype(shorts)>;

constexpr size_t lanes = hn::MaxLanes(words);
constexpr size_t vector_bytes = lanes * word_bytes;
static_assert(vector_bytes <= max_vector_bytes);

// Through bytes, because a pointer to anything wider promises an alignment.
template <class Tag> HWY_INLINE hn::Vec<Tag> load(Tag tag, const uint8_t *from) {
    return hn::BitCast(tag, hn::LoadU(hn::Repartition<uint8_t, Tag>{}, from));
}

template <class Vector> HWY_INLINE void store(Vector vector, uint8_t *to) {
    const hn::Repartition<uint8_t, hn::DFromV<Vector>> tag;
    hn::StoreU(hn::BitCast(tag, vector), tag, to);
}

// Past the cache, to an aligned address. Only x86 gains by it.
template <class Vector> HWY_INLINE void stream(Vector vector, uint8_t *to) {
    hn::Stream(hn::BitCast(bytes, vector), bytes, to);
}

// Puts make(offset) at each whole vector of a row. Returns the offset of what is left.
template <class Make> HWY_INLINE size_t fill_vectors(RowOut out, size_t count, Make make) {
    const size_t end = count / lanes * vector_bytes;
    if (HWY_ARCH_X86 && out.streams) {
        HWY_UNROLL(4)
        for (size_t at = 0; at < end; at += vector_bytes) {
            stream(make(at), out.words + at);
        }
        return end;
    }
    HWY_UNROLL(4)
    for (size_t at = 0; at < end; at += vector_bytes) {
        store(make(at), out.words + at);
    }
    return end;
}

// Into the second-level cache: the rows in use fill the first.
HWY_INLINE void prefetch(const uint8_t *address) {
    __builtin_prefetch(address, 0, 2);
}

// Calls step(x) for each vector of a row, and fetch(x) once for each cache line of it.
template <class Step, class Fetch>
HWY_INLINE void for_each_cache_line(size_t count, Step step, Fetch fetch) {
    constexpr size_t line_pixels = max_vector_bytes / word_bytes;
    size_t x = 0;
    for (; x + line_pixels <= count; x += line_pixels) {
        HWY_UNROLL(4)
        for (size_t each = 0; each < line_pixels; each += lanes) {
            step(x + each);
        }
        fetch(x);
    }
    for (; x < count; x += lanes) {
        step(x);
    }
}

// From offsets_to_shuffles.
HWY_INLINE Shuffle load_shuffle(const int32_t *offsets) {
    Shuffle shuffle;
    hwy::CopyBytes<vector_bytes>(offsets, &shuffle);
    return shuffle;
}

// Touches no more than `count` pixels.
HWY_INLINE Words load_first(const uint8_t *from, size_t count) {
    if (count >= lanes) {
        return load(words, from);
    }
    uint8_t copy[vector_bytes] = {};
    std::memcpy(copy, from, count * word_bytes);
    return load(words, copy);
}

template <class Vector> HWY_INLINE void store_first(Vector vector, uint8_t *to, size_t count) {
    uint8_t copy[vector_bytes];
    store(vector, copy);
    std::memcpy(to, copy, count * word_bytes);
}

// One narrow value into each word.
template <class Narrow> HWY_INLINE Words load_widened(const uint8_t *from) {
    return hn::PromoteTo(words, load(hn::Rebind<Narrow, WordTag>{}, from));
}

// Fields 0 and 2, and fields 1 and 3, of each word: room to multiply, with no shuffle.
HWY_INLINE Shorts even_fields(Words pixels) {
    return hn::And(hn::BitCast(shorts, pixels), hn::Set(shorts, 0xff));
}

HWY_INLINE Shorts odd_fields(Words pixels) {
    return hn::BitCast(shorts, hn::ShiftRight<8>(hn::BitCast(unsigned_shorts, pixels)));
}

// A share for each pixel, twice over, as the fields of half of the pixels need it once widened.
HWY_INLINE Shorts for_lower_fields(Shorts shares) {
    return hn::InterleaveLower(shorts, shares, shares);
}

HWY_INLINE Shorts for_upper_fields(Shorts shares) {
    return hn::InterleaveUpper(shorts, shares, shares);
}

// Rounded. For values from -255 to 255.
HWY_INLINE Shorts share_of(Shorts value, Shorts share) {
#if HWY_TARGET == HWY_SSE2
    // The same result as Highway's stand-in for the missing instruction, in half the steps.
    return hn::ShiftRight<1>(
        hn::Add(hn::MulHigh(hn::ShiftLeft<2>(value), share), hn::Set(shorts, 1)));
#else
    return hn::MulFixedPoint15(value, share);
#endif
}

// 128-bit block i is the four pixels at address(i).
template <size_t First = 0, class Tag, class Address>
HWY_INLINE hn::Vec<Tag> load_blocks(Tag tag, Address address) {
    if constexpr (hn::MaxLanes(Tag{}) == 4) {
        return load(tag, address(First));
    } else {
        const hn::Half<Tag> half;
        return hn::Combine(tag, load_blocks<First + hn::MaxLanes(Tag{}) / 8>(half, address),
                           load_blocks<First>(half, address));
    }
}

// Lane i of vector k is pixel k of the four at address(i).
template <class Address> HWY_INLINE std::array<Words, 4> load_transposed(Address address) {
    const hn::Repartition<uint64_t, WordTag> pairs;
    const auto every_fourth = [&](size_t first) HWY_ATTR {
        return load_blocks(words, [&](size_t block) { return address(4 * block + first); });
    };
    const Words a = every_fourth(0);
    const Words b = every_fourth(1);
    const Words c = every_fourth(2);
    const Words d = every_fourth(3);
    const auto left_ab = hn::BitCast(pairs, hn::InterleaveLower(words, a, b));
    const auto left_cd = hn::BitCast(pairs, hn::InterleaveLower(words, c, d));
    const auto right_ab = hn::BitCast(pairs, hn::InterleaveUpper(words, a, b));
    const auto right_cd = hn::BitCast(pairs, hn::InterleaveUpper(words, c, d));
    return {hn::BitCast(words, hn::InterleaveLower(pairs, left_ab, left_cd)),
            hn::BitCast(words, hn::InterleaveUpper(pairs, left_ab, left_cd)),
            hn::BitCast(words, hn::InterleaveLower(pairs, right_ab, right_cd)),
            hn::BitCast(words, hn::InterleaveUpper(pairs, right_ab, right_cd))};
}

// Calls step(first, second, out) on each vector of pixels. The last, partial one goes through
// copies, so that it gets the same arithmetic and no byte past a row is touched.
template <size_t InBytes = word_bytes, size_t OutBytes = word_bytes, class Step>
HWY_INLINE void for_each_vector(const uint8_t *first, const uint8_t *second, uint8_t *out,
                                size_t count, Step step) {
    size_t done = 0;
    for (; done + lanes <= count; done += lanes) {
        step(first + done * InBytes, second + done * InBytes, out + done * OutBytes);
    }
    if (const size_t rest = count - done; rest != 0) {
        uint8_t copies[3][2 * vector_bytes] = {};
        std::memcpy(copies[0], first + done * InBytes, rest * InBytes);
        std::memcpy(copies[1], second + done * InBytes, rest * InBytes);
        step(copies[0], copies[1], copies[2]);
        std::memcpy(out + done * OutBytes, copies[2], rest * OutBytes);
    }
}

// The same, for step(in, out).
template <size_t InBytes = word_bytes, size_t OutBytes = word_bytes, class Step>
HWY_INLINE void for_each_vector(const uint8_t *in, uint8_t *out, size_t count, Step step) {
    for_each_vector<InBytes, OutBytes>(in, in, out, count,
                                       [&](const uint8_t *from, const uint8_t *, uint8_t *to)
                                           HWY_ATTR { step(from, to); });
}
