#include "rules/file_watch.hpp"

#include <algorithm>
#include <climits>
#include <cstdlib>

#include <sys/inotify.h>
#include <sys/stat.h>

namespace wlfit {
namespace {

std::string fingerprint_of(const std::string &path) {
    struct stat status{};
    if (stat(path.c_str(), &status) != 0) {
        return {};
    }
    return std::to_string(status.st_ino) + " " + std::to_string(status.st_size) + " " +
           std::to_string(status.st_ctim.tv_sec) + " " + std::to_string(status.st_ctim.tv_nsec);
}

} // namespace

std::string folder_of(const std::string &path) {
    const size_t slash = path.rfind('/');
    if (slash == std::string::npos) {
        return ".";
    }
    return slash == 0 ? "/" : path.substr(0, slash);
}

FileWatch::FileWatch(std::vector<std::string> paths)
    : paths_(std::move(paths)), inotify_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)) {}

// Only a change to the files themselves starts it anew. Their neighbours may never be at rest.
bool FileWatch::take_events() {
    alignas(inotify_event) char events[4096];
    while (read(file(), events, sizeof events) > 0) {
    }
    const std::string now = fingerprint();
    return std::exchange(settling_, now) != now;
}

// Folders, not the files: editors replace one, it may be a link, and it may not exist yet.
void FileWatch::watch_folders() {
    constexpr uint32_t changes = IN_CLOSE_WRITE | IN_CREATE | IN_DELETE | IN_MOVE | IN_ATTRIB |
                                 IN_DELETE_SELF | IN_MOVE_SELF | IN_ONLYDIR;
    std::vector<int> watches;
    char resolved[PATH_MAX];
    for (const std::string &named : paths_) {
        for (std::string path :
             {named, std::string(realpath(named.c_str(), resolved) ? resolved : named)}) {
            int watch = -1;
            while (watch < 0 && path != "/" && path != ".") {
                path = folder_of(path);
                watch = inotify_add_watch(file(), path.c_str(), changes);
            }
            watches.push_back(watch);
        }
    }
    for (const int old : std::exchange(watches_, watches)) {
        if (std::ranges::find(watches_, old) == watches_.end()) {
            inotify_rm_watch(file(), old);
        }
    }
}

std::string FileWatch::fingerprint() const {
    std::string all;
    for (const std::string &path : paths_) {
        all += fingerprint_of(path) + '\n';
    }
    return all;
}

bool FileWatch::take_change() {
    settling_.reset();
    watch_folders();
    const std::string now = fingerprint();
    return std::exchange(taken_, now) != now;
}

} // namespace wlfit
