// The inner loops, compiled once for each instruction set.
//
// Pixel pointers may have any alignment, and exactly `count` pixels are touched, unless a comment
// says Scratch: that memory is aligned, and is touched up to the end of its last vector.
#pragma once

#include "scaler/detail_weights.hpp"
#include "scaler/format.hpp"
#include "scaler/scratch.hpp"
#include "scaler/yuv.hpp"

#include <span>
#include <vector>

namespace wlfit::scaler {

// A share from 0 to 1, in 15 bits. The largest is near enough to 1 to be exact on 8-bit values.
using Share = int16_t;
inline constexpr Share whole_share = INT16_MAX;

inline Share to_share(double share) {
    const auto halves = static_cast<int32_t>(share * 2 * whole_share);
    return static_cast<Share>((halves + 1) / 2);
}

// How a row is picked from a line. Each vector of the row loads one window of the line, and
// shuffles its pixels into place.
struct Columns {
    size_t count = 0;
    // A window's length. 0 if the pixels lie too far apart: offsets then count from the line's
    // start.
    size_t window_vectors = 0;
    const uint32_t *windows = nullptr; // where each one starts
    const int32_t *offsets = nullptr;  // Scratch: each pixel's place in its window, as shuffles
    const Share *shares = nullptr;     // Scratch: of the pixel after it, twice over; null for none
};

// How the detail filter makes a row from a line. Each vector of the row shuffles six windows of the
// line, each a pixel after the last.
struct DetailColumns {
    size_t count = 0;
    const uint32_t *windows = nullptr; // where the first one starts
    const int32_t *offsets = nullptr;  // Scratch: as in Columns
    const uint8_t *weights = nullptr;  // Scratch: six vectors for each, from spread_weights
};

using SixLines = std::array<const uint8_t *, detail_taps>;

// Averaging in integers rounds each tap, so more taps than this are summed in floats.
inline constexpr size_t max_averaged = 16;
inline constexpr std::array<size_t, 6> averaged_tap_counts{2, 5, 6, 8, 12, max_averaged};

struct SharedLine {
    const uint8_t *words = nullptr;
    Share share = 0;
};

// The lines that one row is averaged from.
struct AveragedLines {
    std::span<const SharedLine> taps; // as many as one of averaged_tap_counts
    size_t count = 0;                 // of pixels in each
    uint8_t *mean = nullptr;          // Scratch, with max_averaged pixels to spare
    ptrdiff_t to_next_row = 0; // for prefetching: from these lines to the next row's, in bytes
};

// How a row is averaged from the mean of its lines. The tables are for a whole number of vectors.
struct AveragedColumns {
    size_t count = 0;
    size_t taps = 0;                  // one of averaged_tap_counts
    const uint32_t *firsts = nullptr; // where each pixel's taps start, in bytes
    const Share *shares = nullptr;    // Scratch: by vector, then tap, then pixel, twice over
};

// Memory to prefetch while a line is being scaled, when the bus would otherwise stand idle.
struct Upcoming {
    const uint8_t *line = nullptr; // one that is needed soon
    const uint8_t *row = nullptr;  // of words, to be written next
};

// A line must have this many readable pixels, so that the widest window and one more fit in it.
inline constexpr size_t min_line_pixels = 2 * max_vector_bytes / word_bytes + 1;

// The source pixels of one destination pixel, when there are many.
struct Run {
    uint32_t first = 0;
    uint32_t count = 0;
};

// Four floats to a pixel, on a scale of 0 to 255, for a whole number of vectors of pixels.
inline Scratch<float> float_row(size_t pixels) {
    return Scratch<float>(4 * (pixels + max_vector_bytes / word_bytes));
}

struct RowOut {
    uint8_t *words = nullptr;
    bool streams = false; // past the cache; `words` then starts a cache line
};

// Two rows of Scratch, and the share of the second in their mix.
struct RowPair {
    const uint8_t *first = nullptr;
    uint8_t *second = nullptr;
    Share share = 0;
};

struct WeightedLine {
    const uint8_t *words = nullptr;
    float weight = 0;
};

struct Composition {
    std::array<uint8_t, 4> source_fields{}; // for each field of the destination
    uint8_t alpha_field = 0;                // of the destination
    bool opaque = false;                    // the source's alpha field is padding
    bool blend = false;
    float opacity = 1;
};

// Where each kind of sample starts in one row.
struct YuvRow {
    Packing packing = Packing::i420;
    const uint8_t *y = nullptr;
    const uint8_t *u = nullptr;
    const uint8_t *v = nullptr;
};

struct Kernels {
    const char *name() const;

    int64_t target; // as Highway numbers them
    size_t lanes;   // pixels in a vector

    // Scratch. Rewrites offsets as this instruction set's shuffle wants them.
    void (*offsets_to_shuffles)(int32_t *offsets, size_t count);
    void (*pick_columns)(const Columns &columns, const uint8_t *line, RowOut out,
                         Upcoming upcoming);
    void (*mix_rows)(const uint8_t *first, const uint8_t *second, Share share, RowOut out,
                     size_t count);
    // Both at once, so that the bus has work while the second row is picked. `columns` has shares,
    // and `out` is streamed.
    void (*pick_and_stream)(const Columns &columns, const uint8_t *line, RowPair rows, uint8_t *out,
                            const uint8_t *upcoming);
    // Copies past the cache, and fetches `upcoming` meanwhile. `out` starts a cache line.
    void (*stream_row)(const uint8_t *line, uint8_t *out, size_t count, const uint8_t *upcoming);
    // The mean of each two by two pixels. `count` is of `out`.
    void (*halve)(const uint8_t *first, const uint8_t *second, uint8_t *out, size_t count);

    // `weights` is for a whole number of vectors, and `out` is Scratch.
    void (*spread_weights)(std::span<const SixWeights> weights, uint8_t *out);
    // `out` is Scratch.
    void (*detail_columns)(const DetailColumns &columns, const uint8_t *line, uint8_t *out,
                           Upcoming upcoming);
    void (*detail_rows)(const SixLines &lines, const SixWeights &weights, RowOut out, size_t count);

    void (*average_row)(const AveragedLines &lines, const AveragedColumns &columns, RowOut out);

    // Column c of `in` becomes row c of `out`.
    void (*transpose)(const uint8_t *in, size_t in_stride, size_t columns, size_t rows,
                      uint8_t *out, size_t out_stride);

    // `sums` and `fields` are from float_row, and round_fields' `out` is Scratch. Deep is 2101010.
    // Two lines at a time, because `sums` is too long for the first-level cache.
    void (*add_lines)(WeightedLine first, WeightedLine second, float *sums, size_t count);
    void (*add_deep_lines)(WeightedLine first, WeightedLine second, float *sums, size_t count);
    void (*weigh_columns)(const float *sums, std::span<const Run> runs, const float *weights,
                          float *fields);
    void (*round_fields)(const float *fields, uint8_t *out, size_t count);
    void (*compose_deep)(const Composition &how, const float *fields, uint8_t *out, size_t count);

    void (*compose)(const Composition &how, const uint8_t *in, uint8_t *out, size_t count);
    void (*unpack_565)(const uint8_t *in, uint8_t *out, size_t count);
    void (*narrow_deep)(const uint8_t *in, uint8_t *out, size_t count);
    void (*pack_565)(const uint8_t *in, uint8_t *out, size_t count);
    void (*unpack_yuv)(const YuvRow &row, const YuvFormula &formula, size_t first, uint8_t *out,
                       size_t count);
};

// Those that this processor can run, the fastest first.
std::vector<const Kernels *> supported_kernels();
const Kernels &best_kernels();

} // namespace wlfit::scaler
