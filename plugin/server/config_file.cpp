#include "server/config_file.hpp"

#include <unistd.h>

#include <climits>

namespace wlfit {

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
    watch_.emplace(std::vector{path_});
    if (watch_->file() >= 0) {
        events_.reset(
            wl_event_loop_add_fd(loop, watch_->file(), WL_EVENT_READABLE, handle_events, this));
    } else {
        perror("wlfit: cannot watch the configuration; use wlfitctl reload");
    }
    reload();
}

int ConfigFile::handle_events(int /*fd*/, uint32_t /*mask*/, void *data) {
    guarded([&] { static_cast<ConfigFile *>(data)->settle(); });
    return 0;
}

void ConfigFile::settle() {
    if (watch_ && watch_->take_events()) {
        settle_.start(FileWatch::settle_milliseconds);
    }
}

std::string ConfigFile::absolute_path() const {
    char folder[PATH_MAX];
    const bool is_relative = !path_.empty() && path_[0] != '/';
    return is_relative && getcwd(folder, sizeof folder) != nullptr ? folder + ('/' + path_) : path_;
}

void ConfigFile::reload_if_changed() {
    if (watch_ && watch_->take_change()) {
        reload();
    }
}

std::vector<std::string> ConfigFile::reload() {
    if (!watch_) {
        return {"this compositor reads no configuration file"};
    }
    watch_->take_change();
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
