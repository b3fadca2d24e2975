// A page made for a larger panel, in an X11 window that is larger than Xwayland's screen.
#include "programs/own_picture.hpp"

namespace wlfit::test {
namespace {

void run(Kind kind) {
    const Program browser = chromium();
    take_own_pictures(browser, Protocol::x11);
    Session session(kind, {.output = {800, 480}, .flags = {"--size", "1280x720"}}, browser,
                    Protocol::x11);
    constexpr Box content{0, 15, 800, 450};
    expect_own_picture(session, "shrunk", content);
    for (const SurfacePosition point :
         {SurfacePosition{1203.5, 683.5}, {20.5, 700.5}, {3.5, 3.5}}) {
        session.expect_click(point, browser.size, content);
        const std::string title = text(std::floor(point.x), ',', std::floor(point.y));
        expect(patiently([&] { return focused_window(session.host).title.starts_with(title); }),
               "the page to have a click at " + title);
    }
}

const bool added = add_case(chromium(), Protocol::x11, "shrunk", every_host, {}, run);

} // namespace
} // namespace wlfit::test
