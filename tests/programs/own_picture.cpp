#include "programs/own_picture.hpp"

#include "programs/likeness.hpp"

namespace wlfit::test {
namespace {

struct OwnPictures {
    // Some programs hide a menu bar in fullscreen.
    Picture window, fullscreen, menu;
};

std::map<std::string, OwnPictures> &known() {
    static std::map<std::string, OwnPictures> pictures;
    return pictures;
}

std::string key_of(const Program &program, Protocol protocol) {
    return text(program.name, '-', name_of(protocol), '-', program.size);
}

bool is_about(const Box &one, const Box &other) {
    return std::max({std::abs(one.x - other.x), std::abs(one.y - other.y),
                     std::abs(one.width - other.width), std::abs(one.height - other.height)}) <= 1;
}

Program unscaled(Program program) {
    program.size = program.screen;
    return with(program, program.fullscreen_flags);
}

std::string fault_by(double unlike, const Program &program) {
    return unlike <= program.restlessness
               ? ""
               : text("the picture is unlike the program's own by ", unlike);
}

std::string fault_in(Session &session, const std::optional<Box> &content) {
    const Program &program = session.program;
    const OwnPictures &own = known().at(key_of(program, session.protocol));
    const ListedWindow window = focused_window(session.host);
    if (window.kind != name_of(session.protocol)) {
        return text("no ", name_of(session.protocol), " window has the focus");
    }
    if (window.source != program.size) {
        return text("the source is ", window.source, ", not ", program.size);
    }
    if (content ? window.content != *content
                : !is_about(window.content, fitted(program.size, window.target))) {
        return text("the content is ", window.content, ", not ",
                    content.value_or(fitted(program.size, window.target)));
    }
    Picture screen = session.host.screenshot();
    const double least = std::min(unlikeness(screen, window.content, own.window),
                                  unlikeness(screen, window.content, own.fullscreen));
    if (least > program.restlessness) {
        return fault_by(least, program);
    }
    const Box target = window.target.cut_to(screen.box());
    const std::string on_bars =
        difference(screen.fill(window.content, bars).part(target), Picture(target.size(), bars));
    return on_bars.empty() ? "" : "on the bars, " + on_bars;
}

} // namespace

void take_own_pictures(const Program &program, Protocol protocol) {
    const std::string key = key_of(program, protocol);
    if (known().contains(key)) {
        return;
    }
    Session bare(Kind::sway, {.output = program.size, .bare = true}, program, protocol);
    const auto take = [&](const std::string &name) {
        bare.name = key + "-own-" + name;
        return bare.still_picture([&] { return focused_in_sway(bare.host); });
    };
    OwnPictures own{.window = take("window")};
    bare.host.run({"swaymsg", "fullscreen", "enable"});
    own.fullscreen = take("fullscreen");
    if (program.menu) {
        bare.click(*program.menu, program.size, Box::at({}, program.size));
        expect(patiently([&] {
                   return unlikeness(bare.host.screenshot(), own.fullscreen) >
                          4 * program.restlessness;
               }),
               "a menu in the bare host");
        own.menu = take("menu");
    }
    known()[key] = std::move(own);
}

void take_own_pictures_unscaled(const Program &program, Protocol protocol) {
    take_own_pictures(unscaled(program), protocol);
}

void expect_own_picture(Session &session, const std::string &step, std::optional<Box> content,
                        Where where) {
    session.expect_steady(step, [&] { return fault_in(session, content); }, where);
}

void expect_own_picture_unscaled(Session &session, const std::string &step, Where where) {
    const Picture &own = known().at(key_of(unscaled(session.program), session.protocol)).fullscreen;
    session.expect_steady(
        step, [&] { return fault_by(unlikeness(session.host.screenshot(), own), session.program); },
        where);
}

void expect_own_menu(Session &session, const Box &content) {
    const Program &program = session.program;
    const OwnPictures &own = known().at(key_of(program, session.protocol));
    session.click(program.menu.value_or(SurfacePosition{}), program.size, content);
    session.expect_steady("menu", [&] {
        return fault_by(unlikeness(session.host.screenshot(), content, own.menu), program);
    });
    // Outside the menu.
    const auto corner = fractional(Box::at({}, program.size));
    session.click({corner.width - 30, corner.height - 40}, program.size, content);
    expect_own_picture(session, "menu-closed", content);
}

} // namespace wlfit::test
