// A host that may run shaders on the CPU, and shaders whose results are easy to work out.
#pragma once

#include "support/listing.hpp"
#include "support/surfaces.hpp"

#include <filesystem>

namespace wlfit::test {

inline constexpr PixelSize shaded_screen{320, 240};

// One pass, whose hook() returns `result`. That is on the line after the headers.
inline std::string pass(const std::string &stage, const std::string &result,
                        const std::string &more_headers = "") {
    return text("//!HOOK ", stage, "\n//!BIND HOOKED\n", more_headers, "vec4 hook() { return ",
                result, "; }\n");
}

inline const std::string inverting = pass("MAIN", "vec4(1.0 - HOOKED_texOff(0).rgb, 1.0)");

inline Picture inverted(Picture picture) {
    std::for_each_n(picture.data(), picture.size().width * picture.size().height,
                    [](uint32_t &pixel) { pixel ^= 0xffffff; });
    return picture;
}

inline Setup with_software(Setup setup = {}) {
    setup.output = setup.output == Setup{}.output ? shaded_screen : setup.output;
    setup.environment.insert({"WLR_RENDERER_ALLOW_SOFTWARE", "1"});
    return setup;
}

// Beside the host's configuration, as an editor saves. Returns the path.
inline std::string save_shader(const Host &host, const std::string &file,
                               const std::string &source) {
    std::filesystem::create_directories(host.path("wlfit/shaders"));
    std::string path = host.path("wlfit/shaders/" + file);
    std::ofstream(path + ".new", std::ios::binary) << source;
    std::filesystem::rename(path + ".new", path);
    return path;
}

inline std::string set(Host &host, const Command &settings, int status = 0,
                       Where where = Where::current()) {
    Command command{"wlfitctl", "set", "--app-id", "*"};
    command.insert(command.end(), settings.begin(), settings.end());
    return host.run(command, status, where);
}

inline std::string shader_status(Host &host, const std::string &key) {
    return listed(host, "/windows/0/shader_status/" + key);
}

inline void wait_for_state(Host &host, const std::string &state, Where where = Where::current()) {
    if (!eventually([&] { return shader_status(host, "state") == state; })) {
        fail_test("the shader is not " + state + ":\n" + host.run({"wlfitctl", "list"}), where);
    }
}

// Those of the host's children that are wlfit-shader, zombies too.
inline std::vector<pid_t> shader_processes(const Host &host) {
    std::vector<pid_t> found;
    for (const auto &entry : std::filesystem::directory_iterator("/proc")) {
        std::string name;
        char state = 0;
        pid_t process = 0;
        pid_t parent = 0;
        std::ifstream(entry.path() / "stat") >> process >> name >> state >> parent;
        if (name == "(wlfit-shader)" && parent == host.pid()) {
            found.push_back(process);
        }
    }
    return found;
}

inline pid_t the_shader_process(const Host &host) {
    std::vector<pid_t> found;
    expect(eventually([&] { return (found = shader_processes(host)).size() == 1; }),
           "one wlfit-shader");
    return found[0];
}

} // namespace wlfit::test
