// Keeps the configuration in step with its file. A broken file changes nothing.
#pragma once

#include "rules/config.hpp"
#include "rules/file_watch.hpp"
#include "wlr/event_source.hpp"

namespace wlfit {

class ConfigFile {
public:
    // `chosen` is as in Options.
    ConfigFile(wl_event_loop *loop, const std::optional<std::string> &chosen,
               std::function<void(Config)> on_load);
    ConfigFile(const ConfigFile &) = delete;
    ConfigFile &operator=(const ConfigFile &) = delete;

    // Returns the errors, which also go to standard error.
    std::vector<std::string> reload();
    // Those of the file as it was last read.
    const std::vector<std::string> &errors() const { return errors_; }
    // Empty if there is none to read.
    std::string absolute_path() const;

private:
    static int handle_events(int fd, uint32_t mask, void *data);
    void settle();
    void reload_if_changed();

    std::function<void(Config)> on_load_;
    std::string path_;
    bool required_ = false;
    std::vector<std::string> errors_;
    std::optional<FileWatch> watch_;
    EventSource events_;
    Timer settle_;
};

} // namespace wlfit
