// A temporary folder for one test.
#pragma once

#include "support/check.hpp"

#include <cstdio>
#include <cstdlib>
#include <fstream>

#include <ftw.h>
#include <sys/stat.h>

namespace wlfit::test {

inline std::string required_variable(const char *name) {
    const char *value = getenv(name);
    if (!value) {
        fail_test(text(name, " is not set; run this through meson test"));
    }
    return value;
}

inline std::string contents_of(const std::string &path) {
    const std::ifstream file(path, std::ios::binary);
    expect(file.is_open(), "to read " + path);
    return text(file.rdbuf());
}

class Scratch {
public:
    // By default under the working folder, as /tmp may not let programs run. A socket's path must
    // be short, though.
    explicit Scratch(const std::string &parent = ".") {
        std::string name = parent + "/wlfit-XXXXXX";
        char *real = mkdtemp(name.data()) ? realpath(name.c_str(), nullptr) : nullptr;
        if (!real) {
            fail_test("cannot make a scratch folder");
        }
        folder_ = real;
        free(real);
    }
    Scratch(const Scratch &) = delete;
    Scratch &operator=(const Scratch &) = delete;
    ~Scratch() {
        const auto remove_one = [](const char *path, const struct stat *, int, FTW *) {
            return remove(path);
        };
        nftw(folder_.c_str(), remove_one, 16, FTW_DEPTH | FTW_PHYS);
    }

    const std::string &folder() const { return folder_; }
    std::string path(const std::string &name) const { return folder_ + '/' + name; }

    // Makes the folders on the way. Returns the path.
    std::string write(const std::string &name, const std::string &bytes, mode_t mode = 0644) const {
        for (size_t at = 0; (at = name.find('/', at + 1)) != std::string::npos;) {
            mkdir(path(name.substr(0, at)).c_str(), 0755);
        }
        std::string file = path(name);
        std::ofstream(file, std::ios::binary) << bytes;
        expect(chmod(file.c_str(), mode) == 0, "to write " + file);
        return file;
    }

private:
    std::string folder_;
};

} // namespace wlfit::test
