// The detail filter and shrinking, under the pixman renderer.
#include "scenarios/filter_checks.hpp"
#include "support/listing.hpp"

namespace wlfit::test {
namespace {

constexpr PixelSize screen{640, 480};

Setup with_detail() {
    return {.output = screen, .flags = FilteredWindow::flags()};
}

SCENARIO(detail_is_drawn_with_turns_sharpness_alpha_and_crops, every_host) {
    // Here no centre lies midway between two 64ths, where a mirrored buffer rounds the other way.
    constexpr PixelSize small{320, 240};
    Host host(kind, {.output = small, .flags = FilteredWindow::flags()});
    FilteredWindow filtered(host, small, 0);
    filtered.expect_each_turn();
    filtered.expect_sharpness();
    filtered.expect_alpha();
    filtered.expect_crops();
}

SCENARIO(partial_repaints_with_detail_add_up_to_a_full_one, every_host) {
    for (const double scale : {1.0, 1.6}) {
        Setup setup = with_detail();
        setup.scale = scale;
        Host host(kind, setup);
        FilteredWindow filtered(host, screen, 0);
        for (const PixelSize size : {PixelSize{70, 60}, {320, 240}, {600, 700}, {1500, 300}}) {
            filtered.expect_changes_to_add_up(Picture::card(size));
        }
    }
}

SCENARIO(every_third_column_white_is_shrunk_to_an_even_grey, every_host) {
    Host host(kind, with_detail());
    FilteredWindow(host, screen, 0).expect_even_grey();
}

SCENARIO(the_list_says_why_detail_is_drawn_as_linear, every_host) {
    Host host(kind, with_detail());
    FilteredWindow filtered(host, screen, 0);
    const auto reason_at = [&](PixelSize size) {
        filtered.window.attach(Picture::card(size));
        filtered.window.commit_and_wait();
        return listed(host, "/windows/0/filter_fallback");
    };
    expect_eq<std::string>(reason_at({800, 600}), "it is not enlarged");
    expect_contains(host.run({"wlfitctl", "list"}), "it is not enlarged");
    expect_eq<std::string>(reason_at({1400, 100}), "it is shrunk by more than two");
    expect_eq<std::string>(reason_at({320, 240}), "null");
}

} // namespace
} // namespace wlfit::test
