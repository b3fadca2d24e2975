#include "shader/search.hpp"

#include "rules/file_watch.hpp"
#include "shader/failure.hpp"
#include "text/escape.hpp"
#include "text/words.hpp"

#include <filesystem>
#include <set>

namespace wlfit::shader {
namespace {

namespace fs = std::filesystem;

bool has_ending(const std::string &name) {
    return name.ends_with(".glsl") || name.ends_with(".hook");
}

bool is_path(const std::string &shader) {
    return shader.find('/') != std::string::npos;
}

// Relative to this program, so that an install keeps working when it is moved.
std::string installed_folder() {
    std::error_code ignored;
    const fs::path own = fs::read_symlink("/proc/self/exe", ignored).parent_path();
    const fs::path shaders =
        own.filename() == "tools" ? "../data/shaders" : WLFIT_INSTALLED_SHADERS;
    return (own / shaders).lexically_normal();
}

std::set<std::string> names_in(const std::vector<std::string> &folders) {
    std::set<std::string> names;
    for (const std::string &folder : folders) {
        std::error_code ignored;
        for (const fs::path &file : fs::directory_iterator(folder, ignored)) {
            if (has_ending(file)) {
                names.insert(file.stem());
            }
        }
    }
    return names;
}

} // namespace

Search::Search(const std::string &config_file) {
    if (!config_file.empty()) {
        config_folder_ = folder_of(config_file);
        folders_.push_back(config_folder_ + "/shaders");
    }
    folders_.push_back(installed_folder());
}

std::vector<std::string> Search::places_of(const std::string &shader) const {
    if (const char *home = getenv("HOME"); home != nullptr && shader.starts_with("~/")) {
        return {home + shader.substr(1)};
    }
    if (is_path(shader)) {
        return {fs::path(config_folder_) / shader};
    }
    std::vector<std::string> places;
    for (const std::string &folder : folders_) {
        const std::string path = fs::path(folder) / shader;
        if (has_ending(shader)) {
            places.push_back(path);
        } else {
            places.insert(places.end(), {path + ".glsl", path + ".hook"});
        }
    }
    return places;
}

std::string Search::find(const std::string &shader) const {
    for (const std::string &place : places_of(shader)) {
        if (std::error_code ignored;
            is_path(shader) || fs::is_symlink(place, ignored) || fs::exists(place, ignored)) {
            return place;
        }
    }
    std::string cause = "no such shader in " + printable(folders_.front());
    cause += folders_.size() > 1 ? " or " + printable(folders_.back()) : "";
    const std::set<std::string> names = names_in(folders_);
    cause += shader.find(',') != std::string::npos
                 ? R"(; join several with ":")"
                 : hint_for(shader, std::vector<std::string_view>(names.begin(), names.end()));
    throw Failure({shader, 0, cause});
}

} // namespace wlfit::shader
