// wlfitctl info. tests/kms has what it says of a driver and a GPU.
#include "planes/player.hpp"

#include <sys/utsname.h>
#include <wlr/version.h>

namespace wlfit::test {
namespace {

SCENARIO(info_names_the_host_and_follows_the_configuration, {Kind::sway, Kind::cage}) {
    Host host(kind, {.flags = {"--planes", "off"},
                     .environment = {{"WLR_NOTE", "\x1b[2J"}, {"A_SECRET", "swordfish"}}});
    const auto expect_info = [&](const std::vector<std::string> &parts, bool as_json = false,
                                 Where where = Where::current()) {
        const std::string info =
            host.run(as_json ? Command{"wlfitctl", "info", "--json"} : Command{"wlfitctl", "info"});
        for (const std::string &part : parts) {
            expect_contains(info, part, where);
        }
        expect(info.find('\x1b') == std::string::npos &&
                   info.find("swordfish") == std::string::npos,
               "no control character and no other variable", where);
    };
    utsname system{};
    uname(&system);
    const std::string version = host.run({"wlfitctl", "--version"}).substr(sizeof "wlfitctl");
    host.screenshot();
    expect_info({text("host       ", name_of(kind), '\n'), "wlfitctl   " + version,
                 text("wlfit      ", version.substr(0, version.size() - 1),
                      ", built for wlroots " WLR_VERSION_STR "\n"),
                 text("kernel     ", system.release), "WLR_RENDERER=pixman",
                 "file       " + host.path("wlfit/config.toml"), "state      absent\n",
                 "planes     off\n", "output HEADLESS-1\n", "backend    headless\n",
                 "mode       1280x720, scale 1\n", "renderer   pixman\n",
                 "no planes  no overlay planes\n"});

    host.write_config("[[rule]]\napp_id = 'a'\n[[rule]]\napp_id = 'b'\n");
    host.run({"wlfitctl", "reload"});
    expect_info({R"("state":"loaded","errors":[],"rules":2)", R"("gpu":null,"driver":null)"}, true);
    host.write_config("[[rule]]\napp_id = 'a'\nplanes = 'never'\n");
    host.run({"wlfitctl", "reload"}, 1);
    expect_info({"state      broken\n", "auto, off or always", "rules      2\n"});

    expect_contains(host.run({"wlfitctl", "info", "--id", "1"}, 2), "do not go with info");
}

} // namespace
} // namespace wlfit::test
