// Tells when any of some files has been saved, made or removed.
#pragma once

#include "rules/owned_file.hpp"

#include <optional>
#include <string>
#include <vector>

namespace wlfit {

class FileWatch {
public:
    // An editor saves in several steps.
    static constexpr int settle_milliseconds = 50;

    explicit FileWatch(std::vector<std::string> paths);

    // Readable when something has happened near the files. -1, with errno, if they are not watched.
    int file() const { return inotify_.get(); }
    // Whether the wait for them to settle is to start, or to start anew.
    bool take_events();
    // Whether they differ from what the last call found.
    bool take_change();

private:
    void watch_folders();
    std::string fingerprint() const;

    std::vector<std::string> paths_;
    std::vector<int> watches_;
    std::string taken_;
    std::optional<std::string> settling_;
    OwnedFile inotify_;
};

// "." for a bare name.
std::string folder_of(const std::string &path);

} // namespace wlfit
