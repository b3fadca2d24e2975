#include "programs/wine.hpp"

#include "support/scratch.hpp"

#include <filesystem>

namespace wlfit::test {
namespace {

bool succeeds(const std::string &script) {
    Environment environment = Wine::environment();
    environment.insert({{"DISPLAY", ""}, {"WAYLAND_DISPLAY", "none"}});
    Process process({"sh", "-ec", script}, environment, "programs/wine.log");
    eventually([&] { return process.status().has_value(); }, 600);
    return process.status() == 0;
}

} // namespace

Wine::Wine() {
    expect(std::filesystem::exists("programs/wine/ready") ||
               succeeds("wineboot --init; wineserver --wait; touch programs/wine/ready"),
           "a prefix for Wine; see programs/wine.log");
    expect(succeeds(text("x86_64-w64-mingw32-gcc -std=c23 -Wall -Wextra -Werror -mwindows -o '",
                         game(), "' '", required_variable("WIN32_GAME_SOURCE"), "'")),
           "to compile a Windows program; see programs/wine.log");
}

Wine::~Wine() {
    succeeds("wineserver --kill; wineserver --wait");
}

std::string Wine::game() {
    return std::filesystem::absolute("programs/game.exe");
}

Environment Wine::environment() {
    return {{"WINEPREFIX", std::filesystem::absolute("programs/wine")},
            {"WINEDEBUG", "-all"},
            // Or it offers to download .NET and a browser.
            {"WINEDLLOVERRIDES", "mscoree,mshtml=;winemenubuilder.exe="}};
}

} // namespace wlfit::test
