// A file of the user's, to read and then replace in one step. It need not exist yet.
#pragma once

#include <filesystem>
#include <stdexcept>

namespace wlfit::ctl {

class UserFile {
public:
    // Each member throws this, with the file as it was.
    class Error : public std::runtime_error {
        using runtime_error::runtime_error;
    };

    // Follows links, makes the folder, and has any other UserFile in that folder wait for this.
    explicit UserFile(std::filesystem::path path);
    ~UserFile();
    UserFile(const UserFile &) = delete;
    UserFile &operator=(const UserFile &) = delete;

    std::string read(size_t limit) const;
    // Keeps the mode and, as far as it may, the owner and the extended attributes.
    void replace(const std::string &bytes) const;

private:
    std::filesystem::path path_;
    int folder_ = -1;
};

} // namespace wlfit::ctl
