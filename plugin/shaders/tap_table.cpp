#include "shaders/tap_table.hpp"

namespace wlfit::shaders {

TapTable::TapTable(const scaler::Axis &axis, scaler::Span pixels)
    : detail(axis.taps() == scaler::Axis::Taps::six), footprint(axis.footprint(pixels)),
      columns(pixels.count()), bytes(4 * columns * (axis.most_taps() / 2 + 1)) {
    std::vector<float> weights;
    for (size_t column = 0; column < columns; ++column) {
        size_t filled = 0;
        const auto put_byte = [&](int64_t value) {
            bytes[4 * (filled / 4 * columns + column) + filled % 4] = static_cast<uint8_t>(value);
            ++filled;
        };
        const auto put = [&](int64_t value) {
            put_byte(value & 0xff);
            put_byte(value >> 8);
        };
        const int64_t pixel = pixels.start + static_cast<int64_t>(column);
        if (detail) {
            const scaler::Six six = axis.six(pixel);
            put(six.first - footprint.start + 3);
            for (const int8_t weight : six.weights) {
                put_byte(weight + 128);
            }
        } else {
            weights.clear();
            put(axis.append_weights(pixel, weights).start - footprint.start + 3);
            // Rounding the running sum keeps the total whole, however many taps there are.
            double sum = 0;
            int64_t given = 0;
            for (const float weight : weights) {
                sum += weight;
                const int64_t due = std::min<int64_t>(std::lround(sum * UINT16_MAX), UINT16_MAX);
                put(due - given);
                given = due;
            }
        }
        rows = std::max(rows, (filled + 3) / 4);
    }
    bytes.resize(4 * columns * rows);
}

} // namespace wlfit::shaders
