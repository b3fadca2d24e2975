// Windows come and go in a stock host, and it ends up holding no more than it did early on.
// SOAK_CYCLES says how many.
#include "support/host.hpp"
#include "support/surfaces.hpp"

#include <filesystem>

namespace wlfit::test {
namespace {

#ifdef __SANITIZE_ADDRESS__
constexpr bool keeps_freed_memory = true;
#else
constexpr bool keeps_freed_memory = false;
#endif

// malloc grows its heap in steps of this size. Over 9,000 cycles it is less than half of the
// smallest block a cycle.
constexpr int64_t slack_kib = 132;
constexpr PixelSize output{320, 180};

struct Holdings {
    int64_t memory_kib;
    int64_t descriptors;
    int64_t mappings;
};

Holdings holdings_of(Host &host) {
    // By now the last client has gone, and a frame without it has been drawn.
    host.expect_screen(Picture(output));
    host.client().sync();
    const std::string process = text("/proc/", host.pid());
    const std::string memory = contents_of(process + "/smaps_rollup");
    const std::string_view key = "Anonymous:";
    return {std::stoll(memory.substr(memory.find(key) + key.size())),
            std::distance(std::filesystem::directory_iterator(process + "/fd"), {}),
            std::ranges::count(contents_of(process + "/maps"), '\n')};
}

// The connection closes with every object alive, which is all that a host sees of a kill.
void cycle(const Host &host, int64_t number) {
    Client client(host.socket());
    Toplevel window(client);
    const auto mode = [&](int64_t step) { return static_cast<Mode>(1 + (number + step) % 5); };
    const auto reported = [&](const char *event) { return window.reports().last(event).whole(0); };

    window.set_mode(mode(0));
    window.wait_for_configure();
    window.show(Picture({64, 48}, green));
    expect_eq(static_cast<Mode>(reported("mapping")), mode(0));

    window.set_mode(mode(1));
    window.commit();
    expect_eq(static_cast<Mode>(reported("mapping")), mode(1));

    xdg_toplevel_set_fullscreen(window.role, nullptr);
    client.wait_for("a fullscreen target", [&] {
        return window.is_configured(XDG_TOPLEVEL_STATE_FULLSCREEN) &&
               reported("target") == output.width;
    });
    window.commit_and_wait();
}

SCENARIO(memory_and_descriptors_stay_flat, {Kind::sway, Kind::labwc, Kind::cage}) {
    const char *chosen = getenv("SOAK_CYCLES");
    const int64_t cycles = chosen != nullptr ? std::stoll(chosen) : 100;
    expect(cycles >= 100, "at least 100 cycles");
    const int64_t warm_up = std::max<int64_t>(50, cycles / 10);

    Host host(kind, {.output = output});
    host.run({"wlr-randr", "--output", host.client().output_names().at(0), "--custom-mode",
              text(output, "@1000Hz")});
    Holdings early{};
    for (int64_t number = 0; number < cycles; number++) {
        if (number == warm_up) {
            early = holdings_of(host);
        }
        cycle(host, number);
    }
    const Holdings late = holdings_of(host);

    puts(text("  from cycle ", warm_up, " to ", cycles, ": memory ", early.memory_kib, " to ",
              late.memory_kib, " KiB, descriptors ", early.descriptors, " to ", late.descriptors,
              ", mappings ", early.mappings, " to ", late.mappings)
             .c_str());
    expect_eq(late.descriptors, early.descriptors, "the number of descriptors");
    if (!keeps_freed_memory) {
        // An output's swapchain may gain a buffer at any time, up to four.
        expect(late.mappings <= early.mappings + 3, "no more mappings");
        expect(late.memory_kib <= early.memory_kib + slack_kib, "no more memory");
    }
}

} // namespace
} // namespace wlfit::test
