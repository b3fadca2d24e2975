// The C function: rectangles, YUV sources and every named error.
#include "wlfit/stretch.h"

#include "scaler/allocations.hpp"
#include "scaler/harness.hpp"
#include "scaler/reference.hpp"

#include <deque>
#include <set>

extern "C" wlfit_stretch_result double_a_row_from_c(uint32_t two[2], uint32_t four[4]);

namespace wlfit::test {
namespace {

wlfit_stretch_image c_image(const Canvas &canvas) {
    const scaler::Image image = canvas.image();
    return {image.format, image.width, image.height, {image.data}, {image.stride}};
}

// Noise, with a guard page at the end of every row.
class YuvImage {
public:
    YuvImage(uint32_t format, int32_t width, int32_t height, uint32_t matrix, uint32_t range)
        : image{format, width, height, {}, {}, matrix, range} {
        const int32_t pairs = (width + 1) / 2;
        add_plane(format == DRM_FORMAT_YUYV ? 4 * pairs : width, height);
        if (format == DRM_FORMAT_NV12) {
            add_plane(2 * pairs, (height + 1) / 2);
        } else if (format == DRM_FORMAT_YUV420) {
            add_plane(pairs, (height + 1) / 2);
            add_plane(pairs, (height + 1) / 2);
        }
    }

    // Y, U and V.
    std::array<uint8_t *, 3> samples(int64_t x, int64_t y) const {
        const auto at = [&](size_t plane, int64_t row, int64_t offset) {
            return planes_[plane].row(static_cast<size_t>(row)) + offset;
        };
        switch (image.format) {
        case DRM_FORMAT_YUYV:
            return {at(0, y, 2 * x), at(0, y, x / 2 * 4 + 1), at(0, y, x / 2 * 4 + 3)};
        case DRM_FORMAT_NV12:
            return {at(0, y, x), at(1, y / 2, x / 2 * 2), at(1, y / 2, x / 2 * 2 + 1)};
        default:
            return {at(0, y, x), at(1, y / 2, x / 2), at(2, y / 2, x / 2)};
        }
    }

    // The encoding equations of BT.601 and BT.709, solved for R, G and B.
    Rgba colour(int64_t x, int64_t y) const {
        const auto [luma_code, u, v] = samples(x, y);
        const bool full = image.yuv_range == WLFIT_STRETCH_YUV_FULL;
        const bool bt709 = image.yuv_matrix == WLFIT_STRETCH_YUV_BT709;
        const double luma = full ? *luma_code / 255.0 : (*luma_code - 16) / 219.0;
        const double red = luma + (bt709 ? 1.5748 : 1.402) * (*v - 128) / (full ? 255 : 224);
        const double blue = luma + (bt709 ? 1.8556 : 1.772) * (*u - 128) / (full ? 255 : 224);
        const double green = bt709 ? (luma - 0.2126 * red - 0.0722 * blue) / 0.7152
                                   : (luma - 0.299 * red - 0.114 * blue) / 0.587;
        const auto kept = [](double value) { return std::clamp(value, 0.0, 1.0); };
        return {kept(red), kept(green), kept(blue), 1};
    }

    wlfit_stretch_image image;

private:
    void add_plane(int32_t row_bytes, int32_t rows) {
        const size_t index = planes_.size();
        const GuardedRows &plane = planes_.emplace_back(row_bytes, rows, Guard::after_each, 0);
        plane.fill_with_noise(static_cast<uint32_t>(index) + 11);
        image.planes[index] = plane.row(0);
        image.strides[index] = plane.stride();
    }

    std::deque<GuardedRows> planes_;
};

constexpr uint32_t yuv_formats[] = {DRM_FORMAT_NV12, DRM_FORMAT_YUV420, DRM_FORMAT_YUYV};

TEST(c_code_can_stretch_whole_images) {
    uint32_t two[] = {0x00112233, 0x00445566};
    std::array<uint32_t, 4> four{};
    expect_eq(double_a_row_from_c(two, four.data()), WLFIT_STRETCH_OK);
    expect(four == std::array<uint32_t, 4>{0xff332211, 0xff332211, 0xff665544, 0xff665544},
           "each pixel twice, reordered and opaque");
}

TEST(one_rectangle_goes_to_the_other) {
    const Canvas source(layout_of(DRM_FORMAT_ARGB8888), {0, 0, 15, 12});
    const Canvas out(layout_of(DRM_FORMAT_BGRA8888), {0, 0, 45, 20});
    const wlfit_stretch_image from = c_image(source);
    const wlfit_stretch_image to = c_image(out);
    const wlfit_stretch_box from_box{2, 3, 10, 7};
    const wlfit_stretch_box to_box{5, 1, 37, 16};
    const Rgba background{1, 0, 1, 1};
    for (const auto &[number, filter] : {std::pair{WLFIT_STRETCH_FILTER_NEAREST, Filter::nearest},
                                         std::pair{WLFIT_STRETCH_FILTER_LINEAR, Filter::linear},
                                         std::pair{WLFIT_STRETCH_FILTER_SHARP, Filter::sharp},
                                         std::pair{WLFIT_STRETCH_FILTER_DETAIL, Filter::detail}}) {
        out.paint([&](int64_t, int64_t) { return background; });
        expect_eq(wlfit_stretch_rect(&from, &from_box, &to, &to_box, number), WLFIT_STRETCH_OK);
        Job job = whole_job(source, out, filter);
        job.from = {2, 3, 10, 7};
        job.to = {5, 1, 37, 16};
        for_each_pixel(out.rect, [&](int64_t x, int64_t y) {
            const bool drawn = job.to.contains(PixelPoint{x, y});
            expect_pixel(out, x, y, drawn ? reference_pixel(job, source, x, y, {}) : background,
                         drawn ? 2 : 0, job);
        });
    }
}

TEST(detail_takes_a_sharpness_from_0_to_1) {
    const Canvas source(layout_of(DRM_FORMAT_XRGB8888), {0, 0, 15, 12});
    const Canvas out(source.layout, {0, 0, 40, 20});
    const wlfit_stretch_image from = c_image(source);
    const wlfit_stretch_image to = c_image(out);
    Job job = whole_job(source, out, Filter::detail);
    for (const float sharpness : {0.0F, 0.3F, 1.0F}) {
        expect_eq(wlfit_stretch_rect_detail(&from, nullptr, &to, nullptr, sharpness),
                  WLFIT_STRETCH_OK);
        job.sharpness = sharpness;
        for_each_pixel(out.rect, [&](int64_t x, int64_t y) {
            expect_pixel(out, x, y, reference_pixel(job, source, x, y, {}), 0, job);
        });
    }
    const std::vector<uint8_t> before = out.memory.bytes();
    for (const float sharpness : {-0.01F, 1.01F, NAN, INFINITY}) {
        expect_eq(wlfit_stretch_rect_detail(&from, nullptr, &to, nullptr, sharpness),
                  WLFIT_STRETCH_ERROR_INVALID_SHARPNESS);
    }
    expect(out.memory.bytes() == before, "nothing written");
}

// Every filter sees the same colours, whether they are converted on the way or beforehand.
TEST(yuv_scales_as_its_rgb_does) {
    const Canvas converted(layout_of(DRM_FORMAT_XRGB8888), {0, 0, 74, 40});
    const wlfit_stretch_image rgb = c_image(converted);
    for (const uint32_t format : yuv_formats) {
        const YuvImage source(format, 74, 40, 1, 0);
        wlfit_stretch_rect(&source.image, nullptr, &rgb, nullptr, WLFIT_STRETCH_FILTER_NEAREST);
        for (const BufferSize size : {BufferSize{111, 70}, {74, 70}, {37, 20}, {20, 6}}) {
            const Canvas out(converted.layout, BufferRect::at({}, size));
            const wlfit_stretch_image to = c_image(out);
            const auto drawn_from = [&](const wlfit_stretch_image &from) {
                expect_eq(wlfit_stretch_rect_detail(&from, nullptr, &to, nullptr, 1),
                          WLFIT_STRETCH_OK);
                return out.memory.bytes();
            };
            expect(drawn_from(source.image) == drawn_from(rgb), text("the same pixels at ", size));
        }
    }
}

TEST(yuv_is_converted_and_then_scaled) {
    const Canvas converted(layout_of(DRM_FORMAT_XRGB2101010), {3, 1, 70, 8});
    const wlfit_stretch_box box{3, 1, 70, 8};
    for (const uint32_t format : yuv_formats) {
        for (uint32_t encoding = 0; encoding < 4; ++encoding) {
            const YuvImage source(format, 73, 9, encoding / 2, encoding % 2);
            converted.paint([&](int64_t x, int64_t y) { return source.colour(x, y); });
            for (const BufferSize size : {BufferSize{70, 8}, {101, 13}, {20, 3}}) {
                const Canvas out(layout_of(DRM_FORMAT_ABGR8888), BufferRect::at({}, size));
                const wlfit_stretch_image to = c_image(out);
                expect_eq(wlfit_stretch_rect(&source.image, &box, &to, nullptr,
                                             WLFIT_STRETCH_FILTER_LINEAR),
                          WLFIT_STRETCH_OK);
                const Job job = whole_job(converted, out, Filter::linear);
                for_each_pixel(out.rect, [&](int64_t x, int64_t y) {
                    expect_pixel(out, x, y, reference_pixel(job, converted, x, y, {}), 2, job);
                });
            }
        }
    }
}

KERNEL_TEST(yuv_converts_to_within_1) {
    for (const uint32_t format : yuv_formats) {
        for (const int32_t width : {1, 32, 63, 64, 99}) {
            const YuvImage source(format, width, 5, WLFIT_STRETCH_YUV_BT709,
                                  WLFIT_STRETCH_YUV_LIMITED);
            scaler::Picture picture{
                .format = scaler::find_format(format).value_or(scaler::Format{}),
                .yuv = yuv_formula(scaler::YuvMatrix::bt709, scaler::YuvRange::limited)};
            for (size_t plane = 0; plane < picture.planes.size(); ++plane) {
                picture.planes[plane] = {static_cast<uint8_t *>(source.image.planes[plane]),
                                         source.image.strides[plane]};
            }
            const int32_t left = width % 3 == 0 ? 1 : 0;
            const Canvas out(layout_of(DRM_FORMAT_XRGB8888), {left, 0, width - left, 5});
            const Job job = whole_job(out, out, Filter::nearest);
            for (int64_t y = 0; y < 5; ++y) {
                picture.read_words(kernels, {left, width - left}, y, out.pixel(left, y));
            }
            for_each_pixel(out.rect, [&](int64_t x, int64_t y) {
                expect_pixel(out, x, y, source.colour(x, y), 1, job);
            });
        }
    }
}

// The arguments of a call that succeeds, for a test to spoil.
struct Call {
    wlfit_stretch_result make() const {
        return wlfit_stretch_rect(source_pointer, &from, destination_pointer, &to, filter);
    }

    const YuvImage pixels{DRM_FORMAT_YUV420, 9, 7, 0, 0};
    const Canvas out{layout_of(DRM_FORMAT_XRGB8888), {0, 0, 12, 10}};
    wlfit_stretch_image source = pixels.image;
    wlfit_stretch_image destination = c_image(out);
    const wlfit_stretch_image *source_pointer = &source;
    const wlfit_stretch_image *destination_pointer = &destination;
    wlfit_stretch_box from{0, 0, 9, 7};
    wlfit_stretch_box to{0, 0, 12, 10};
    uint32_t filter = WLFIT_STRETCH_FILTER_LINEAR;
};

void expect_error(wlfit_stretch_result error, std::initializer_list<void (*)(Call &)> spoilers) {
    int index = 0;
    for (const auto spoil : spoilers) {
        Call call;
        const std::vector<uint8_t> before = call.out.memory.bytes();
        spoil(call);
        expect_eq(call.make(), error, text("the result of case ", index++));
        expect(call.out.memory.bytes() == before, "nothing written");
    }
}

TEST(a_broken_image_is_an_error) {
    expect_error(WLFIT_STRETCH_ERROR_INVALID_IMAGE,
                 {
                     [](Call &call) { call.source_pointer = nullptr; },
                     [](Call &call) { call.destination_pointer = nullptr; },
                     [](Call &call) { call.source.width = 0; },
                     [](Call &call) { call.destination.height = -1; },
                     [](Call &call) { call.source.planes[2] = nullptr; },
                     [](Call &call) { call.destination.planes[0] = nullptr; },
                     [](Call &call) { call.source.strides[1] = 4; },
                     [](Call &call) { call.destination.strides[0] = 47; },
                     [](Call &call) { call.destination.strides[0] = static_cast<size_t>(-48); },
                 });
}

TEST(an_unsupported_format_or_filter_is_an_error) {
    expect_error(WLFIT_STRETCH_ERROR_UNSUPPORTED_FORMAT,
                 {
                     [](Call &call) { call.source.format = DRM_FORMAT_P010; },
                     [](Call &call) { call.destination.format = DRM_FORMAT_RGB888; },
                     [](Call &call) { call.destination.format = DRM_FORMAT_YUYV; },
                     [](Call &call) { call.source.yuv_matrix = 2; },
                     [](Call &call) { call.source.yuv_range = 2; },
                 });
    expect_error(WLFIT_STRETCH_ERROR_UNSUPPORTED_FILTER,
                 {[](Call &call) { call.filter = 0; }, [](Call &call) { call.filter = 5; }});
}

TEST(a_bad_rectangle_is_an_error) {
    expect_error(WLFIT_STRETCH_ERROR_EMPTY_RECT, {[](Call &call) { call.from.width = 0; },
                                                  [](Call &call) { call.to.height = -3; }});
    expect_error(WLFIT_STRETCH_ERROR_RECT_OUTSIDE_IMAGE,
                 {
                     [](Call &call) { call.from.x = 1; },
                     [](Call &call) { call.from.y = -1; },
                     [](Call &call) { call.to.height = 11; },
                     [](Call &call) { call.to = {INT32_MAX, 0, INT32_MAX, 1}; },
                 });
}

TEST(overlapping_images_are_an_error) {
    expect_error(WLFIT_STRETCH_ERROR_OVERLAP,
                 {
                     [](Call &call) {
                         call.source = call.destination;
                         call.from = {0, 0, 2, 2};
                         call.to = {6, 6, 4, 4};
                     },
                     [](Call &call) { call.source.planes[2] = call.out.pixel(11, 9) + 3; },
                 });
}

TEST(images_side_by_side_overlap_only_if_they_share_a_byte) {
    const Canvas both(layout_of(DRM_FORMAT_XRGB8888), {0, 0, 8, 4});
    wlfit_stretch_image left = c_image(both);
    left.width = 4;
    left.height = 3;
    for (const int shift : {-1, 0, 1}) {
        wlfit_stretch_image right = left;
        right.planes[0] = both.pixel(4, 0) + shift;
        const auto expected = shift == 0 ? WLFIT_STRETCH_OK : WLFIT_STRETCH_ERROR_OVERLAP;
        for (const auto &[from, to] : {std::pair{&left, &right}, std::pair{&right, &left}}) {
            expect_eq(wlfit_stretch_rect(from, nullptr, to, nullptr, WLFIT_STRETCH_FILTER_NEAREST),
                      expected, text("the result with a shift of ", shift));
        }
    }
}

TEST(running_out_of_memory_at_any_point_writes_nothing) {
    for (const int32_t height : {10, 4, 3}) {
        Call call;
        call.filter = height == 4 ? WLFIT_STRETCH_FILTER_LINEAR : WLFIT_STRETCH_FILTER_DETAIL;
        call.to.height = height;
        const std::vector<uint8_t> before = call.out.memory.bytes();
        const auto make_with = [&](size_t allocations) {
            const AllocationWatch watch(allocations);
            return call.make();
        };
        size_t allocations = 0;
        while (make_with(allocations) == WLFIT_STRETCH_ERROR_OUT_OF_MEMORY) {
            expect(call.out.memory.bytes() == before, "nothing written");
            ++allocations;
        }
        expect(allocations > 0, "an allocation failed");
        expect(call.out.memory.bytes() != before, "a picture once memory suffices");
    }
}

TEST(each_result_has_a_text_of_its_own) {
    std::set<std::string> texts{wlfit_stretch_result_text(1000)};
    for (uint32_t result = 0; result <= WLFIT_STRETCH_ERROR_INVALID_SHARPNESS; ++result) {
        expect(texts.insert(wlfit_stretch_result_text(result)).second, text("a text for ", result));
    }
    expect_contains(wlfit_stretch_result_text(WLFIT_STRETCH_ERROR_OVERLAP), "overlap");
}

} // namespace
} // namespace wlfit::test
