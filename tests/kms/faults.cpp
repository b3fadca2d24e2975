// Models that pass a test and then draw wrongly where the real driver does. Each picture must be
// right by default, and wrong once the device is trusted, or the model would prove nothing.
#include "kms/dmabuf.hpp"

#include <drm_fourcc.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

using namespace small;

void expect_right_only_by_rule(const Card &card, Host &host, Surface &window,
                               const Picture &expected, Where where = Where::current()) {
    card.expect_screen(host.client(), expected, 2, 0, where);
    host.run({"wlfitctl", "set", "planes=always"});
    expect_shown(window, on_primary, where);
    expect(eventually([&] { return !difference(card.screen(screen), expected, 2).empty(); }, 2),
           "a wrong picture", where);
    host.run({"wlfitctl", "reset", "planes"});
    card.expect_screen(host.client(), expected, 2, 0, where);
}

void expect_pointer_right(Kind kind, const std::string &model, Mode mode, PixelSize size,
                          const Box &to, PixelPoint pointer) {
    const Card card(Card::Model::scaling, "like=" + model);
    Host host(kind, card.drives({.environment = {{"RIG_SHOW_CURSOR", "1"}}}));
    Toplevel window(host.client());
    window.set_mode(mode);
    window.map_fullscreen(Picture(size, blue));
    Arrow arrow(host, pointer);
    expect_right_only_by_rule(card, host, window,
                              Picture(screen).fill(to, blue).fill(arrow.box, white));
    expect_reason(host, 0, "the driver may show the pointer wrongly over it");
    expect_info(host, {"rule       with a hardware cursor in sight", "cursor     on its plane\n"});

    arrow.show(false);
    card.expect_planes(host.client(), {primary(size, to)});

    // Without its primary plane the CRTC would go off, and the monitor lose its signal.
    card.switch_to_terminal(2);
    usleep(200'000);
    const Planes left = card.planes();
    card.switch_to_terminal(1);
    expect_eq(left, {primary(size, to)}, "what is left for the next DRM master");
}

SCENARIO(amdgpu_dce_would_enlarge_and_move_the_pointer, {Kind::cage}) {
    expect_pointer_right(kind, "amdgpu-dce", Mode::fit, source, fitted, {20, 20});
}

SCENARIO(amdgpu_dcn_would_stretch_the_pointer_on_one_axis, {Kind::cage}) {
    expect_pointer_right(kind, "amdgpu", Mode::stretch, {80, 120}, Box::at({}, screen), {20, 20});
}

SCENARIO(amdgpu_dcn4_would_hide_the_pointer_over_a_bar, {Kind::cage}) {
    expect_pointer_right(kind, "amdgpu-dcn4", Mode::fit, {40, 60}, {40, 0, 80, 120}, {116, 20});
}

SCENARIO(nvidia_would_show_the_wrong_part_in_the_wrong_place, {Kind::cage}) {
    const Card card(Card::Model::scaling, "like=nvidia");
    Host host(kind, card.drives({}, "gles2"));
    Client &client = host.client();
    Toplevel window(client);
    window.fit();
    window.map_fullscreen(Picture::card(source));
    card.expect_planes(client, {overlay(source, fitted)});
    expect_right_only_by_rule(card, host, window,
                              Picture(screen).draw(Picture::card(source), fitted));

    Dmabuf buffer(client, source, DRM_FORMAT_XRGB8888);
    buffer.paint(Picture(source, red).fill({10, 10, 40, 30}, blue));
    buffer.attach_to(window);
    window.set_mode(Mode::stretch);
    window.commit_and_wait();
    card.expect_planes(client, {primary(source, Box::at({}, screen))});
    expect_reason(host, 0, "its own buffer is on the primary plane");
    window.set_source({10, 10, 40, 30});
    window.commit_and_wait();
    expect_reason(host, 0, "the driver may show it wrongly");
    expect_right_only_by_rule(card, host, window, Picture(screen, blue));
}

} // namespace
} // namespace wlfit::test
