// One window in a process of its own, as wlfitctl run needs. It stays until it is ended.
#include "hands/programs.hpp"

#include <unistd.h>

namespace wlfit::test {
namespace {

TEST(one_window) {
    std::istringstream words(required_variable("HANDS_WINDOW"));
    Plan plan;
    words >> plan.is_x11 >> plan.is_fixed >> plan.size.width >> plan.size.height >> plan.app_id;
    Client client(required_variable("WAYLAND_DISPLAY"));
    Programs programs(client, required_variable("DISPLAY"));
    programs.open_window(plan);
    for (;;) {
        programs.catch_up();
        usleep(10'000);
    }
}

} // namespace
} // namespace wlfit::test
