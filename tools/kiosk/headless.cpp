#include "kiosk/headless.hpp"

#include "kiosk/failure.hpp"

#include <cstring>
#include <filesystem>

#include <unistd.h>

namespace wlfit::kiosk {
namespace {

bool is_usable_folder(const char *path) {
    std::error_code error;
    return path != nullptr && path[0] == '/' && std::filesystem::is_directory(path, error) &&
           access(path, W_OK | X_OK) == 0;
}

std::string make_runtime_folder() {
    // A socket's path has at most 107 bytes.
    constexpr size_t longest_parent = 70;
    const char *temporary = getenv("TMPDIR");
    const bool is_fit = is_usable_folder(temporary) && strlen(temporary) <= longest_parent;
    std::string folder = std::string(is_fit ? temporary : "/tmp") + "/wlfit-kiosk-XXXXXX";
    if (mkdtemp(folder.data()) == nullptr) {
        throw Failure(std::string("cannot make a folder for the socket (") + strerror(errno) +
                      "); set XDG_RUNTIME_DIR to a writable one");
    }
    return folder;
}

} // namespace

HeadlessEnvironment::HeadlessEnvironment(bool is_wanted) {
    if (!is_wanted) {
        return;
    }
    if (!is_usable_folder(getenv("XDG_RUNTIME_DIR"))) {
        runtime_folder_ = make_runtime_folder();
        setenv("XDG_RUNTIME_DIR", runtime_folder_.c_str(), 1);
    }
    unsetenv("WAYLAND_SOCKET");
    replace("WLR_BACKENDS", "headless");
    if (getenv("WLR_RENDERER") == nullptr) {
        replace("WLR_RENDERER", "pixman");
    }
}

HeadlessEnvironment::~HeadlessEnvironment() {
    if (!runtime_folder_.empty()) {
        std::error_code error;
        std::filesystem::remove_all(runtime_folder_, error);
    }
}

void HeadlessEnvironment::replace(const char *name, const char *value) {
    const char *old = getenv(name);
    replaced_[name] = old != nullptr ? std::optional<std::string>(old) : std::nullopt;
    setenv(name, value, 1);
}

void HeadlessEnvironment::restore_variables() {
    for (const auto &[name, old] : replaced_) {
        if (old) {
            setenv(name.c_str(), old->c_str(), 1);
        } else {
            unsetenv(name.c_str());
        }
    }
}

std::string HeadlessEnvironment::locate(const std::string &socket) const {
    return runtime_folder_.empty() ? socket : runtime_folder_ + '/' + socket;
}

} // namespace wlfit::kiosk
