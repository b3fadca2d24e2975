// The C API: checks what a caller hands over, then draws it.
#include "wlfit/stretch.h"

#include "scaler/draw.hpp"

#include <new>

namespace wlfit::scaler {
namespace {

// The bytes that one plane's pixels take up.
struct PlaneBytes {
    uintptr_t start = 0;
    size_t stride = 0;
    size_t row_bytes = 0;
    size_t rows = 0;

    bool is_valid() const {
        const uintptr_t room = UINTPTR_MAX - start;
        return start != 0 && stride >= row_bytes && row_bytes <= room &&
               rows - 1 <= (room - row_bytes) / stride;
    }
    uintptr_t end() const { return start + (rows - 1) * stride + row_bytes; }

    bool touches(uintptr_t first, size_t count) const {
        if (first >= end() || first + count <= start) {
            return false;
        }
        if (first <= start) {
            return true;
        }
        const size_t into_row = (first - start) % stride;
        return into_row < row_bytes || count > stride - into_row;
    }

    // Row by row, because two images may lie side by side in one buffer.
    bool overlaps(const PlaneBytes &other) const {
        for (size_t row = 0; row < other.rows; ++row) {
            if (touches(other.start + row * other.stride, other.row_bytes)) {
                return true;
            }
        }
        return false;
    }
};

std::vector<PlaneBytes> planes_of(const wlfit_stretch_image &image, const Format &format) {
    const auto plane = [&](size_t index, size_t row_bytes, size_t rows) {
        return PlaneBytes{reinterpret_cast<uintptr_t>(image.planes[index]), image.strides[index],
                          row_bytes, rows};
    };
    const auto width = static_cast<size_t>(image.width);
    const auto height = static_cast<size_t>(image.height);
    const size_t pairs = (width + 1) / 2;
    const size_t chroma_rows = (height + 1) / 2;
    switch (format.packing) {
    case Packing::yuyv:
        return {plane(0, 4 * pairs, height)};
    case Packing::nv12:
        return {plane(0, width, height), plane(1, 2 * pairs, chroma_rows)};
    case Packing::i420:
        return {plane(0, width, height), plane(1, pairs, chroma_rows),
                plane(2, pairs, chroma_rows)};
    default:
        return {plane(0, width * format.pixel_bytes(), height)};
    }
}

bool has_area(const wlfit_stretch_image *image) {
    return image != nullptr && image->width > 0 && image->height > 0;
}

bool has_known_yuv(const wlfit_stretch_image &image) {
    return image.yuv_matrix <= WLFIT_STRETCH_YUV_BT709 && image.yuv_range <= WLFIT_STRETCH_YUV_FULL;
}

template <class Space>
Rect<Space, int64_t> rect_of(const wlfit_stretch_image &image, const wlfit_stretch_box *box) {
    return box == nullptr ? Rect<Space, int64_t>{0, 0, image.width, image.height}
                          : Rect<Space, int64_t>{box->x, box->y, box->width, box->height};
}

Image image_of(const wlfit_stretch_image &image) {
    return {image.planes[0], image.width, image.height, image.strides[0], image.format};
}

Picture picture_of(const wlfit_stretch_image &image, const Format &format) {
    Picture picture{.format = format};
    for (size_t index = 0; index < picture.planes.size(); ++index) {
        picture.planes[index] = {static_cast<const uint8_t *>(image.planes[index]),
                                 image.strides[index]};
    }
    if (format.is_yuv()) {
        picture.yuv = yuv_formula(
            image.yuv_matrix == WLFIT_STRETCH_YUV_BT709 ? YuvMatrix::bt709 : YuvMatrix::bt601,
            image.yuv_range == WLFIT_STRETCH_YUV_FULL ? YuvRange::full : YuvRange::limited);
    }
    return picture;
}

static_assert(Filter{WLFIT_STRETCH_FILTER_NEAREST} == Filter::nearest &&
              Filter{WLFIT_STRETCH_FILTER_LINEAR} == Filter::linear &&
              Filter{WLFIT_STRETCH_FILTER_SHARP} == Filter::sharp &&
              Filter{WLFIT_STRETCH_FILTER_DETAIL} == Filter::detail);

wlfit_stretch_result check_and_draw(const wlfit_stretch_image &source, const BufferRect &from,
                                    const wlfit_stretch_image &destination, const PixelRect &to,
                                    uint32_t filter, float sharpness) {
    const std::optional<Format> source_format = find_format(source.format);
    const std::optional<Format> destination_format = find_format(destination.format);
    if (!source_format || (source_format->is_yuv() && !has_known_yuv(source)) ||
        !destination_format || destination_format->is_yuv()) {
        return WLFIT_STRETCH_ERROR_UNSUPPORTED_FORMAT;
    }
    const std::vector<PlaneBytes> read = planes_of(source, *source_format);
    const PlaneBytes written = planes_of(destination, *destination_format).front();
    if (!std::ranges::all_of(read, &PlaneBytes::is_valid) || !written.is_valid()) {
        return WLFIT_STRETCH_ERROR_INVALID_IMAGE;
    }
    if (filter < WLFIT_STRETCH_FILTER_NEAREST || filter > WLFIT_STRETCH_FILTER_DETAIL) {
        return WLFIT_STRETCH_ERROR_UNSUPPORTED_FILTER;
    }
    if (std::isnan(sharpness) || sharpness < 0 || sharpness > 1) {
        return WLFIT_STRETCH_ERROR_INVALID_SHARPNESS;
    }
    if (from.empty() || to.empty()) {
        return WLFIT_STRETCH_ERROR_EMPTY_RECT;
    }
    if (!rect_of<BufferSpace>(source, nullptr).contains(from) ||
        !rect_of<PixelSpace>(destination, nullptr).contains(to)) {
        return WLFIT_STRETCH_ERROR_RECT_OUTSIDE_IMAGE;
    }
    if (std::ranges::any_of(read, [&](const PlaneBytes &each) { return each.overlaps(written); })) {
        return WLFIT_STRETCH_ERROR_OVERLAP;
    }
    const Job job{
        .source = image_of(source),
        .from = fractional(from),
        .destination = image_of(destination),
        .to = to,
        .clip = {&to, 1},
        .filter = static_cast<Filter>(filter),
        .sharpness = sharpness,
    };
    draw(job, picture_of(source, *source_format), *destination_format, best_kernels());
    return WLFIT_STRETCH_OK;
}

wlfit_stretch_result stretch_rect(const wlfit_stretch_image *source, const wlfit_stretch_box *from,
                                  const wlfit_stretch_image *destination,
                                  const wlfit_stretch_box *to, uint32_t filter, float sharpness) {
    if (!has_area(source) || !has_area(destination)) {
        return WLFIT_STRETCH_ERROR_INVALID_IMAGE;
    }
    try {
        return check_and_draw(*source, rect_of<BufferSpace>(*source, from), *destination,
                              rect_of<PixelSpace>(*destination, to), filter, sharpness);
    } catch (const std::bad_alloc &) {
        return WLFIT_STRETCH_ERROR_OUT_OF_MEMORY;
    }
}

} // namespace
} // namespace wlfit::scaler

__attribute__((visibility("default"))) wlfit_stretch_result
wlfit_stretch_rect(const wlfit_stretch_image *source, const wlfit_stretch_box *source_rect,
                   const wlfit_stretch_image *destination,
                   const wlfit_stretch_box *destination_rect, uint32_t filter) {
    return wlfit::scaler::stretch_rect(source, source_rect, destination, destination_rect, filter,
                                       wlfit::default_sharpness);
}

__attribute__((visibility("default"))) wlfit_stretch_result
wlfit_stretch_rect_detail(const wlfit_stretch_image *source, const wlfit_stretch_box *source_rect,
                          const wlfit_stretch_image *destination,
                          const wlfit_stretch_box *destination_rect, float sharpness) {
    return wlfit::scaler::stretch_rect(source, source_rect, destination, destination_rect,
                                       WLFIT_STRETCH_FILTER_DETAIL, sharpness);
}

__attribute__((visibility("default"))) const char *wlfit_stretch_result_text(uint32_t result) {
    switch (result) {
    case WLFIT_STRETCH_OK:
        return "success";
    case WLFIT_STRETCH_ERROR_INVALID_IMAGE:
        return "an image is null, has no area, lacks a plane or has a stride that does not fit";
    case WLFIT_STRETCH_ERROR_UNSUPPORTED_FORMAT:
        return "unsupported pixel format, YUV matrix or YUV range";
    case WLFIT_STRETCH_ERROR_UNSUPPORTED_FILTER:
        return "unsupported filter";
    case WLFIT_STRETCH_ERROR_EMPTY_RECT:
        return "a rectangle is empty";
    case WLFIT_STRETCH_ERROR_RECT_OUTSIDE_IMAGE:
        return "a rectangle reaches outside its image";
    case WLFIT_STRETCH_ERROR_OVERLAP:
        return "the source and the destination overlap in memory";
    case WLFIT_STRETCH_ERROR_OUT_OF_MEMORY:
        return "out of memory";
    case WLFIT_STRETCH_ERROR_INVALID_SHARPNESS:
        return "the sharpness is not from 0 to 1";
    default:
        return "unknown result";
    }
}
