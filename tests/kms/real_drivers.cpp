// Unmodified drivers, judged by what QEMU's display shows. vmwgfx is missing because it refuses
// QEMU's vmware-svga, which has no pitchlock.
#include "kms/card.hpp"
#include "kms/display.hpp"

namespace wlfit::test {
namespace {

constexpr PixelSize screen{320, 240};
constexpr PixelSize source{70, 60};

struct ModeCase {
    std::string mode;
    Picture expected;
};

const std::vector<ModeCase> &mode_cases() {
    const auto drawn = [](const char *mode, const Box &to) {
        return ModeCase{mode, Picture(screen).draw(Picture::card(source), to, Filter::linear)};
    };
    // Each differs from the one before.
    static const std::vector all{
        drawn("stretch", {0, 0, 320, 240}),     drawn("integer", {20, 0, 280, 240}),
        drawn("one-to-one", {125, 90, 70, 60}), drawn("integer-up", {20, 0, 280, 240}),
        drawn("fill", {0, -18, 320, 275}),      drawn("fit", {20, 0, 280, 240})};
    return all;
}

void expect_shown_by(const std::string &device, Client &client, const Picture &expected,
                     Where where = Where::current()) {
    constexpr int tolerance = 2;
    Picture actual;
    eventually(
        [&] {
            client.sync(where);
            actual = shown_by_qemu(device);
            return difference(actual, expected, tolerance).empty();
        },
        5);
    expect_same(actual, expected, tolerance, where);
}

void expect_each_mode(const std::string &device, Host &host, const Box &drawn_cursor) {
    for (const auto &[mode, expected] : mode_cases()) {
        host.run({"wlfitctl", "set", "mode=" + mode});
        expect_shown_by(device, host.client(), Picture(expected).fill(drawn_cursor, white));
    }
}

// As a video BIOS would: cirrus takes it for granted that VGA's registers are at a colour card's
// ports.
void set_vga_to_colour() {
    constexpr int miscellaneous_output = 0x3c2;
    expect(std::ofstream("/dev/port").seekp(miscellaneous_output).put(0x23).flush().good(),
           "a VGA port");
}

void expect_right_picture(Kind kind, const std::string &driver, bool has_cursor_plane) {
    set_vga_to_colour();
    const Card card(Card::Model::real, driver);
    Host host(kind, card.drives({.output = screen,
                                 .flags = {"--filter", "linear"},
                                 .environment = {{"RIG_SHOW_CURSOR", "1"}}}));
    Client &client = host.client();
    Toplevel window(client);
    window.map_fullscreen(Picture::card(source));
    Arrow arrow(host, {150, 110});
    arrow.show(false);
    expect_each_mode(driver, host, {});
    expect_eq(card.planes(), {}, "what is on planes");
    expect_reason(host, 0, "the driver is not among those whose planes are trusted");
    expect_info(
        host, {"driver     " + driver.substr(0, 5), "rule       none: the driver is not listed\n"});

    arrow.show(true);
    expect_each_mode(driver, host, has_cursor_plane ? Box{} : arrow.box);
    const Planes planes = card.planes();
    expect_eq<size_t>(planes.size(), has_cursor_plane ? 1 : 0, "planes");
    if (has_cursor_plane) {
        expect_eq<std::string>(planes[0].type, "cursor");
        expect_eq(planes[0].to.origin(), arrow.box.origin(), "the cursor's place");
    }

    // Why it is not listed: it passes any test, and scales nothing.
    if (driver == "qxl") {
        host.run({"wlfitctl", "set", "planes=always"});
        expect_reason(host, 0, "a copy at source size is on the primary plane");
        const Picture &fitted = mode_cases().back().expected;
        expect(eventually([&] { return !difference(shown_by_qemu(driver), fitted, 2).empty(); }, 5),
               "a wrong picture");
        host.run({"wlfitctl", "reset", "planes"});
        expect_shown_by(driver, client, fitted);
    }
}

constexpr std::pair<const char *, bool> real_drivers[] = {
    {"qxl", true}, {"virtio_gpu", true}, {"bochs", false}, {"cirrus", false}};

const bool added = std::ranges::all_of(real_drivers, [](const auto &it) {
    return add_scenario(text("on_real_", it.first), {Kind::cage},
                        [&it](Kind kind) { expect_right_picture(kind, it.first, it.second); });
});

} // namespace
} // namespace wlfit::test
