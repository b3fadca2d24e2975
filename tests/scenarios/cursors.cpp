// The pointer's image: hidden on request, and visible over a bar.
#include "support/host.hpp"
#include "support/pointer.hpp"

namespace wlfit::test {
namespace {

const Picture arrow = Picture::card({24, 24}, 7);
const Picture crosshair = Picture::card({16, 16}, 8);
const Picture game({640, 480}, green);
const Picture letterboxed = Picture({1280, 720}).fill({160, 0, 960, 720}, green);

// With real cursors, from a theme that has only that arrow, whose hotspot is (2,3).
Setup with_cursors(const Scratch &themes, Setup setup = {}) {
    std::vector<uint32_t> words{0x72756358, 16, 0x10000, 1};             // the Xcursor header
    words.insert(words.end(), {0xfffd0002, 24, 28});                     // its table
    words.insert(words.end(), {36, 0xfffd0002, 24, 1, 24, 24, 2, 3, 0}); // the image's header
    words.insert(words.end(), arrow.data(), arrow.data() + 24L * 24);
    for (const std::string name : {"default", "left_ptr"}) {
        themes.write("default/cursors/" + name,
                     {reinterpret_cast<const char *>(words.data()), words.size() * 4});
    }
    // Newer wlroots gives a headless output a hardware cursor, which is in no screenshot.
    setup.environment = {{"WLR_NO_HARDWARE_CURSORS", "1"},
                         {"RIG_SHOW_CURSOR", "1"},
                         {"RIG_SHOW_ARROW", "1"},
                         {"XCURSOR_PATH", themes.folder()},
                         {"XCURSOR_THEME", "default"}};
    return setup;
}

void set_cursor(Pointer &pointer, const Surface *image) {
    wl_pointer_set_cursor(pointer.proxy, pointer.log().last("enter").serial(),
                          image != nullptr ? image->proxy : nullptr, 0, 0);
}

SCENARIO(the_pointer_is_visible_over_a_bar_whatever_the_client_made_of_it, every_host) {
    const Scratch themes;
    Host host(kind, with_cursors(themes));
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(game);
    Surface transparent(host.client());
    transparent.show(Picture({1, 1}, 0));
    const Surface empty(host.client());

    for (const Surface *image : {static_cast<const Surface *>(nullptr), &empty,
                                 static_cast<const Surface *>(&transparent)}) {
        host.move_pointer({600, 300});
        set_cursor(pointer, image);
        host.expect_screen(letterboxed);
        host.move_pointer({50, 100});
        host.expect_screen(Picture(letterboxed).draw(arrow, {48, 97, 24, 24}));
        // An animation goes on, and must not take the image back.
        transparent.show(Picture({1, 1}, 0));
        host.expect_screen(Picture(letterboxed).draw(arrow, {48, 97, 24, 24}));
        host.move_pointer({1200, 200});
        host.expect_screen(Picture(letterboxed).draw(arrow, {1198, 197, 24, 24}));
        host.move_pointer({600, 300});
        set_cursor(pointer, image);
        host.expect_screen(letterboxed);
    }
    // The bar comes to the pointer.
    host.move_pointer({200, 300});
    host.run({"wlfitctl", "set", "mode=one-to-one"});
    host.expect_screen(
        Picture({1280, 720}).draw(game, {320, 120, 640, 480}).draw(arrow, {198, 297, 24, 24}));
}

SCENARIO(a_hidden_cursor_has_no_image_over_the_window_or_its_bars, every_host) {
    const Scratch themes;
    Host host(kind, with_cursors(themes, {.flags = {"--cursor", "hidden"}}));
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.map_fullscreen(game);
    Surface image(host.client());
    image.show(crosshair);
    host.expect_screen(letterboxed);

    host.record(true);
    for (const LayoutPosition at : {LayoutPosition{50, 100}, {610, 300}}) {
        host.click(at);
        host.screenshot();
    }
    set_cursor(pointer, &image);
    host.screenshot();
    pointer.expect_at(window, {300, 200});
    expect_eq(pointer.log().count("button"), 2, "the number of button events");
    for (const Frame &frame : host.take_frames()) {
        expect_same(frame.picture, letterboxed);
    }

    host.run({"wlfitctl", "set", "cursor=normal"});
    host.expect_screen(Picture(letterboxed).draw(crosshair, {610, 300, 16, 16}));
    host.run({"wlfitctl", "reset"});
    host.expect_screen(letterboxed);

    // A program that fills the screen by itself is not scaled.
    window.show(Picture({1280, 720}, blue));
    host.move_pointer({20, 20});
    host.expect_screen(Picture({1280, 720}, blue));

    window.unmap();
    host.move_pointer({30, 30});
    // cage keeps a client's image.
    host.expect_screen(kind == Kind::cage ? Picture({1280, 720}).draw(crosshair, {30, 30, 16, 16})
                                          : Picture({1280, 720}).draw(arrow, {28, 27, 24, 24}));
}

SCENARIO(a_hidden_cursor_is_back_beside_the_window, {Kind::sway}) {
    const Scratch themes;
    Host host(kind, with_cursors(themes, {.config = "[[rule]]\napp_id = 'test'\ncursor = 'hidden'",
                                          .sway_config = "for_window [all] floating enable"}));
    Toplevel window(host.client());
    window.map(game);
    const Picture screen = Picture({1280, 720}).draw(game, {320, 120, 640, 480});
    for (int round = 0; round < 2; ++round) {
        host.move_pointer({600, 300});
        host.expect_screen(screen);
        host.move_pointer({100, 300});
        host.expect_screen(Picture(screen).draw(arrow, {98, 297, 24, 24}));
    }
}

} // namespace
} // namespace wlfit::test
