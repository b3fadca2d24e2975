#include "planes/player.hpp"

#include "support/listing.hpp"

#include "ext-session-lock-v1-client-protocol.h"
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wshadow" // a request has the name of an interface
#include "presentation-time-client-protocol.h"
#pragma GCC diagnostic pop

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

constexpr uint32_t caption_color = 0x80206040;

} // namespace

Probe::Probe() {
    const int file =
        open(folder_.write("probe", std::string(sizeof *file_, '\0')).c_str(), O_RDWR | O_CLOEXEC);
    expect(file >= 0, "a file for the probe");
    file_ = static_cast<probe_memory *>(
        mmap(nullptr, sizeof *file_, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0));
    close(file);
}

Probe::~Probe() {
    munmap(file_, sizeof *file_);
}

Setup Probe::added_to(Setup setup) const {
    setup.environment["LD_PRELOAD"] =
        required_variable("HOST_PRELOAD") + ':' + required_variable("PROBE");
    setup.environment["PROBE_FILE"] = path("probe");
    setup.environment["PROBE_REQUESTS"] = path("requests");
    return setup;
}

Setup with_freed_memory_overwritten(Setup setup) {
    setup.environment.insert(
        {{"MALLOC_PERTURB_", "165"}, {"GLIBC_TUNABLES", "glibc.malloc.tcache_count=0"}});
    return setup;
}

Player::Player(Client &client, PixelSize source, const Box &caption_box)
    : window(client), caption(window, clamp_to_int32(caption_box.x), clamp_to_int32(caption_box.y)),
      content(Picture::card(source)), caption_box_(caption_box) {
    window.fit();
    wlfit_surface_v1_set_foreground(caption.fit(), 1);
    caption.show(Picture(caption_box.size(), caption_color));
    window.map_fullscreen(content);
}

void Player::advance(int frames) {
    for (int i = 0; i < frames; i++) {
        caption.attach(Picture(caption_box_.size(), caption_color));
        wl_surface_commit(caption.proxy);
        window.attach(content = Picture::card(content.size(), ++frame_));
        window.commit_and_wait();
    }
}

Picture Player::screen(PixelSize size, const Box &to, Filter filter, uint32_t bars) const {
    return Picture(size, bars)
        .draw(content, to, filter)
        .draw(Picture(caption_box_.size(), caption_color), caption_box_);
}

void expect_shown(Surface &surface, wlfit_surface_v1_presentation how, Where where) {
    const auto is_so = [&] {
        const std::optional<Event> event = surface.reports().find_last("presentation");
        return event && event->serial() == how;
    };
    surface.client.wait_for(text("presentation ", how), is_so, where);
}

Picture capture_composited(Host &host, Surface &surface, Where where) {
    const Log &reports = surface.reports();
    const auto times_composited = [&] {
        return std::ranges::count_if(reports, [](const Event &event) {
            return event.name == "presentation" && event.serial() == composited;
        });
    };
    const auto before = times_composited();
    Picture picture = host.screenshot();
    surface.client.wait_for(
        "a composited frame", [&] { return times_composited() > before; }, where);
    return picture;
}

void expect_reason(Host &host, int surface, const std::string &why, Where where) {
    std::string given;
    eventually([&] {
        return (given = listed(host, text("/windows/0/surfaces/", surface, "/why"))) == why;
    });
    expect_eq(given, why, "the reason", where);
}

void expect_steady_frames(const std::function<void()> &advance, const Probe &probe,
                          int64_t probe_counts::*commits, Where where) {
    // Each buffer of the output must first have caught up with the last change.
    constexpr int frames = 6;
    for (int i = 0; i < frames; i++) {
        advance();
    }
    const probe_counts before = probe->counts;
    for (int i = 0; i < frames; i++) {
        advance();
    }
    const probe_counts after = probe->counts;
    expect_eq(after.painted_pixels, before.painted_pixels, "pixels painted", where);
    expect_eq(after.output_tests, before.output_tests, "tests of the output", where);
    expect_eq(after.kernel_tests, before.kernel_tests, "tests in the kernel", where);
    expect_eq<int64_t>(after.*commits - before.*commits, frames, "commits", where);

    usleep(400'000);
    expect_eq(probe->counts.*commits, after.*commits, "commits, once idle,", where);
}

Log &presentation_feedback(Surface &surface) {
    Client &client = surface.client;
    return client.log(client.watch(wp_presentation_feedback(
        client.global<wp_presentation>(wp_presentation_interface), surface.proxy)));
}

ScreenLock::ScreenLock(Host &host, PixelSize size, uint32_t color)
    : client_(host.socket()), cover_(client_),
      lock_(client_.watch(ext_session_lock_manager_v1_lock(
          client_.global<ext_session_lock_manager_v1>(ext_session_lock_manager_v1_interface)))) {
    auto *role = client_.watch(
        ext_session_lock_v1_get_lock_surface(lock_, cover_.proxy, client_.output("")));
    client_.wait_for("a configure", [&] { return !client_.log(role).empty(); });
    ext_session_lock_surface_v1_ack_configure(role, client_.log(role).last("configure").serial());
    cover_.attach(Picture(size, color));
    cover_.commit_and_wait();
    client_.wait_for("the lock", [&] { return client_.log(lock_).count("locked") > 0; });
}

void ScreenLock::unlock() {
    ext_session_lock_v1_unlock_and_destroy(lock_);
    client_.sync();
}

} // namespace wlfit::test
