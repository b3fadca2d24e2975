// Mirrors, in a compositor that links the library.
#include "api/session.hpp"
#include "support/pointer.hpp"
#include "unit/random.hpp"
#include "wlr/convert.hpp"

#include <memory>

namespace wlfit::test {
namespace {

constexpr PixelSize panel{800, 480};
constexpr PixelSize television{1920, 1080};

using Options = std::unique_ptr<wlfit_options, decltype(&wlfit_options_destroy)>;

Options options_with(const std::map<std::string, std::string> &values) {
    Options options{wlfit_options_create(), wlfit_options_destroy};
    for (const auto &[name, value] : values) {
        expect(wlfit_options_set(options.get(), name.c_str(), value.c_str()) == nullptr, name);
    }
    return options;
}

// Of the session's first output.
struct Mirror {
    Mirror(Session &session, PixelSize size) : host(session.host) {
        wlr_output *original = host.outputs.front();
        output = wlr_headless_add_output(original->backend, static_cast<unsigned>(size.width),
                                         static_cast<unsigned>(size.height));
        wlr_output_init_render(output, original->allocator, original->renderer);
        scene_output = wlfit_mirror_output_create(
            host.context, wlr_scene_get_scene_output(host.scene, original), output);
        host.change(output,
                    [](wlr_output_state *state) { wlr_output_state_set_enabled(state, true); });
    }

    Picture screenshot() {
        OutputState state;
        expect(wlfit_scene_output_build_state(host.context, scene_output, &state, nullptr),
               "a frame");
        Picture picture({output->width, output->height});
        std::copy_n(pixman_image_get_data(
                        wlr_pixman_renderer_get_buffer_image(output->renderer, state.buffer)),
                    output->width * output->height, picture.data());
        damaged = *pixman_region32_extents(&state.damage);
        wlfit_output_commit_state(host.context, output, &state);
        timespec now{};
        wlr_scene_output_send_frame_done(scene_output, &now);
        return picture;
    }

    std::optional<LayoutPosition> to_layout(PixelPosition at) const {
        LayoutPosition position;
        return wlfit_mirror_output_to_layout_coords(host.context, scene_output,
                                                    at.x / output->width, at.y / output->height,
                                                    &position.x, &position.y)
                   ? std::optional(position)
                   : std::nullopt;
    }

    Compositor &host;
    wlr_output *output;
    wlr_scene_output *scene_output;
    pixman_box32_t damaged{};
};

TEST(a_game_is_fitted_to_each_output_whichever_is_the_original) {
    const Picture game = Picture::card({640, 480});
    const std::pair<PixelSize, Box> outputs[] = {{panel, {80, 0, 640, 480}},
                                                 {television, {240, 0, 1440, 1080}}};
    for (const size_t first : {0, 1}) {
        Session session(options_with({{"filter", "nearest"}}).get(), false, outputs[first].first);
        const auto &[size, content] = outputs[1 - first];
        Mirror mirror(session, size);
        const Log &touches =
            session.client.log(session.client.watch(wl_seat_get_touch(seat_of(session.client))));
        Toplevel window(session.client);
        session.map(window, game);
        expect_same(session.screenshot(),
                    Picture(outputs[first].first).draw(game, outputs[first].second));
        expect_same(mirror.screenshot(), Picture(size).draw(game, content));

        const auto touch = [&](int32_t finger, PixelPosition at) {
            const LayoutPosition position = mirror.to_layout(at).value_or(LayoutPosition{});
            session.host.touch(finger, position.x, position.y);
            session.client.sync();
        };
        const auto area = fractional(content);
        touch(0, {area.x - 2, 100});
        expect_eq(touches.count("down"), 0, "the number of touches from a bar");
        touch(1, {area.x + area.width / 4, area.height * 3 / 4});
        expect_position(touches.last("down").position(4), {160, 360});
    }
}

TEST(a_mirror_looks_as_it_would_as_the_only_output) {
    Random random;
    const auto one_of = [&](std::initializer_list<const char *> words) {
        return std::data(words)[random.between(0, std::ssize(words) - 1)];
    };
    for (int round = 0; round < 150; ++round) {
        std::map<std::string, std::string> settings{
            {"mode", one_of({"stretch", "fit", "one-to-one", "fill", "integer", "integer-up"})},
            {"gravity", one_of({"center", "top-left", "bottom"})},
            {"filter", one_of({"auto", "nearest", "linear", "sharp", "detail"})},
            {"rotate", one_of({"0", "0", "90", "180"})},
            {"crop", one_of({"0", "1,2,3,4"})},
            {"margins", one_of({"0", "4,3,2,1"})},
            {"background", "#123"},
        };
        if (random.one_in(4)) {
            settings["aspect"] = "5:3";
        }
        const auto any_size = [&](int64_t least, int64_t most) {
            return PixelSize{random.between(least, most), random.between(least, most)};
        };
        const PixelSize size = any_size(61, 200);
        const Picture picture = Picture::card(any_size(10, 60));
        const float scale = random.one_in(2) ? 1 : static_cast<float>(random.between(4, 8)) / 4;
        const auto transform = static_cast<wl_output_transform>(random.between(0, 7));
        const auto set_up = [&](wlr_output_state *state) {
            wlr_output_state_set_scale(state, scale);
            wlr_output_state_set_transform(state, transform);
        };
        settings["all"] = "on";

        Session alone(options_with(settings).get(), false, size);
        alone.host.change(alone.host.outputs.front(), set_up);
        Toplevel reference(alone.client);
        alone.map(reference, picture);

        Session session(options_with(settings).get(), false, any_size(61, 200));
        Toplevel window(session.client);
        session.map(window, picture);
        Mirror mirror(session, size);
        session.host.change(mirror.output, set_up);
        expect_same(mirror.screenshot(), alone.screenshot());
    }
}

TEST(menus_keep_their_place_and_none_is_cut_off) {
    Session session(options_with({{"filter", "nearest"}}).get());
    Mirror mirror(session, {80, 60});
    Toplevel window(session.client);
    const Picture game = Picture::card({40, 30});
    session.map(window, game);
    const Picture menu = Picture::card({10, 5}, 1);
    {
        Popup popup(window, {20, 10, 10, 5});
        popup.map(menu);
        expect_same(mirror.screenshot(),
                    Picture({80, 60}).draw(game, {0, 0, 80, 60}).draw(menu, {40, 20, 20, 10}));
        popup.unmap();
    }
    // The original's bar has room for 5 more units, and this mirror has no bar.
    Popup popup(window, {35, 10, 10, 5});
    popup.map(Picture({10, 5}, white));
    expect_eq(extents_on(mirror.screenshot(), black), {0, 3, 80, 53}, "what is drawn");
    expect_eq(mirror.screenshot().at(79, 25), white, "the menu's last pixel");
    popup.unmap();
    session.client.sync();
    expect_same(mirror.screenshot(), Picture({80, 60}).draw(game, {0, 0, 80, 60}));
}

TEST(what_is_not_scaled_is_mirrored_whole) {
    Session session(options_with({{"filter", "nearest"}}).get());
    Mirror mirror(session, {640, 480});
    Toplevel window(session.client);
    const Picture picture = Picture::card({100, 50});
    session.map(window, picture, Compositor::State::floating, {10, 20, 0, 0});
    expect_same(
        mirror.screenshot(),
        Picture({640, 480}).fill({0, 60, 640, 360}, backdrop).draw(picture, {20, 100, 200, 100}));
}

TEST(a_mirror_repaints_what_has_changed_and_sets_no_pace) {
    for (const char *filter : {"linear", "detail"}) {
        Session session(options_with({{"filter", filter}}).get());
        Mirror mirror(session, {500, 300});
        Toplevel window(session.client);
        Picture game = Picture::card({80, 60});
        session.map(window, game);
        session.draws = false;
        for (int round = 0; round < 6; ++round) {
            const Box changed{13L * round, 9L * round, 3, 2};
            window.attach(game.fill(changed, white), changed);
            const Log &callback =
                session.client.log(session.client.watch(wl_surface_frame(window.proxy)));
            window.commit();
            const Picture shown = mirror.screenshot();
            expect(round == 0 || mirror.damaged.x2 - mirror.damaged.x1 < 100, "little damage");
            session.client.sync();
            expect_eq(callback.count("done"), 0, "the number of frames that the mirror asks for");
            session.screenshot();
            session.client.sync();
            expect_eq(callback.count("done"), 1, "the number of frames that the original asks for");

            Mirror fresh(session, {500, 300});
            expect_same(shown, fresh.screenshot());
            wlr_output_destroy(fresh.output);
        }
        mirror.screenshot();
        expect(mirror.damaged.x2 == mirror.damaged.x1, "no damage at rest");
        expect_eq(wl_list_length(&session.host.windows.back().surface->current_outputs), 1,
                  "the number of outputs that the surface is on");
    }
}

TEST(either_output_or_the_window_may_go_first) {
    Session session;
    Mirror mirror(session, {80, 60});
    Mirror destroyed(session, {80, 60});
    {
        Client other(session.host.connect(), [&] { session.serve(); });
        Toplevel window(other);
        other.sync();
        session.map(window, Picture({40, 30}, red));
        expect_same(mirror.screenshot(), Picture({80, 60}, red));
    }
    Toplevel window(session.client);
    session.map(window, Picture({40, 30}, green));
    expect_same(destroyed.screenshot(), Picture({80, 60}, green));
    wlr_scene_output_destroy(destroyed.scene_output);
    session.client.sync();
    expect_same(mirror.screenshot(), Picture({80, 60}, green));

    session.host.unplug(session.host.outputs.front());
    expect(!mirror.to_layout({1, 1}), "no place for a touch");
    expect_same(mirror.screenshot(), Picture({80, 60}));
}

} // namespace
} // namespace wlfit::test
