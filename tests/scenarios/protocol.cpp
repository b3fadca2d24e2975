// Every request and event of wlfit_v1.
#include "support/host.hpp"
#include "support/pointer.hpp"

namespace wlfit::test {
namespace {

const Setup nearest{.flags = {"--filter", "nearest"}};
const Picture card = Picture::card({320, 240});
const Picture empty_screen({1280, 720});
const Picture fitted = Picture(empty_screen).draw(card, {160, 0, 960, 720});

// The arguments of the last such event, which done must have followed.
std::string reported(Surface &surface, const std::string &event) {
    Log &log = surface.reports();
    surface.client.sync();
    expect_eq<std::string>(log.back().name, "done", "the last event");
    std::string values;
    for (const double number : log.last(event).numbers) {
        values += text(values.empty() ? "" : " ", static_cast<int64_t>(number));
    }
    return values;
}

SCENARIO(the_manager_lists_its_modes_and_filters, every_host) {
    Host host(kind);
    auto *manager = host.client().global<wlfit_manager_v1>(wlfit_manager_v1_interface);
    host.client().sync();
    std::string events;
    for (const Event &event : host.client().log(manager)) {
        events += event.name == "done" ? "done" : text(event.name[10], event.whole(0), ' ');
    }
    expect_eq<std::string>(events, "m1 m2 m3 m4 m5 f1 f2 f3 done", "the events");
}

SCENARIO(each_mode_and_gravity_is_drawn_and_reported, every_host) {
    struct Row {
        Mode mode;
        uint32_t x;
        uint32_t y;
        Box content;
    };
    Host host(kind, {.flags = {"--mode", "off"}});
    Toplevel window(host.client());
    expect_eq<std::string>(reported(window, "target"), "0 0 0 0");
    const Picture picture = Picture::card({256, 160});
    window.set_filter(Filter::nearest);
    window.set_mode(Mode::fit);
    window.map_fullscreen(picture);
    for (const Row &row :
         {Row{Mode::stretch, 1, 1, {0, 0, 1280, 720}}, Row{Mode::fit, 3, 2, {128, 0, 1152, 720}},
          Row{Mode::one_to_one, 1, 3, {0, 560, 256, 160}},
          Row{Mode::fill, 2, 3, {0, -80, 1280, 800}},
          Row{Mode::integer, 2, 1, {128, 0, 1024, 640}}}) {
        window.set_mode(row.mode);
        wlfit_surface_v1_set_gravity(window.fit(), row.x, row.y);
        window.commit();
        host.expect_screen(Picture(empty_screen).draw(picture, row.content));
        const Box &box = row.content;
        expect_eq(reported(window, "mapping"), text(row.mode, ' ', row.x, ' ', row.y, " 1 ", box.x,
                                                    ' ', box.y, ' ', box.width, ' ', box.height));
    }
    expect_eq<std::string>(reported(window, "target"), "1280 720 1280 720");
    expect_eq<std::string>(reported(window, "overlays"), "0");
    expect_eq<std::string>(reported(window, "presentation"), "1");

    const size_t events = window.reports().size();
    window.show(picture);
    window.commit_and_wait();
    expect_eq(window.reports().size(), events, "events after a frame that changed none of it");

    window.set_mode(Mode::off);
    window.commit();
    expect_eq<std::string>(reported(window, "mapping"), "0 0 0 0 0 0 0 0");
    window.unmap();
    expect_eq<std::string>(reported(window, "presentation"), "0");
}

SCENARIO(the_target_is_reported_in_real_pixels, every_host) {
    Host host(kind, {.output = {1920, 1080}, .scale = 1.75});
    Toplevel window(host.client());
    window.set_mode(Mode::stretch);
    window.map_fullscreen(card);
    expect_eq<std::string>(reported(window, "target"), "1097 617 1920 1080");
}

SCENARIO(a_buffer_that_is_the_whole_frame_is_reported_as_scanned_out, every_host) {
    Host host(kind);
    Toplevel window(host.client());
    window.set_mode(Mode::fit);
    window.map_fullscreen(Picture::card({1280, 720}));
    window.commit_and_wait();
    expect_eq<std::string>(reported(window, "presentation"), "3");
    window.attach(card);
    window.commit_and_wait();
    expect_eq<std::string>(reported(window, "presentation"), "1");
}

SCENARIO(a_scaled_buffer_is_never_the_whole_frame, every_host) {
    Host host(kind, nearest);
    Toplevel window(host.client());
    window.map_fullscreen(card);
    for (const auto &[mode, content] : {std::pair{Mode::stretch, Box{0, 0, 1280, 720}},
                                        std::pair{Mode::fit, Box{160, 0, 960, 720}}}) {
        window.set_mode(mode);
        wlfit_surface_v1_set_background(window.fit(), 0, 0, 0);
        window.commit_and_wait();
        host.record(true);
        window.attach(card);
        window.commit_and_wait();
        const std::vector<Frame> frames = host.take_frames();
        expect(!frames.empty(), "a frame");
        expect_same(frames.back().picture, Picture({1280, 720}).draw(card, content));
    }
}

SCENARIO(state_waits_for_a_commit_and_so_does_destroy, every_host) {
    Host host(kind, nearest);
    Toplevel window(host.client());
    window.map_fullscreen(card);
    window.set_mode(Mode::one_to_one);
    wlfit_surface_v1_set_background(window.fit(), 0x12121212, 0x34343434, 0xffffffff);
    expect_same(host.screenshot(), fitted);
    window.commit();
    const Picture asked_for = Picture({1280, 720}, 0xff1234ff).draw(card, {480, 240, 320, 240});
    host.expect_screen(asked_for);

    wlfit_surface_v1_destroy(window.fit());
    expect_same(host.screenshot(), asked_for);
    // Another may be made, and it starts from the initial state.
    wlfit_manager_v1_get_surface(host.client().global<wlfit_manager_v1>(wlfit_manager_v1_interface),
                                 window.proxy);
    window.commit();
    host.expect_screen(fitted);
}

SCENARIO(the_clients_filter_holds, every_host) {
    Host host(kind, nearest);
    Toplevel window(host.client());
    window.set_filter(Filter::linear);
    window.map_fullscreen(card);
    host.expect_screen(Picture(empty_screen).draw(card, {160, 0, 960, 720}, Filter::linear), 2);
    window.set_filter(Filter::automatic);
    window.commit();
    host.expect_screen(fitted);
}

SCENARIO(the_source_changes_each_frame_with_no_new_buffer, every_host) {
    Host host(kind);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.set_mode(Mode::stretch);
    window.map_fullscreen(card);
    host.move_pointer({640, 180});
    for (const Box &source :
         {Box{0, 0, 160, 120}, Box{0, 0, 161, 121}, Box{17, 33, 200, 100}, Box{319, 239, 1, 1}}) {
        window.set_source(source);
        window.commit_and_wait();
        expect_same(
            host.screenshot(),
            Picture(empty_screen).draw(card.part(source), {0, 0, 1280, 720}, Filter::linear), 2);
        const auto area = fractional(source);
        pointer.expect_at(window, {area.x + area.width / 2, area.y + area.height / 4});
    }
    window.set_source({-1, -1, -1, -1});
    window.commit();
    host.expect_screen(Picture(empty_screen).draw(card, {0, 0, 1280, 720}, Filter::linear), 2);
}

SCENARIO(the_source_is_in_buffer_pixels_before_the_transform, every_host) {
    Host host(kind, nearest);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.set_mode(Mode::fit);
    wl_surface_set_buffer_scale(window.proxy, 2);
    wl_surface_set_buffer_transform(window.proxy, WL_OUTPUT_TRANSFORM_90);
    // The picture's top left 160x80 is the turned buffer's bottom left 80x160.
    window.set_source({0, 160, 80, 160});
    window.map_fullscreen(card.transformed(1));
    host.expect_screen(Picture(empty_screen).draw(card.part({0, 0, 160, 80}), {0, 40, 1280, 640}));
    host.move_pointer({640, 360});
    pointer.expect_at(window, {40, 20});
}

SCENARIO(a_toolkits_viewport_does_not_defeat_the_mode, every_host) {
    Host host(kind, nearest);
    Pointer pointer(host.client());
    Toplevel window(host.client());
    window.set_mode(Mode::fit);
    wp_viewport_set_destination(window.viewport(), 1280, 720);
    window.map_fullscreen(card);
    host.expect_screen(fitted);
    host.move_pointer({400, 360});
    pointer.expect_at(window, {320, 360});
}

SCENARIO(the_destination_shrinks_the_target_and_crops, every_host) {
    Host host(kind, nearest);
    Toplevel window(host.client());
    window.set_mode(Mode::fill);
    window.set_destination({100, 50, 640, 200});
    window.map_fullscreen(card);
    host.expect_screen(Picture(empty_screen)
                           .draw(card, {100, -90, 640, 480}, Filter::nearest, {100, 50, 640, 200}));
    expect_eq<std::string>(reported(window, "target"), "1280 720 1280 720");
    expect_eq<std::string>(reported(window, "mapping"), "4 2 2 1 100 -90 640 480");

    window.set_mode(Mode::stretch);
    window.set_destination({960, 480, 5000, 5000});
    window.commit();
    host.expect_screen(Picture(empty_screen).draw(card, {960, 480, 320, 240}));
}

SCENARIO(the_target_is_the_clients_within_what_the_host_gave, every_host) {
    Host host(kind, nearest);
    Toplevel window(host.client());
    window.set_mode(Mode::stretch);
    wlfit_surface_v1_set_target(window.fit(), 640, 32767);
    window.map_fullscreen(card);
    expect_eq<std::string>(reported(window, "target"), "640 720 640 720");
    host.expect_screen(Picture(empty_screen).draw(card, {320, 0, 640, 720}));
    wlfit_surface_v1_set_target(window.fit(), -1, -1);
    window.commit();
    host.expect_screen(Picture(empty_screen).draw(card, {0, 0, 1280, 720}));
}

SCENARIO(a_floating_window_takes_its_own_size_or_its_target, desktops) {
    Host host(kind,
              {.flags = nearest.flags, .sway_config = "for_window [app_id=test] floating enable"});
    Toplevel window(host.client());
    window.set_mode(Mode::stretch);
    window.map(card);
    expect_eq<std::string>(reported(window, "target"), "320 240 320 240");
    wlfit_surface_v1_set_target(window.fit(), 640, 240);
    window.commit_and_wait();
    window.commit_and_wait();
    const Picture screen = host.screenshot();
    expect_same(screen.part(extents_on(screen, black)),
                Picture({640, 240}).draw(card, {0, 0, 640, 240}));

    // The host has taken on the new size: it tells it back when the window loses the focus.
    Toplevel other(host.client(), "other");
    other.map(card);
    expect_eq(window.configured_size(), {640, 240});
}

SCENARIO(a_foreground_is_native_above_everything_and_covers_the_bars, every_host) {
    Host host(kind,
              {.flags = {"--filter", "nearest", "--margins", "0,0,0,20", "--gravity", "right"}});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    Subsurface panel(window, 200, 30);
    Subsurface badge(panel, 5, 5);
    Subsurface scaled(window, 0, 0);
    Subsurface overhanging(window, -10, 700);
    const Picture glass =
        Picture::checkerboard({300, 60}).part({0, 0, 300, 100}).fill({0, 60, 300, 40}, 0x80008000);
    for (Subsurface *foreground : {&panel, &overhanging}) {
        wlfit_surface_v1_set_foreground(foreground->fit(), 1);
    }
    badge.show(Picture({7, 7}, red));
    panel.show(glass);
    scaled.show(Picture({30, 30}, blue));
    overhanging.show(Picture({50, 50}, white));
    window.set_mode(Mode::fit);
    window.map_fullscreen(card);

    host.expect_screen(Picture(empty_screen)
                           .draw(card, {320, 0, 960, 720})
                           .fill({320, 0, 90, 90}, blue)
                           .draw(glass, {220, 30, 300, 100})
                           .fill({225, 35, 7, 7}, red)
                           .fill({20, 700, 40, 20}, white),
                       1);
    expect_eq<std::string>(reported(panel, "target"), "1260 720 1260 720");
    host.move_pointer({250, 100});
    pointer.expect_at(panel, {30, 70});
    host.press();
    host.move_pointer({100, 110});
    pointer.expect_at(panel, {-120, 80});
}

SCENARIO(a_foreground_is_crisp_at_a_fractional_scale, every_host) {
    Host host(kind, {.output = {1200, 900}, .scale = 1.5, .flags = nearest.flags});
    Toplevel window(host.client());
    Subsurface panel(window, 11, 21);
    wlfit_surface_v1_set_foreground(panel.fit(), 1);
    // 101x41 units are 152x62 pixels by wp_fractional_scale's rounding.
    const Picture board = Picture::checkerboard({152, 62});
    wp_viewport_set_destination(panel.viewport(), 101, 41);
    panel.show(board);
    window.map_fullscreen(Picture({40, 30}, blue));
    host.expect_screen(Picture({1200, 900}, blue).draw(board, {17, 32, 152, 62}));
}

SCENARIO(a_synchronized_foreground_changes_in_the_same_refresh, every_host) {
    Host host(kind, nearest);
    Toplevel window(host.client());
    Subsurface panel(window, 100, 100);
    window.set_mode(Mode::stretch);
    panel.show(Picture({10, 10}, white));
    window.map_fullscreen(Picture({320, 240}, red));
    const Picture before = Picture({1280, 720}, red).fill({400, 300, 40, 30}, white);
    host.expect_screen(before);

    host.record(true);
    wlfit_surface_v1_set_foreground(panel.fit(), 1);
    panel.show(Picture({10, 10}, green));
    expect_same(host.screenshot(), before);
    window.show(Picture({320, 240}, blue));
    const Picture after = Picture({1280, 720}, blue).fill({100, 100, 10, 10}, green);
    host.expect_screen(after);
    for (const Frame &frame : host.take_frames()) {
        expect_same(frame.picture, frame.picture.at(0, 0) == red ? before : after);
    }

    wl_subsurface_set_desync(panel.role);
    panel.attach(Picture({10, 10}, white));
    panel.commit_and_wait();
    host.expect_screen(Picture({1280, 720}, blue).fill({100, 100, 10, 10}, white));
}

SCENARIO(a_subsurface_is_fitted_into_its_own_target, every_host) {
    Host host(kind, {.flags = {"--mode", "stretch"}});
    Pointer pointer(host.client());
    Toplevel window(host.client());
    const Picture frame = Picture::card({1280, 720}, 5);
    window.map_fullscreen(frame);
    Subsurface video(window, 100, 60);
    wl_subsurface_set_desync(video.role);
    window.commit();
    video.set_mode(Mode::integer);
    wlfit_surface_v1_set_target(video.fit(), 800, 500);
    video.show(card);
    host.expect_screen(
        Picture(frame).fill({100, 60, 800, 500}, black).draw(card, {180, 70, 640, 480}));
    host.move_pointer({200, 100});
    pointer.expect_at(video, {10, 15});
    host.move_pointer({150, 100});
    pointer.expect_nowhere();
    host.move_pointer({50, 100});
    pointer.expect_at(window, {50, 100});

    video.set_mode(Mode::off);
    video.commit();
    host.expect_screen(Picture(frame).draw(card, {100, 60, 320, 240}));
}

SCENARIO(a_scaled_window_stays_on_its_output_and_gets_its_buffers_back, every_host) {
    Host host(kind);
    Client &client = host.client();
    client.output("");
    Toplevel window(client);
    window.map_fullscreen(card);
    const Log &log = client.log(window.proxy);
    expect_eq(log.count("enter"), log.count("leave") + 1, "enter events");
    wl_buffer *first = window.attach(card).proxy;
    window.commit_and_wait();
    window.attach(card);
    window.commit_and_wait();
    expect_eq<size_t>(client.log(first).count("release"), 1, "releases");
}

} // namespace
} // namespace wlfit::test
