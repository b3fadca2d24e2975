// What shaders see, and where their result goes.
#include "scenarios/x11_client.hpp"
#include "shaders/shaded.hpp"
#include "support/pointer.hpp"

namespace wlfit::test {
namespace {

constexpr uint32_t bar = 0xff204060;
constexpr Box fitted{20, 0, 280, 240}; // of 70x60

Picture on_bars(const Picture &picture, const Box &to, Filter filter = Filter::nearest) {
    return Picture(shaded_screen, bar).draw(picture, to, filter);
}

Setup with_bars() {
    return with_software({.flags = {"--background", "#204060", "--filter", "nearest"}});
}

SCENARIO(a_shader_has_the_picture_but_not_the_bars_menus_or_input, every_host) {
    Host host(kind, with_bars());
    save_shader(host, "invert.glsl", inverting);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    const Picture picture = Picture::card({70, 60});
    window.map_fullscreen(picture);
    expect_contains(set(host, {"shader=invert"}), "shader running");
    host.expect_screen(on_bars(inverted(picture), fitted));
    host.move_pointer({20 + 4 * 13, 4 * 7});
    pointer.expect_at(window, {13, 7});

    Popup menu(window, {10, 10, 8, 8});
    menu.map(Picture({8, 8}, red));
    const Picture next = Picture::card({70, 60}, 1);
    window.show(next);
    host.expect_screen(on_bars(inverted(next), fitted).fill({60, 40, 32, 32}, red));

    set(host, {"shader=none"});
    host.expect_screen(on_bars(next, fitted).fill({60, 40, 32, 32}, red));
    expect(eventually([&] { return shader_processes(host).empty(); }), "the process to be gone");
}

SCENARIO(a_rule_shades_an_x11_window, {Kind::sway}) {
    Setup setup = with_bars();
    const Scratch folder;
    setup.config = text("[[rule]]\napp_id = 'OldGame'\nfullscreen = true\nshader = ['",
                        folder.write("a b.hook", inverting), "']\n");
    Host host(kind, setup);
    X11Client x11(host);
    const Picture picture = Picture::card({70, 60});
    const xcb_window_t window = x11.create(picture);
    x11.fix_size(window, 70, 60);
    x11.map(window);
    host.expect_screen(on_bars(inverted(picture), fitted));
}

SCENARIO(a_shader_sees_one_cropped_upright_picture_and_its_size_on_the_output, {Kind::kiosk}) {
    Host host(kind, with_bars());
    // Mirroring moves a subsurface's pixels to where only the root is.
    save_shader(host, "mirror.glsl",
                pass("MAIN", "HOOKED_tex(vec2(1.0 - HOOKED_pos.x, HOOKED_pos.y))"));
    Toplevel window(host.client());
    Subsurface part(window, 12, 5);
    Subsurface caption(window, 0, 0);
    wlfit_surface_v1_set_foreground(caption.fit(), 1);
    const Picture root = Picture::card({80, 64});
    part.show(Picture({20, 10}, 0x80008000));
    caption.show(Picture({10, 10}, red));
    window.map_fullscreen(root);
    const Picture seen =
        Picture(root).draw(Picture({20, 10}, 0x80008000), {12, 5, 20, 10}).part({10, 4, 70, 60});
    set(host, {"shader=mirror", "crop=4,0,0,10"});
    host.expect_screen(on_bars(seen.transformed(4), fitted).fill({0, 0, 10, 10}, red), 1);

    caption.attach(Picture({1, 1}, 0));
    caption.commit();
    window.commit();
    set(host, {"rotate=90", "mode=integer"});
    host.expect_screen(on_bars(seen.transformed(4).transformed(3), {70, 15, 180, 210}), 1);

    save_shader(host, "sizes.glsl",
                pass("MAIN", "vec4(HOOKED_size.x, target_size, 255.0) / 255.0"));
    set(host, {"shader=sizes"});
    host.expect_screen(Picture(shaded_screen, bar).fill({70, 15, 180, 210}, 0xff46d2b4));
}

SCENARIO(a_video_over_a_root_of_one_pixel_keeps_its_pixels, {Kind::kiosk}) {
    Host host(kind, with_bars());
    save_shader(host, "invert.glsl", inverting);
    Toplevel window(host.client());
    wp_viewport_set_destination(window.viewport(), 70, 60);
    window.map_fullscreen(Picture({1, 1}, black));
    Subsurface video(window, 0, 0);
    const Picture picture = Picture::card({70, 60});
    video.show(picture);
    window.commit();
    set(host, {"shader=invert"});
    host.expect_screen(on_bars(inverted(picture), fitted));

    wl_subsurface_set_desync(video.role);
    video.show(Picture::card({70, 60}, 1));
    host.expect_screen(on_bars(inverted(Picture::card({70, 60}, 1)), fitted));
}

SCENARIO(each_stage_runs_and_the_filter_does_the_rest, {Kind::kiosk}) {
    Host host(kind, with_bars());
    Toplevel window(host.client());
    const Picture picture = Picture::card({70, 60});
    window.map_fullscreen(picture);
    for (const char *stage : {"LUMA", "MAIN", "OUTPUT"}) {
        save_shader(host, text(stage, ".glsl"), pass(stage, "HOOKED_texOff(0)"));
        set(host, {text("shader=", stage), "filter=nearest"});
        expect_same(host.screenshot(), on_bars(picture, fitted), 1);
        expect_contains(set(host, {text("shader=", stage), "filter=linear"}), "running");
        expect_same(host.screenshot(), on_bars(picture, fitted, Filter::linear), 2);
    }

    // Grey has no chroma, so its luma is all of it. The shaders run in their order.
    save_shader(host, "half.glsl", pass("LUMA", "0.5 * HOOKED_texOff(0)"));
    save_shader(host, "more.glsl", pass("LUMA", "HOOKED_texOff(0) + 0.2"));
    window.show(Picture({70, 60}, 0xffc8c8c8));
    set(host, {"shader=half:more"});
    host.expect_screen(Picture(shaded_screen, bar).fill(fitted, 0xff979797), 1);
}

SCENARIO(alpha_goes_round_a_shader_and_is_blended_once, {Kind::kiosk}) {
    Host host(kind, with_bars());
    save_shader(host, "clear.glsl", pass("MAIN", "vec4(1.0 - HOOKED_texOff(0).rgb, 0.0)"));
    Toplevel window(host.client());
    Subsurface part(window, 0, 0);
    part.show(Picture({35, 60}, 0));
    window.map_fullscreen(Picture({70, 60}, 0x80602000));
    set(host, {"shader=clear"});
    host.expect_screen(on_bars(Picture({70, 60}, 0x80206080), fitted), 1);
}

SCENARIO(a_turned_output_and_a_mirror_follow_each_new_picture, {Kind::kiosk}) {
    Setup setup = with_bars();
    setup.flags.emplace_back("--mirror");
    Host host(kind, setup);
    save_shader(host, "invert.glsl", inverting);
    const std::string first = host.client().output_names().at(0);
    const std::string second = host.plug_output({140, 120});
    host.set_output({240, 320}, 1, 1, first);
    Toplevel window(host.client());
    window.map_fullscreen(Picture({70, 60}, red));
    set(host, {"shader=invert"});
    const Picture picture = Picture::card({70, 60});
    window.show(picture);
    host.expect_screen(on_bars(inverted(picture), fitted).transformed(1), 0, first);
    host.expect_screen(Picture({140, 120}).draw(inverted(picture), {0, 0, 140, 120}), 0, second);
}

SCENARIO(options_are_live_and_a_bad_one_keeps_its_default, {Kind::kiosk}) {
    Host host(kind, with_bars());
    save_shader(host, "flat.glsl",
                "//!PARAM level\n//!TYPE float\n//!MINIMUM 0\n//!MAXIMUM 1\n0.2\n"
                "//!PARAM tint\n//!TYPE ENUM int\nplain\nblue\n" +
                    pass("MAIN", "vec4(level, 0.0, tint == blue, 1.0)"));
    Toplevel window(host.client());
    window.map_fullscreen(Picture({70, 60}, white));
    const auto expect_color = [&](uint32_t color, Where where = Where::current()) {
        expect_same(host.screenshot(), Picture(shaded_screen, bar).fill(fitted, color), 0, where);
    };
    set(host, {"shader=flat"});
    expect_color(0xff330000);
    set(host, {"shader_options=flat/level=0.6, tint=blue"});
    expect_color(0xff9900ff);
    const std::string said = set(host, {"shader_options=level=2,tnt=1"});
    expect_contains(said, R"(flat.glsl: level: "2" is not allowed; use a number from 0 to 1)");
    expect_contains(said, R"(unknown shader option "tnt"; use level or tint)");
    expect_color(0xff330000);
}

} // namespace
} // namespace wlfit::test
