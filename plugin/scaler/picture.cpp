#include "scaler/picture.hpp"

#include <cstring>

namespace wlfit::scaler {
namespace {

YuvRow yuv_row(const Picture &picture, int64_t y) {
    const Packing packing = picture.format.packing;
    const uint8_t *luma = picture.planes[0].row(y);
    if (packing == Packing::yuyv) {
        return {packing, luma, luma + 1, luma + 3};
    }
    const uint8_t *u = picture.planes[1].row(y / 2);
    return {packing, luma, u, packing == Packing::nv12 ? u + 1 : picture.planes[2].row(y / 2)};
}

} // namespace

void Picture::read_words(const Kernels &kernels, Span columns, int64_t y, uint8_t *out) const {
    if (has_words()) {
        std::memcpy(out, pixel(columns.start, y), columns.count() * word_bytes);
    } else if (format.is_yuv()) {
        kernels.unpack_yuv(yuv_row(*this, y), yuv, static_cast<size_t>(columns.start), out,
                           columns.count());
    } else if (format.packing == Packing::narrowed) {
        kernels.narrow_deep(pixel(columns.start, y), out, columns.count());
    } else {
        kernels.unpack_565(pixel(columns.start, y), out, columns.count());
    }
}

} // namespace wlfit::scaler
