// Buffers that cost their client nothing. Reading a page of one makes the kernel allocate it, so
// the file's size on disk counts what the host has read.
#include "planes/player.hpp"
#include "support/listing.hpp"

#include <sys/stat.h>

namespace wlfit::test {
namespace {

constexpr PixelSize screen{320, 240};
constexpr char skipped[] = "it is too large to read whole, so pixels are skipped";

Client::Buffer untouched(Client &client, PixelSize size) {
    return client.buffer(size, clamp_to_int32(4 * size.width), WL_SHM_FORMAT_XRGB8888);
}

void attach(Surface &surface, const Client::Buffer &buffer) {
    wl_surface_attach(surface.proxy, buffer.proxy, 0, 0);
    wl_surface_damage_buffer(surface.proxy, 0, 0, INT32_MAX, INT32_MAX);
}

int64_t bytes_read_of(const Client::Buffer &buffer) {
    struct stat status{};
    expect(fstat(buffer.file, &status) == 0, "the buffer's file");
    return status.st_blocks * 512;
}

SCENARIO(a_vast_buffer_is_read_no_more_than_by_the_bare_host, {Kind::cage}) {
    for (const int transform : {WL_OUTPUT_TRANSFORM_NORMAL, WL_OUTPUT_TRANSFORM_90}) {
        std::map<bool, int64_t> bytes;
        for (const bool bare : {true, false}) {
            // From wlroots 0.19 the bare host would scan it out, and a headless output reads none.
            Host host(kind, {.output = screen,
                             .bare = bare,
                             .environment = {{"WLR_SCENE_DISABLE_DIRECT_SCANOUT", "1"}}});
            Toplevel window(host.client());
            window.map_fullscreen(Picture(screen));
            const Client::Buffer vast = untouched(host.client(), {23000, 23000});
            attach(window, vast);
            wl_surface_set_buffer_transform(window.proxy, transform);
            if (bare) {
                wp_viewport_set_destination(window.viewport(), 240, 240);
            }
            window.commit_and_wait();
            bytes[bare] = bytes_read_of(vast);
            if (!bare) {
                expect_eq<std::string>(listed(host, "/windows/0/filter_fallback"), skipped);
            }
        }
        expect(bytes[false] > 0 && bytes[false] <= bytes[true],
               text(bytes[false], " bytes to be no more than the bare host's ", bytes[true]));
    }
}

SCENARIO(a_vast_buffer_shows_the_pixel_under_each_centre, {Kind::kiosk}) {
    constexpr int64_t factor = 31;
    const Picture picture = Picture::card(screen);
    Host host(kind, {.output = screen});
    Toplevel window(host.client());
    window.map_fullscreen(Picture(screen));
    for (const int transform : {0, 1, 6}) {
        const Picture turned = picture.transformed(transform);
        const auto [width, height] = turned.size();
        const Client::Buffer vast = untouched(host.client(), {factor * width, factor * height});
        for (int64_t i = 0; i < width * height; i++) {
            const PixelPoint centre{i % width * factor + factor / 2,
                                    i / width * factor + factor / 2};
            static_cast<uint32_t *>(vast.memory)[centre.y * factor * width + centre.x] =
                turned.data()[i];
        }
        attach(window, vast);
        wl_surface_set_buffer_transform(window.proxy, transform);
        window.commit_and_wait();
        host.expect_screen(picture);
    }
}

SCENARIO(the_limit_on_shrinking_is_above_8k_and_for_a_whole_frame, {Kind::kiosk}) {
    constexpr PixelSize size{7680, 4320};
    constexpr int64_t whole = 4 * size.width * size.height;
    Host host(kind, {.output = screen});
    Toplevel window(host.client());
    window.map_fullscreen(Picture({20, 15}));
    std::deque<Subsurface> parts;
    std::vector<Client::Buffer> buffers;
    for (int32_t x = 0; x < 20; x += 5) {
        Subsurface &part = parts.emplace_back(window, x, 0);
        attach(part, buffers.emplace_back(untouched(host.client(), size)));
        wp_viewport_set_destination(part.viewport(), 5, 5);
        part.commit();
    }
    window.commit_and_wait();
    expect_eq<int64_t>(std::ranges::count(buffers, whole, bytes_read_of), 1, "those read whole");

    // Its one line would be read again for each row.
    attach(window, untouched(host.client(), {30'000'000, 1}));
    wp_viewport_set_destination(window.viewport(), 20, 15);
    window.commit_and_wait();
    expect_eq<std::string>(listed(host, "/windows/0/filter_fallback"), skipped);
}

} // namespace
} // namespace wlfit::test
