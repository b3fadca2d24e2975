// Paths, and lists of them as the environment holds them.
#pragma once

#include <climits>
#include <cstdlib>
#include <string>
#include <vector>

namespace wlfit::launcher {

// Keeps empty parts, which in PATH mean the current folder.
inline std::vector<std::string> split_list(const std::string &list, const char *separators) {
    std::vector<std::string> parts;
    for (size_t start = 0; start <= list.size(); start += parts.back().size() + 1) {
        parts.push_back(list.substr(start, list.find_first_of(separators, start) - start));
    }
    return parts;
}

inline std::string file_name_of(const std::string &path) {
    return path.substr(path.rfind('/') + 1);
}

// Absolute and free of links, or unchanged if there is no such file.
inline std::string resolved(const std::string &path) {
    char real[PATH_MAX];
    return realpath(path.c_str(), real) ? real : path;
}

} // namespace wlfit::launcher
