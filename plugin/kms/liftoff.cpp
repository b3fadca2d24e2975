#include "kms/liftoff.hpp"

#include "kms/device.hpp"
#include "wlr/guard.hpp"

#include <filesystem>
#include <sstream>

#include <dlfcn.h>
#include <fcntl.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

namespace wlfit {
namespace {

constexpr char force_variable[] = "WLR_DRM_FORCE_LIBLIFTOFF";
bool forced_by_us = false;

std::string variable(const char *name) {
    const char *value = getenv(name);
    return value != nullptr ? value : "";
}

bool has_guarded_liftoff() {
    constexpr char guarded_symbol[] = "liftoff_layer_is_candidate_plane";
    Dl_info file{};
    dladdr(dlsym(RTLD_DEFAULT, "wlr_output_layer_create"), &file);
    void *wlroots =
        file.dli_fname != nullptr ? dlopen(file.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : nullptr;
    if (wlroots == nullptr) {
        return false;
    }
    // Through this handle the search covers only wlroots and what it links to.
    const void *real = dlsym(wlroots, guarded_symbol);
    dlclose(wlroots);
    return real != nullptr && real != dlsym(RTLD_DEFAULT, guarded_symbol);
}

// As wlroots chooses.
bool will_use_drm() {
    if (getenv("WLR_BACKENDS") != nullptr) {
        return variable("WLR_BACKENDS").find("drm") != std::string::npos;
    }
    return getenv("WAYLAND_DISPLAY") == nullptr && getenv("WAYLAND_SOCKET") == nullptr &&
           getenv("DISPLAY") == nullptr;
}

std::vector<std::string> card_paths() {
    std::vector<std::string> paths;
    std::istringstream named(variable("WLR_DRM_DEVICES"));
    for (std::string path; std::getline(named, path, ':');) {
        paths.push_back(path);
    }
    if (paths.empty()) {
        std::error_code no_folder;
        for (const auto &entry : std::filesystem::directory_iterator(DRM_DIR_NAME, no_folder)) {
            if (entry.path().filename().string().starts_with(DRM_PRIMARY_MINOR_NAME)) {
                paths.push_back(entry.path());
            }
        }
    }
    return paths;
}

// The choice holds for every card, and one without atomic commits would then not start.
bool cards_suit_liftoff() {
    bool any_overlay = false;
    bool all_atomic = true;
    for (const std::string &path : card_paths()) {
        const int card = open(path.c_str(), O_RDWR | O_CLOEXEC);
        if (card < 0) {
            return false;
        }
        if (drmIsKMS(card) != 0) {
            all_atomic = all_atomic && drmSetClientCap(card, DRM_CLIENT_CAP_ATOMIC, 1) == 0;
            any_overlay = any_overlay || guarded([&] { return overlays_of(card).planes > 0; });
        }
        close(card);
    }
    return any_overlay && all_atomic;
}

bool should_force_liftoff() {
    return getenv(force_variable) == nullptr && variable("WLR_DRM_NO_ATOMIC") != "1" &&
           will_use_drm() && has_guarded_liftoff() && cards_suit_liftoff();
}

} // namespace

wlr_backend *create_backend(bool wants_planes, wl_event_loop *loop,
                            wlr_session **session) noexcept {
    if (wants_planes && guarded(should_force_liftoff)) {
        setenv(force_variable, "1", 1);
        wlr_backend *backend = wlr_backend_autocreate(loop, session);
        unsetenv(force_variable);
        if (backend != nullptr) {
            forced_by_us = true;
            return backend;
        }
    }
    return wlr_backend_autocreate(loop, session);
}

bool uses_liftoff() {
    return forced_by_us || (variable(force_variable) == "1" && has_guarded_liftoff());
}

} // namespace wlfit
