// The recipes of docs/using.md, each taken from that page.
#include "scenarios/x11_client.hpp"
#include "support/surfaces.hpp"

#include <iterator>

namespace wlfit::test {
namespace {

// The first block of code under a heading.
std::string recipe(const std::string &heading) {
    const std::string page = contents_of(USING_PAGE);
    const size_t section = page.find("### " + heading + '\n');
    expect(section != std::string::npos, "a recipe for: " + heading);
    const size_t start = page.find('\n', page.find("```", section)) + 1;
    return page.substr(start, page.find("```", start) - start);
}

// Its words between the first and "--".
Command arguments_of(const std::string &command_line) {
    std::istringstream line(command_line);
    const Command words(std::istream_iterator<std::string>(line), {});
    return {words.begin() + 1, std::ranges::find(words, "--")};
}

SCENARIO(recipe_for_a_small_old_program, desktops) {
    Host host(kind,
              {.output = {3840, 2160}, .config = recipe("A small old program on a 4K screen")});
    X11Client client(host);
    const Picture field = Picture::card({154, 200});
    const xcb_window_t window = client.create(field);
    client.set_class(window, "winemine.exe");
    client.fix_size(window, 154, 200);
    client.map(window);
    host.client().wait_for("three times its size",
                           [&] { return listed(host, "/windows/0/target/width") == "462"; });
    host.screenshot();
    const Box box{std::stol(listed(host, "/windows/0/content/x")),
                  std::stol(listed(host, "/windows/0/content/y")), 462, 600};
    expect_same(host.screenshot().part(box),
                Picture(box.size()).draw(field, Box::at({}, box.size())));
}

SCENARIO(recipe_for_a_game_at_a_lower_resolution, {Kind::sway}) {
    Host host(kind, {.output = {1920, 1080}});
    Command command = arguments_of(recipe("A game at a lower resolution"));
    command.insert(command.begin(), "wlfit");
    command.insert(command.end(), {"--", "weston-terminal", "--fullscreen", "--shell=/bin/cat"});
    const auto game = host.start(command);
    host.client().wait_for("its size", [&] {
        return listed(host, "/windows/0/source") == R"({"width":1280,"height":720})";
    });
    expect_eq<std::string>(listed(host, "/windows/0/content"),
                           R"({"x":0,"y":0,"width":1920,"height":1080})");
    expect_eq<std::string>(listed(host, "/windows/0/filter"), "detail");
}

SCENARIO(recipe_for_pixel_art, {Kind::sway}) {
    Host host(kind, {.output = {1920, 1080}, .config = recipe("Pixel art")});
    Toplevel window(host.client(), "chocolate-doom");
    window.obey([](PixelSize size) { return Picture::card(size); });
    window.map_fullscreen(Picture::card({800, 600}));
    host.expect_screen(Picture({1920, 1080}).draw(Picture::card({320, 240}), {320, 60, 1280, 960}));
}

SCENARIO(recipe_for_a_page_made_for_another_panel, {Kind::cage}) {
    Host host(kind, {.output = {800, 480},
                     .flags = arguments_of(recipe("A page made for another panel"))});
    Toplevel window(host.client());
    window.obey(
        [](PixelSize size) { return Picture(size, size == PixelSize{1280, 720} ? green : red); });
    window.map(Picture({100, 100}, red));
    host.expect_screen(Picture({800, 480}).fill({0, 15, 800, 450}, green));
}

SCENARIO(recipe_for_a_television_that_cuts_its_edges, {Kind::cage}) {
    Host host(kind, {.output = {1920, 1080},
                     .flags = arguments_of(recipe("A television that cuts its edges"))});
    Toplevel window(host.client());
    window.obey([](PixelSize size) { return Picture::checkerboard(size); });
    window.map(Picture({100, 100}, red));
    host.expect_screen(
        Picture({1920, 1080}).draw(Picture::checkerboard({1824, 1026}), {48, 27, 1824, 1026}));
}

SCENARIO(recipe_for_a_vertical_arcade_game, desktops) {
    Host host(kind, {.output = {1920, 1080}, .config = recipe("A vertical arcade game")});
    Toplevel window(host.client(), "mame");
    const Picture cabinet = Picture::card({224, 288});
    window.map(cabinet);
    host.expect_screen(Picture({1920, 1080}).draw(cabinet.transformed(3), {384, 92, 1152, 896}));
}

} // namespace
} // namespace wlfit::test
