// The pixels of the GLES2 and Vulkan renderers, on Mesa's software rasterizers.
#include "kms/dmabuf.hpp"
#include "scenarios/filter_checks.hpp"

#include <drm_fourcc.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

constexpr PixelSize screen{320, 240};
constexpr uint32_t bar_color = 0xff204060;

// Stretches an opaque picture bilinearly.
using Interpolate = Picture (*)(const Picture &, PixelSize);

Picture interpolate_values(const Picture &source, PixelSize size) {
    return Picture(size).draw(source, Box::at({}, size), Filter::linear);
}

// The transfer function of IEC 61966-2-1.
double light_of(uint32_t value) {
    const double encoded = value / 255.0;
    return encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
}

uint32_t value_of(double light) {
    const double encoded =
        light <= 0.0031308 ? light * 12.92 : 1.055 * std::pow(light, 1 / 2.4) - 0.055;
    return static_cast<uint32_t>(std::lround(encoded * 255));
}

// As a GPU filters an sRGB view of a texture.
Picture interpolate_light(const Picture &source, PixelSize size) {
    const auto from = fractional(source.size());
    const auto to = fractional(size);
    Picture result(size);
    for (int64_t i = 0; i < size.width * size.height; i++) {
        const auto pixel = fractional(PixelPoint{i % size.width, i / size.width});
        const double x = std::clamp((pixel.x + 0.5) * from.width / to.width, 0.5, from.width - 0.5);
        const double y =
            std::clamp((pixel.y + 0.5) * from.height / to.height, 0.5, from.height - 0.5);
        for (const int shift : {0, 8, 16}) {
            const auto light = [&](double column, double row) {
                return light_of(
                    source.at(floor_to_whole(column - 0.5), floor_to_whole(row - 0.5)) >> shift &
                    0xff);
            };
            const auto across = [&](double row) {
                return std::lerp(light(x, row), light(std::min(x + 1, from.width), row),
                                 std::fmod(x - 0.5, 1));
            };
            result.data()[i] |= value_of(std::lerp(across(y), across(std::min(y + 1, from.height)),
                                                   std::fmod(y - 0.5, 1)))
                                << shift;
        }
    }
    return result;
}

// Between black and white source pixels, no two blended pixels are neighbours.
void expect_sharp_seams(const Picture &row) {
    const auto is_blended = [&](int64_t x) {
        const uint32_t value = row.at(x, 0) & 0xff;
        return value > 1 && value < 254;
    };
    int blended = 0;
    for (int64_t x = 1; x < row.size().width; x++) {
        expect(!is_blended(x - 1) || !is_blended(x), text("one blended pixel at ", x));
        blended += is_blended(x) ? 1 : 0;
    }
    expect(blended > 0, "blended pixels, which nearest would not have");
}

// wlroots 0.20 takes Vulkan's pixels through half floats, in which 3 of 255 is black.
int rounding_of(const std::string &renderer) {
    return renderer == "vulkan" && WLROOTS_MINOR >= 20 ? 3 : 0;
}

void expect_each_mode_and_filter(Host &host, const std::string &renderer,
                                 const std::vector<Interpolate> &ways) {
    Toplevel window(host.client());
    const Picture picture = Picture::card({70, 60});
    window.map_fullscreen(picture);
    const int rounding = rounding_of(renderer);
    const int tolerance = 2 * rounding + 2; // sharp has two passes
    const auto shot = [&](Mode mode, Filter filter) {
        window.set_mode(mode);
        window.set_filter(filter);
        window.commit();
        return host.screenshot();
    };
    const auto on_bars = [](const Picture &from, const Box &to) {
        return Picture(screen, bar_color).draw(from, to);
    };
    const auto expect_linear = [&](const Picture &actual, const Picture &from, const Box &to,
                                   Where where = Where::current()) {
        Picture expected;
        for (const Interpolate interpolate : ways) {
            expected = on_bars(interpolate(from, to.size()), to);
            if (difference(actual, expected, tolerance).empty()) {
                break;
            }
        }
        expect_same(actual, expected, tolerance, where);
    };
    const auto enlarged = [](const Picture &from, PixelSize whole) {
        return Picture(whole).draw(from, Box::at({}, whole));
    };

    constexpr Box stretched{0, 0, 320, 240};
    constexpr Box fitted{20, 0, 280, 240};
    // 70x60 covers 320x240 at 320x274.3, whose edges round down to -18 and 257.
    constexpr Box filled{0, -18, 320, 275};
    expect_same(shot(Mode::one_to_one, Filter::automatic), on_bars(picture, {125, 90, 70, 60}),
                rounding);
    expect_same(shot(Mode::integer, Filter::nearest), on_bars(picture, fitted), rounding);
    expect_same(shot(Mode::stretch, Filter::nearest), on_bars(picture, stretched), rounding);
    expect_same(shot(Mode::fit, Filter::sharp), on_bars(picture, fitted), rounding);
    expect_linear(shot(Mode::stretch, Filter::linear), picture, stretched);
    expect_linear(shot(Mode::fit, Filter::linear), picture, fitted);
    expect_linear(shot(Mode::fill, Filter::linear), picture, filled);

    // By the next whole numbers above 320/70 and 240/60, then linearly.
    expect_linear(shot(Mode::stretch, Filter::sharp), enlarged(picture, {350, 240}), stretched);
    expect_linear(shot(Mode::fill, Filter::sharp), enlarged(picture, {350, 300}), filled);

    Picture changed = picture;
    window.attach(changed.fill({10, 10, 7, 7}, white), Box{10, 10, 7, 7});
    expect_linear(shot(Mode::fill, Filter::sharp), enlarged(changed, {350, 300}), filled);

    // Nothing bleeds in from around a source.
    const Picture part = picture.part({0, 0, 50, 50});
    window.attach(Picture({70, 60}, white).draw(part, {9, 4, 50, 50}));
    window.set_source({9, 4, 50, 50});
    expect_linear(shot(Mode::stretch, Filter::linear), part, stretched);
    expect_linear(shot(Mode::stretch, Filter::sharp), enlarged(part, {350, 250}), stretched);
    host.screenshot().save(renderer + "-sharp.png");

    host.set_output(screen, 1, 1);
    expect_linear(host.screenshot(), enlarged(part, {250, 350}).transformed(1), stretched);
    host.set_output(screen);

    window.show(Picture::checkerboard({70, 60}));
    expect_sharp_seams(host.screenshot().part({0, 2, 320, 1}));
}

// The renderer converts YUV in its own way, so the video is first shown unscaled.
void expect_video(FilteredWindow &filtered, int rounding) {
    filtered.window.set_source({0, 0, 64, 48});
    constexpr PixelSize size{64, 48};
    Dmabuf video(filtered.host.client(), size, DRM_FORMAT_YUYV);
    Picture bytes = Picture::card(size);
    for (int64_t i = 0; i < bytes.size().width * bytes.size().height; i++) {
        bytes.data()[i] = (bytes.data()[i] * 2654435761U & 0x3f3f3f3f) + 0x60606060;
    }
    video.paint(bytes);
    const auto shot = [&](Mode mode) {
        video.attach_to(filtered.window);
        filtered.window.set_mode(mode);
        filtered.window.commit();
        return filtered.host.screenshot();
    };
    const Picture unscaled = shot(Mode::one_to_one).part(Box::at({128, 96}, size));
    expect(unscaled.at(0, 0) != unscaled.at(9, 9), "the video's picture");
    expect_same(shot(Mode::stretch), scaled(unscaled, screen, Filter::detail), rounding);
}

// The shaders' own passes must not cause the next frame.
void expect_rest(const Card &card) {
    const auto is_quiet = [&] {
        const int64_t before = card.probe->counts.kernel_commits;
        usleep(200'000);
        return card.probe->counts.kernel_commits == before;
    };
    expect(eventually(is_quiet), "an idle window to cause no frame");
}

// As when a window is resized, or dragged across an edge.
void expect_no_wait_for_new_sizes(const Card &card, Toplevel &window) {
    // The pool frees what earlier checks have left.
    usleep(1'200'000);
    const probe_counts before = card.probe->counts;
    for (const Filter filter : {Filter::automatic, Filter::sharp}) { // the flags say detail
        window.set_filter(filter);
        for (int64_t width = 60; width < 100; width += 9) {
            window.attach(Picture::card({width, 70}));
            window.set_destination({0, 0, 3 * width + 1, 240});
            window.commit_and_wait();
        }
    }
    expect_eq(card.probe->counts.waits_for_gpu, before.waits_for_gpu, "waits for the GPU");
}

// Under Vulkan each pixel that wlroots draws is a copy. The probe sees the frame's own twice, as
// the scene asks for it and as wlfit passes it on.
void expect_one_copy(const Card &card, Toplevel &window) {
    const int64_t before = card.probe->counts.painted_pixels;
    window.attach(Picture::card({70, 60}, 1));
    window.commit_and_wait();
    expect_eq(card.probe->counts.painted_pixels - before, 2 * screen.width * screen.height,
              "pixels that wlroots drew");
}

// The shader reads a dmabuf where it lies, and takes no alpha from its padding.
void expect_dmabuf(FilteredWindow &filtered, int rounding) {
    const Picture picture = Picture::card({70, 60}, 2);
    Picture padded = picture;
    std::for_each_n(padded.data(), 70 * 60, [](uint32_t &pixel) { pixel &= 0x20ffffff; });
    Dmabuf buffer(filtered.host.client(), picture.size(), DRM_FORMAT_XRGB8888);
    buffer.paint(padded);
    buffer.attach_to(filtered.window);
    filtered.window.commit();
    expect_same(filtered.host.screenshot(), scaled(picture, screen, Filter::detail), rounding);
}

// One host does for all, because starting it takes long here.
void expect_renderer(Kind kind, const std::string &renderer, const std::vector<Interpolate> &ways) {
    const Card card(Card::Model::stock);
    Command flags = FilteredWindow::flags();
    flags.insert(flags.end(), {"--background", "#204060"});
    Host host(kind, card.drives({.output = screen, .flags = flags}, renderer));
    const int rounding = 3 * rounding_of(renderer);
    FilteredWindow filtered(host, screen, rounding);
    filtered.expect_each_turn();
    host.screenshot().save(renderer + "-detail.png");
    expect_rest(card);
    if (renderer == "vulkan") {
        expect_one_copy(card, filtered.window);
    }
    expect_dmabuf(filtered, rounding);
    filtered.expect_sharpness();
    filtered.expect_changes_to_add_up(Picture::card({70, 60}));
    filtered.expect_changes_to_add_up(Picture::card({700, 30}), 2);
    filtered.expect_even_grey();
    filtered.expect_alpha();
    filtered.expect_crops();
    // Vulkan converts YUV in linear light, and rounds the shader's copy otherwise than the frame.
    expect_video(filtered, renderer == "vulkan" ? rounding + 4 : 1);
    filtered.window.unmap();
    expect_each_mode_and_filter(host, renderer, ways);
    if (renderer == "vulkan") {
        expect_info(host, {"renderer   vulkan\n", "GPU        llvmpipe", "limit      16384 "});
        Toplevel resized(host.client());
        resized.set_mode(Mode::stretch);
        resized.map_fullscreen(Picture::card({70, 60}));
        expect_no_wait_for_new_sizes(card, resized);
    }
}

SCENARIO(gles2_draws_each_mode_and_filter, {Kind::kiosk}) {
    expect_renderer(kind, "gles2", {interpolate_values});
}

SCENARIO(vulkan_draws_each_mode_and_filter, {Kind::cage}) {
    // wlroots takes an sRGB view of each texture that the driver has one for.
    expect_renderer(kind, "vulkan", {interpolate_light, interpolate_values});
}

} // namespace
} // namespace wlfit::test
