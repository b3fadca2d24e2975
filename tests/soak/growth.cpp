// Ten times the scaled windows cost at most ten times the instructions. This program runs its own
// workload under callgrind, which counts only what the compositor does.
#include "api/session.hpp"
#include "support/process.hpp"
#include "support/scratch.hpp"

#include <unistd.h>

// callgrind finds these two by name.
extern "C" [[gnu::noinline]] void counted_frame(wlfit::test::Compositor &host) {
    // libwayland reads a client's requests 4 KiB at a time.
    for (int turn = 0; turn < 8; turn++) {
        host.dispatch();
    }
    host.render();
}

extern "C" [[gnu::noinline]] void end_count() {
    fflush(stdout);
}

namespace wlfit::test {
namespace {

constexpr int counts[] = {20, 200};
constexpr const char *activities[] = {"one window animates", "all windows animate"};
constexpr int frames = 2;

// Tiles of 20x20, each with a picture of 20x15 between bars. With wlfit that is a small buffer,
// fitted. In plain wlroots it is a subsurface, so that the scene has the same rectangles.
void animate(int count, bool bare) {
    Session session(nullptr, bare, {400, 200});
    session.draws = false;
    const Picture picture = Picture::card(bare ? PixelSize{20, 15} : PixelSize{8, 6});
    std::deque<Toplevel> windows;
    std::deque<Subsurface> subsurfaces;
    std::vector<wl_surface *> surfaces;
    std::vector<wl_buffer *> buffers;
    for (int index = 0; index < count; index++) {
        Toplevel &window = windows.emplace_back(session.client);
        if (bare) {
            Subsurface &content = subsurfaces.emplace_back(window, 0, 2);
            wl_subsurface_set_desync(content.role);
            wl_surface_set_opaque_region(content.proxy, content.region(picture.box()));
            wl_surface_set_opaque_region(window.proxy, window.region({0, 0, 20, 20}));
            content.show(picture);
        } else {
            window.set_mode(Mode::fit);
        }
        session.map(window, bare ? Picture({20, 20}) : picture, Compositor::State::tiled,
                    {index % 20 * 20, index / 20 * 20, 20, 20});
        expect(bare || window.reports().last("mapping").box(4) == Box{0, 2, 20, 15}, "it fitted");
        surfaces.push_back(bare ? subsurfaces.back().proxy : window.proxy);
        buffers.push_back(session.client.buffer(picture).proxy);
    }
    const auto commit = [&](size_t animating) {
        for (size_t index = 0; index < animating; index++) {
            wl_surface_attach(surfaces[index], buffers[index], 0, 0);
            wl_surface_damage_buffer(surfaces[index], 0, 0, 20, 20);
            wl_surface_commit(surfaces[index]);
        }
        wl_display_flush(session.client.display());
    };
    for (const size_t animating : {size_t{1}, windows.size()}) {
        // Until each buffer of the output holds a frame of this kind.
        for (int frame = 0; frame < 3; frame++) {
            commit(animating);
            session.client.sync();
            session.host.render();
        }
        for (int frame = 0; frame < frames; frame++) {
            commit(animating);
            counted_frame(session.host);
        }
        end_count();
    }
}

TEST(workload) {
    for (const int count : counts) {
        animate(count, true);
        animate(count, false);
    }
}

TEST(cost_grows_no_faster_than_the_windows) {
    const Scratch folder;
    Process callgrind({"valgrind", "--tool=callgrind", "--toggle-collect=counted_frame",
                       "--dump-after=end_count", "--callgrind-out-file=" + folder.path("count"),
                       text("/proc/", getpid(), "/exe"), "workload"},
                      {}, folder.path("log"));
    eventually([&] { return callgrind.status().has_value(); }, 600);
    expect_eq(callgrind.wait(), 0, "the status of callgrind (" + callgrind.output() + ')');

    const auto per_frame = [&](int size, bool bare, int activity) {
        const std::string dump =
            contents_of(folder.path(text("count.", 1 + size * 4 + (bare ? 0 : 2) + activity)));
        const std::string_view key = "\ntotals:";
        return std::stoll(dump.substr(dump.rfind(key) + key.size())) / frames;
    };
    for (const int activity : {0, 1}) {
        int64_t share[2] = {};
        for (const int size : {0, 1}) {
            const int64_t plain = per_frame(size, true, activity);
            share[size] = per_frame(size, false, activity) - plain;
            puts(text("  ", activities[activity], ", of ", counts[size], ": plain wlroots ", plain,
                      ", wlfit adds ", share[size], " instructions a frame")
                     .c_str());
            expect(plain > 0 && share[size] > 0, "callgrind to have counted both");
        }
        // A window on the output's edge is a little cheaper, and more of the 20 are there.
        expect(share[1] * counts[0] * 100 <= share[0] * counts[1] * 103,
               "no more for each window, within 3%");
    }
}

} // namespace
} // namespace wlfit::test
