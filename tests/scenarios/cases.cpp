// Each row of cases.tsv with an unmodified client: its pixels, and where the pointer lands.
#include "support/cases.hpp"
#include "support/host.hpp"
#include "support/pointer.hpp"

namespace wlfit::test {
namespace {

constexpr uint32_t bars = 0xff204060;

SCENARIO(every_case_of_the_table, every_host) {
    for (const GeometryCase &row : geometry_cases()) {
        printf("  %s\n", row.name.c_str());
        Host host(kind, {.output = row.output,
                         .scale = row.scale,
                         .flags = {"--mode", row.mode, "--gravity", row.gravity, "--filter",
                                   "nearest", "--background", "#204060"},
                         // One buffer has its output's logical size, so only a rule scales it.
                         .config = "[[rule]]\napp_id = 'test'"});
        Pointer pointer(host.client());
        Toplevel window(host.client());
        const Picture card = Picture::card(row.buffer);
        window.map_fullscreen(card);
        host.expect_screen(Picture(row.output, bars).draw(card, row.content));

        host.move_pointer({row.point.x + 1, row.point.y + 1});
        host.move_pointer(row.point);
        if (row.lands) {
            // wlr-randr can only come near a scale of 1.4.
            pointer.expect_at(window, *row.lands, row.scale == 1.4 ? 1 : exactly);
        } else {
            pointer.expect_nowhere();
        }
    }
}

} // namespace
} // namespace wlfit::test
