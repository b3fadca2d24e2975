// From a shader's name or path to its file.
#pragma once

#include <string>
#include <vector>

namespace wlfit::shader {

class Search {
public:
    // `config_file` may be empty, and need not exist.
    explicit Search(const std::string &config_file);

    // Where it may be, in order.
    std::vector<std::string> places_of(const std::string &shader) const;
    // Throws a Failure for a name that no file has.
    std::string find(const std::string &shader) const;

private:
    std::string config_folder_;
    std::vector<std::string> folders_;
};

} // namespace wlfit::shader
