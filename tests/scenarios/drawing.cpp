// What an unmodified client looks like.
#include "support/host.hpp"
#include "support/pointer.hpp"

#include <unistd.h>

namespace wlfit::test {
namespace {

const Command nearest{"--filter", "nearest"};

SCENARIO(a_fullscreen_window_of_another_size_is_fitted_with_the_linear_filter, every_host) {
    Host host(kind);
    Toplevel window(host.client());
    const Picture card = Picture::card({320, 240});
    window.map_fullscreen(card);
    host.expect_screen(Picture({1280, 720}).draw(card, {160, 0, 960, 720}, Filter::linear), 2);
}

SCENARIO(a_white_buffer_has_no_dark_rim, every_host) {
    Host host(kind, {.flags = {"--filter", "linear"}});
    Toplevel window(host.client());
    window.map_fullscreen(Picture({640, 360}, white));
    host.expect_screen(Picture({1280, 720}, white));
}

SCENARIO(integer_mode_takes_the_nearest_filter, every_host) {
    Host host(kind, {.flags = {"--mode", "integer"}});
    Toplevel window(host.client());
    const Picture card = Picture::card({301, 203});
    window.map_fullscreen(card);
    host.expect_screen(Picture({1280, 720}).draw(card, {188, 55, 903, 609}));
}

SCENARIO(the_sharp_filter_blends_at_most_one_pixel_between_two, every_host) {
    Host host(kind, {.flags = {"--mode", "stretch", "--filter", "sharp"}});
    Toplevel window(host.client());
    Picture stripes({150, 1});
    for (int64_t x = 0; x < 150; x += 2) {
        stripes.at(x, 0) = white;
    }
    window.map_fullscreen(stripes);
    const Picture screen = host.screenshot();
    const auto is_blended = [&](int64_t x) {
        return screen.at(x, 9) != white && screen.at(x, 9) != black;
    };
    int blended = 0;
    for (int64_t x = 1; x < 1280; x++) {
        expect(!(is_blended(x) && is_blended(x - 1)),
               text("no two blended pixels in a row at ", x));
        blended += is_blended(x) ? 1 : 0;
    }
    // An edge falls between output pixels at every 15th of the 149.
    expect_eq(blended, 140, "blended pixels");
}

SCENARIO(a_forced_aspect_and_margins_shape_the_content, every_host) {
    Host host(kind, {.flags = {"--aspect", "4:3", "--margins", "20,100,100,60", "--gravity",
                               "right", "--background", "#ff0000", "--filter", "nearest"}});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    const Picture card = Picture::card({320, 200});
    window.map_fullscreen(card);
    host.expect_screen(Picture({1280, 720}, red).draw(card, {380, 20, 800, 600}));
    host.move_pointer({780, 170});
    pointer.expect_at(window, {160, 50});
}

SCENARIO(cropped_content_stays_inside_the_margins, every_host) {
    Host host(kind,
              {.flags = {"--mode", "fill", "--margins", "60,140,160,140", "--filter", "nearest"}});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    const Picture card = Picture::card({200, 200});
    window.map_fullscreen(card);
    host.expect_screen(
        Picture({1280, 720})
            .draw(card, {140, -190, 1000, 1000}, Filter::nearest, {140, 60, 1000, 500}));
    host.move_pointer({640, 60});
    pointer.expect_at(window, {100, 50});
    host.move_pointer({640, 59});
    pointer.expect_nowhere();
}

SCENARIO(shadows_are_not_part_of_the_picture_and_do_not_bleed_in, every_host) {
    Host host(kind);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    const Picture card = Picture::card({320, 240});
    xdg_surface_set_window_geometry(window.base, 20, 10, 320, 240);
    window.map_fullscreen(Picture({360, 270}, white).draw(card, {20, 10, 320, 240}));
    host.expect_screen(Picture({1280, 720}).draw(card, {160, 0, 960, 720}, Filter::linear), 2);
    host.move_pointer({190, 60});
    pointer.expect_at(window, {30, 30});
    host.move_pointer({150, 60});
    pointer.expect_nowhere();
}

SCENARIO(translucent_content_blends_over_the_background, every_host) {
    Host host(kind, {.flags = {"--background", "#0000ff"}});
    Toplevel window(host.client());
    window.map_fullscreen(Picture({320, 240}, 0x80800000));
    host.expect_screen(Picture({1280, 720}, blue).fill({160, 0, 960, 720}, 0xff80007f), 1);
}

SCENARIO(every_buffer_transform_on_every_output_transform, every_host) {
    Host host(kind,
              {.output = {300, 300}, .flags = {"--gravity", "top-left", "--filter", "nearest"}});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    const Picture card = Picture::card({80, 60});
    xdg_surface_set_window_geometry(window.base, 4, 8, 60, 40);
    window.map_fullscreen(card);
    for (int output = 0; output < 8; output++) {
        const bool sideways = output % 2 == 1;
        host.set_output(sideways ? PixelSize{260, 300} : PixelSize{300, 260}, 1, output);
        const Picture screen = Picture({300, 260})
                                   .draw(card.part({4, 8, 60, 40}), {0, 0, 300, 200})
                                   .transformed(output);
        for (int buffer = 0; buffer < 8; buffer++) {
            wl_surface_set_buffer_transform(window.proxy, buffer);
            window.show(card.transformed(buffer));
            window.commit_and_wait();
            host.expect_screen(screen);
        }
        host.move_pointer({100.0 + output * 5, 50});
        pointer.expect_at(window, {24.0 + output, 18});
    }
}

SCENARIO(one_to_one_counts_buffer_pixels_whatever_the_scales, every_host) {
    Host host(kind, {.flags = {"--mode", "one-to-one"}});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    const Picture board = Picture::checkerboard({402, 198});
    window.map_fullscreen(board);
    for (const int output_scale : {1, 2}) {
        host.set_output({1280, 720}, output_scale);
        for (const int buffer_scale : {1, 2, 3}) {
            wl_surface_set_buffer_scale(window.proxy, buffer_scale);
            window.commit_and_wait();
            host.expect_screen(Picture({1280, 720}).draw(board, {439, 261, 402, 198}));
            host.move_pointer({(439.0 + 120) / output_scale, (261.0 + 60) / output_scale});
            pointer.expect_at(window, {120.0 / buffer_scale, 60.0 / buffer_scale});
        }
    }
}

SCENARIO(a_viewport_gives_an_unmodified_client_its_aspect, every_host) {
    Host host(kind, {.flags = nearest});
    Toplevel window(host.client());
    const Picture card = Picture::card({300, 200});
    wp_viewport_set_source(window.viewport(), wl_fixed_from_int(30), wl_fixed_from_int(20),
                           wl_fixed_from_int(240), wl_fixed_from_int(80));
    wp_viewport_set_destination(window.viewport(), 500, 500);
    window.map_fullscreen(card);
    host.expect_screen(Picture({1280, 720}).draw(card.part({30, 20, 240, 80}), {280, 0, 720, 720}));
}

SCENARIO(subsurfaces_scale_with_their_window_and_keep_their_order, every_host) {
    Host host(kind, {.flags = nearest});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    xdg_surface_set_window_geometry(window.base, 0, 0, 320, 240);
    Subsurface first(window, 10, 20);
    Subsurface nested(first, 30, 10);
    Subsurface overhanging(window, 290, 30);
    const Picture card = Picture::card({320, 240});
    const Picture small = Picture::card({50, 40}, 1);
    nested.show(Picture({60, 60}, green));
    first.show(small);
    overhanging.show(small);
    window.map_fullscreen(card);

    const Box content{160, 0, 960, 720};
    const Picture under = Picture({1280, 720})
                              .draw(card, content)
                              .draw(small, {1030, 90, 150, 120}, Filter::nearest, content);
    host.expect_screen(
        Picture(under).draw(small, {190, 60, 150, 120}).fill({280, 90, 180, 180}, green));
    host.move_pointer({310, 120});
    pointer.expect_at(nested, {10, 10});
    host.move_pointer({1130, 120});
    pointer.expect_nowhere();

    wl_subsurface_place_below(nested.role, first.proxy);
    first.commit();
    window.commit();
    host.expect_screen(
        Picture(under).fill({280, 90, 180, 180}, green).draw(small, {190, 60, 150, 120}));
    wl_subsurface_destroy(first.role);
    host.expect_screen(under);
}

SCENARIO(partial_repaints_add_up_to_a_full_one, every_host) {
    // Cropped, at a ratio and a scale that are not whole.
    Host host(kind, {.output = {1000, 700}, .scale = 1.5, .flags = {"--mode", "fill"}});
    Toplevel window(host.client());
    Picture picture = Picture::card({173, 211});
    window.map_fullscreen(picture);
    for (const Box &change : {Box{0, 40, 3, 9}, Box{170, 160, 3, 7}, Box{80, 44, 1, 1},
                              Box{90, 166, 2, 1}, Box{33, 77, 20, 20}}) {
        window.attach(picture.fill(change, white), change);
        window.commit_and_wait();
    }
    const Picture piecemeal = host.screenshot();
    window.attach(picture);
    window.commit_and_wait();
    expect_same(piecemeal, host.screenshot());
}

SCENARIO(a_client_that_truncates_its_buffer_harms_no_one, every_host) {
    Host host(kind, {.flags = nearest});
    {
        Client hostile(host.socket());
        Toplevel window(hostile);
        window.map_fullscreen(Picture({320, 240}, red));
        expect(ftruncate(window.attach(Picture({320, 240}, green)).file, 0) == 0, "to truncate");
        window.commit_and_wait();
        // wlroots puts zeros in place of the lost memory.
        host.expect_screen(Picture({1280, 720}));
    }
    Toplevel window(host.client());
    window.map_fullscreen(Picture({640, 360}, blue));
    host.expect_screen(Picture({1280, 720}, blue));
}

} // namespace
} // namespace wlfit::test
