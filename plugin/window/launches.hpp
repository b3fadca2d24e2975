// The settings of wlfitctl run. Each launch has one process that is an ancestor of all its others.
#pragma once

#include "rules/settings.hpp"

#include <map>

#include <sys/types.h>

namespace wlfit {

class Launches {
public:
    void add(pid_t ancestor, const Settings &settings) { by_ancestor_[ancestor] = settings; }
    void remove(pid_t ancestor) { by_ancestor_.erase(ancestor); }

    // Empty if no launch has started the process. An inner launch beats an outer one.
    std::optional<Settings> settings_of(pid_t process) const;

private:
    std::map<pid_t, Settings> by_ancestor_;
};

} // namespace wlfit
