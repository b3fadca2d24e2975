// What every renderer must show for the detail filter and for shrinking. The CPU scaler, which
// tests/scaler holds to the definitions, gives the expected pictures.
#pragma once

#include "scaler/scaled_picture.hpp"
#include "support/host.hpp"
#include "support/surfaces.hpp"

namespace wlfit::test {

// A fullscreen window on a host that was started with these flags.
class FilteredWindow {
public:
    static Command flags() {
        return {"--mode", "stretch", "--filter", "detail", "--planes", "off"};
    }

    // `rounding` is how far the renderer may be from the CPU.
    FilteredWindow(Host &on, PixelSize output, int rounding)
        : host(on), window(on.client()), screen_(output), rounding_(rounding) {
        window.map_fullscreen(card_);
    }

    void expect_each_turn() {
        for (const int transform : {1, 6, 0}) {
            const Picture buffer = card_.transformed(transform);
            wl_surface_set_buffer_transform(window.proxy, transform);
            window.show(buffer);
            expect_screen(scaled(card_, screen_, Filter::detail));
        }
    }

    void expect_sharpness() {
        window.show(card_);
        for (const float sharpness : {1.0F, default_sharpness}) {
            host.run({"wlfitctl", "set", text("sharpness=", sharpness)});
            expect_screen(scaled(card_, screen_, Filter::detail, sharpness));
        }
    }

    // Of the source, where nothing may bleed in, and by the edges of the screen.
    void expect_crops() {
        const Picture part = card_.part({0, 0, 50, 50});
        window.attach(Picture(card_.size(), white).draw(part, {9, 4, 50, 50}));
        window.set_source({9, 4, 50, 50});
        window.set_mode(Mode::fill);
        window.commit();
        const Box to{0, (screen_.height - screen_.width) / 2, screen_.width, screen_.width};
        expect_screen(scaled_onto(Picture(screen_), part, {.to = to, .filter = Filter::detail}));
        window.set_source(card_.box());
        window.set_mode(Mode::stretch);
        window.commit();
    }

    // Each change is on screen before the next, so that buffers of every age are repainted in part.
    void expect_changes_to_add_up(Picture picture, int rounding = 0) {
        window.show(picture);
        expect_screen(scaled(picture, screen_, Filter::detail), rounding);
        const auto [width, height] = picture.size();
        for (const Box &change : {Box{10, 10, 7, 7}, Box{0, height - 1, 3, 1},
                                  Box{width / 2, height / 2, 1, 1}, Box{width - 9, 2, 9, 2}}) {
            window.attach(picture.fill(change, change.x % 2 == 0 ? white : black), change);
            window.commit_and_wait();
        }
        expect_screen(scaled(picture, screen_, Filter::detail), rounding);
    }

    // Renderers blend in different spaces, so the CPU's picture is shown unscaled to compare with.
    void expect_alpha() {
        Picture glass = card_;
        for (int64_t i = 0; i < glass.size().width * glass.size().height; i++) {
            glass.data()[i] = i % 35 < 5 ? 0 : (glass.data()[i] >> 2 & 0x3f3f3f) | 0xa0000000;
        }
        Subsurface front(window, 0, 0);
        const auto shot = [&](const Picture &picture) {
            front.show(picture);
            window.show(Picture(picture.size(), 0xff3060c0));
            return host.screenshot();
        };
        const Picture expected = shot(scaled(glass, screen_, Filter::detail));
        expect_same(shot(glass), expected, rounding_);
        wl_subsurface_destroy(front.role);
    }

    void expect_even_grey() {
        Picture stripes({3 * screen_.width, 3 * screen_.height});
        for (int64_t x = 0; x < stripes.size().width; x += 3) {
            stripes.fill({x, 0, 1, stripes.size().height}, white);
        }
        window.show(stripes);
        // The outer columns have the repeated edge pixels in them.
        const Box inside{1, 0, screen_.width - 2, screen_.height};
        expect_same(host.screenshot().part(inside), Picture(inside.size(), 0xff555555), rounding_);
    }

    Host &host;
    Toplevel window;

private:
    void expect_screen(const Picture &expected, int rounding = 0, Where where = Where::current()) {
        expect_same(host.screenshot(), expected, rounding_ + rounding, where);
    }

    const Picture card_ = Picture::card({70, 60});
    PixelSize screen_;
    int rounding_;
};

} // namespace wlfit::test
