// What wlfit must leave as the bare host has it.
#include "kms/dmabuf.hpp"
#include "support/releases.hpp"

#include <drm_fourcc.h>

namespace wlfit::test {
namespace {

using namespace small;

// With the numbers of buffers and blobs, which differ from run to run, reduced to whether they are.
std::string text_of(std::vector<Request> requests, bool with_repeats) {
    for (Request &request : requests) {
        for (auto &[id, properties] : request.objects) {
            for (auto &[name, value] : properties) {
                value = name == "FB_ID" || name == "MODE_ID" ? std::min<uint64_t>(value, 1) : value;
            }
        }
    }
    if (!with_repeats) {
        requests.erase(std::unique(requests.begin(), requests.end()), requests.end());
    }
    std::string all;
    for (const Request &request : requests) {
        all += text("\nflags ", request.flags);
        for (const auto &[id, properties] : request.objects) {
            for (const auto &[name, value] : properties) {
                all += text(' ', id, '.', name, '=', value);
            }
        }
    }
    return all;
}

SCENARIO(with_nothing_scaled_the_kernel_hears_just_what_the_bare_host_says,
         {Kind::sway, Kind::labwc, Kind::cage}) {
    std::map<bool, std::pair<std::string, std::string>> heard;
    for (const bool bare : {true, false}) {
        const Card card(Card::Model::scaling);
        Host host(kind, card.drives({.bare = bare}));
        Client &client = host.client();
        Toplevel window(client);
        window.map_fullscreen(Picture::card(screen));
        const auto play = [&] {
            for (uint32_t i = 0; i < 4; i++) {
                window.attach(Picture::card(screen, i));
                window.commit_and_wait();
            }
            card.expect_screen(client, Picture::card(screen, 3));
        };
        const auto steady_frames = [&] {
            const int64_t calls = card.probe->counts.drm_calls;
            play();
            return text(card.probe->counts.drm_calls - calls, " calls",
                        text_of(card.take_requests(), true));
        };
        play();
        heard[bare].first = text_of(card.take_requests(), false);
        heard[bare].second = steady_frames();
        if (!bare) {
            window.show(Picture::card(source));
            card.expect_planes(client, {primary(source, fitted)});
            play();
            card.take_requests();
            expect_eq(steady_frames(), heard[true].second, "frames after scaling has ended");
        }
    }
    expect_contains(heard[true].second, ".FB_ID=1");
    expect_eq(heard[false].first, heard[true].first, "the start");
    expect_eq(heard[false].second, heard[true].second, "steady frames");
}

SCENARIO(the_users_choice_of_interface_stands, {Kind::cage}) {
    const std::pair<Setup, const char *> choices[] = {
        {{.flags = {"--planes", "off"}}, "planes are off"},
        {{.environment = {{"WLR_DRM_FORCE_LIBLIFTOFF", "1"}}},
         "wlroots was told to use libliftoff"},
        {{.environment = {{"WLR_DRM_NO_ATOMIC", "1"}}}, "wlroots is using legacy DRM"},
    };
    for (const auto &[setup, why] : choices) {
        const Card card(Card::Model::scaling);
        Host host(kind, card.drives(setup));
        Player player(host.client(), source, caption);
        player.advance();
        expect_reason(host, 0, why);
        expect_eq(player.window.reports().last("overlays").whole(0), 0, "overlays");
        expect_eq(card.planes(), {}, "what is on planes");
        card.expect_screen(host.client(), player.screen(screen, fitted), 2);
    }
}

SCENARIO(a_device_without_overlays_scales_on_its_primary_plane, {Kind::labwc}) {
    const Card card(Card::Model::scaling, "overlays=0");
    Host host(kind, card.drives({.environment = {{"WLR_DRM_NO_MODIFIERS", "1"}}}));
    Player player(host.client(), source, caption);
    expect_reason(host, 0, "no overlay planes");
    expect_eq(player.window.reports().last("overlays").whole(0), 0, "overlays");
    wl_surface_attach(player.caption.proxy, nullptr, 0, 0);
    player.caption.commit();
    player.window.commit();
    card.expect_planes(host.client(), {primary(source, fitted)});
    expect_eq<int64_t>(card.probe->counts.framebuffers_with_modifiers, 0, "buffers with modifiers");
}

// sway then turns HDR off, with a commit that wlroots refuses under libliftoff.
SCENARIO(a_display_that_claims_hdr_lights_up, desktops_from_wlroots(20)) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({.sway_config = "output * hdr on\n"}));
    const Player player(host.client(), source, caption);
    card.expect_screen(host.client(), player.screen(screen, fitted, Filter::nearest));
    if (kind == Kind::sway) {
        // Its last objection, after it has found BT.2020 and the PQ curve in the display.
        expect_contains(host.log(), "renderer doesn't support output color transforms");
    }
}

// wlroots 0.18 scans out only a buffer of the output's size.
SCENARIO(under_libliftoff_the_scene_still_scans_out, desktops_from_wlroots(19)) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({.flags = {"--mode", "one-to-one"},
                                 .environment = {{"WLR_DRM_FORCE_LIBLIFTOFF", "1"}}},
                                "gles2"));
    Toplevel window(host.client());
    window.fit();
    window.map_fullscreen(Picture(source));
    Dmabuf buffer(host.client(), source, DRM_FORMAT_XRGB8888);
    buffer.paint(Picture::card(source));
    buffer.attach_to(window);
    window.commit();
    card.expect_planes(host.client(), {primary(source, centred)});
    card.expect_screen(host.client(), Picture(screen).draw(Picture::card(source), centred));
    expect_shown(window, on_primary);
    host.run({"wlfitctl", "set", "planes=off"});
    card.expect_planes(host.client(), {});
}

// libliftoff passes a test in which the device gave the frame no plane, and the screen goes dark.
SCENARIO(under_libliftoff_a_scaled_dmabuf_is_composited, {Kind::cage}) {
    const Card card(Card::Model::scaling);
    Host host(kind, card.drives({.environment = {{"WLR_DRM_FORCE_LIBLIFTOFF", "1"}}}, "gles2"));
    Toplevel window(host.client());
    window.fit();
    window.map_fullscreen(Picture(source));
    Dmabuf buffer(host.client(), source, DRM_FORMAT_XRGB8888);
    buffer.paint(Picture::card(source));
    buffer.attach_to(window);
    window.commit();
    card.expect_screen(host.client(),
                       Picture(screen).draw(Picture::card(source), fitted, Filter::linear), 2);
    expect_eq(card.planes(), {}, "what is on planes");
}

} // namespace
} // namespace wlfit::test
