#include "server/config_file.hpp"

#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include <climits>
#include <utility>

namespace wlfit {
namespace {

// An editor saves in several steps.
constexpr int settle_milliseconds = 50;

std::string folder_of(const std::string &path) {
    const size_t slash = path.rfind('/');
    if (slash == std::string::npos) {
        return ".";
    }
    return slash == 0 ? "/" : path.substr(0, slash);
}

} // namespace

ConfigFile::ConfigFile(wl_event_loop *loop, const std::optional<std::string> &chosen,
                       std::function<void(Config)> on_load)
    : on_load_(std::move(on_load)), settle_(loop, [this] { reload_if_changed(); }) {
    if (chosen) {
        required_ = *chosen != "auto";
        path_ = required_ ? *chosen : user_config_path();
    }
    if (path_.empty()) {
        return;
    }
    inotify_ = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    if (inotify_ >= 0) {
        events_.reset(wl_event_loop_add_fd(loop, inotify_, WL_EVENT_READABLE, handle_events, this));
    } else {
        perror("wlfit: cannot watch the configuration; use wlfitctl reload");
    }
    reload();
}

ConfigFile::~ConfigFile() {
    if (inotify_ >= 0) {
        close(inotify_);
    }
}

int ConfigFile::handle_events(int fd, uint32_t /*mask*/, void *data) {
    alignas(inotify_event) char events[4096];
    while (read(fd, events, sizeof events) > 0) {
    }
    guarded([&] { static_cast<ConfigFile *>(data)->settle(); });
    return 0;
}

// Only a change to the file itself starts the wait anew. Its neighbours may never be at rest.
void ConfigFile::settle() {
    if (std::string seen = fingerprint(); settling_ != seen) {
        settling_ = std::move(seen);
        settle_.start(settle_milliseconds);
    }
}

// Folders, not the file: editors replace it, it may be a link, and it may not exist yet.
void ConfigFile::watch() {
    constexpr uint32_t changes = IN_CLOSE_WRITE | IN_CREATE | IN_DELETE | IN_MOVE | IN_ATTRIB |
                                 IN_DELETE_SELF | IN_MOVE_SELF | IN_ONLYDIR;
    std::vector<int> watches;
    char resolved[PATH_MAX];
    for (std::string path :
         {path_, std::string(realpath(path_.c_str(), resolved) ? resolved : path_)}) {
        int watch = -1;
        while (watch < 0 && path != "/" && path != ".") {
            path = folder_of(path);
            watch = inotify_add_watch(inotify_, path.c_str(), changes);
        }
        watches.push_back(watch);
    }
    for (const int old : std::exchange(watches_, watches)) {
        if (std::ranges::find(watches_, old) == watches_.end()) {
            inotify_rm_watch(inotify_, old);
        }
    }
}

std::string ConfigFile::absolute_path() const {
    char folder[PATH_MAX];
    const bool is_relative = !path_.empty() && path_[0] != '/';
    return is_relative && getcwd(folder, sizeof folder) != nullptr ? folder + ('/' + path_) : path_;
}

std::string ConfigFile::fingerprint() const {
    struct stat status{};
    if (stat(path_.c_str(), &status) != 0) {
        return {};
    }
    return std::to_string(status.st_ino) + " " + std::to_string(status.st_size) + " " +
           std::to_string(status.st_ctim.tv_sec) + " " + std::to_string(status.st_ctim.tv_nsec);
}

void ConfigFile::reload_if_changed() {
    settling_.reset();
    watch();
    if (fingerprint() != loaded_) {
        reload();
    }
}

std::vector<std::string> ConfigFile::reload() {
    if (path_.empty()) {
        return {"this compositor reads no configuration file"};
    }
    watch();
    loaded_ = fingerprint();
    auto result = read_config(path_, required_);
    if (auto *config = std::get_if<Config>(&result)) {
        errors_.clear();
        on_load_(std::move(*config));
        return {};
    }
    errors_ = std::move(std::get<ConfigErrors>(result).lines);
    for (const std::string &error : errors_) {
        fprintf(stderr, "wlfit: %s\n", error.c_str());
    }
    fputs("wlfit: the last good configuration, or else the default, stays in force\n", stderr);
    return errors_;
}

} // namespace wlfit
