// Fuzzes wlfit inside a real compositor. An input is a list of steps of eight bytes: what is done,
// to which surface of which client, and with what values. The first eight set up the compositor.
//
// FUZZ_TRACE=1 prints the steps. FUZZ_BARE=1 runs them on plain wlroots, to tell whose fault it is.
#include "fuzz/settings.hpp"
#include "fuzz/step.hpp"
#include "fuzz/target.hpp"

namespace wlfit::test {
namespace {

const bool traced = getenv("FUZZ_TRACE") != nullptr;
const bool bare = getenv("FUZZ_BARE") != nullptr;

constexpr size_t step_bytes = 8;

std::vector<Action> all_actions() {
    std::vector<Action> all;
    for (const auto some : {role_actions(), surface_actions(), scaling_actions(), host_actions()}) {
        all.insert(all.end(), some.begin(), some.end());
    }
    return all;
}

void play(World &world, std::span<const uint8_t> bytes) {
    static const std::vector<Action> actions = all_actions();
    const Action &action = actions[bytes[0] % actions.size()];
    const size_t subject = bytes[1] % 32;
    const bool commits = action.sets_surface_state && (bytes[1] & 0x60) != 0x60;
    // Otherwise it reaches the compositor together with the next, with no idle callback between.
    const bool sent_at_once = bytes[1] < 0x80 || subject % 2 == 0;
    if (traced) {
        fprintf(stderr, "%s of %zu (surface %zu)%s%s:", action.name, subject,
                subject % surfaces_per_client, commits ? ", committed" : "",
                sent_at_once ? "" : ", held back");
    }
    Choices choices(bytes.subspan(2), traced);
    Step step(world, choices, subject);
    action.run(step);
    if (commits) {
        step.commit();
    }
    if (traced) {
        fputc('\n', stderr);
    }
    if (sent_at_once) {
        world.exchange();
    }
}

void quiet_libraries() {
    const auto ignore = [](const char *, va_list) {};
    wlr_log_init(WLR_SILENT, nullptr);
    wl_log_set_handler_server(ignore);
    wl_log_set_handler_client(ignore);
}

void run(std::span<const uint8_t> input) {
    if (!traced) {
        quiet_libraries();
    }
    Choices setup(input.first(std::min(input.size(), step_bytes)), traced);
    const std::unique_ptr<wlfit_options, decltype(&wlfit_options_destroy)> options{
        wlfit_options_create(), wlfit_options_destroy};
    const bool follows_size = setup.flag();
    wlfit_options_set(options.get(), "all", setup.flag() ? "on" : "off");
    wlfit_options_set(options.get(), "shrink-dialogs", setup.flag() ? "on" : "off");
    if (setup.flag()) {
        for (const auto &[name, value] : some_settings(setup)) {
            const char *error = wlfit_options_set(options.get(), name.c_str(), value.c_str());
            require(error == nullptr, error);
        }
    }
    setup.note("\n");
    World world(options.get(), bare);
    world.host.follows_size = follows_size;
    while (input.size() >= 2 * step_bytes) {
        input = input.subspan(step_bytes);
        play(world, input.first(step_bytes));
    }
    world.exchange();
    for (Compositor::Window &window : world.host.windows) {
        world.check_containment(window);
    }
    world.check_rest(false);
}

} // namespace
} // namespace wlfit::test

// wlroots never frees a drag that it refuses, or whose grab another has replaced.
extern "C" const char *__lsan_default_suppressions() { // NOLINT(bugprone-reserved-identifier)
    return "leak:wlr_drag_create";
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    wlfit::test::run({data, size});
    return 0;
}
