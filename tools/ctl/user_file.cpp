#include "ctl/user_file.hpp"

#include "rules/file.hpp"

#include <cstring>

#include <linux/limits.h>
#include <sys/file.h>
#include <sys/xattr.h>

namespace wlfit::ctl {
namespace {

namespace fs = std::filesystem;

constexpr int most_links = 40; // as the kernel has it

// Also where the last link points at nothing yet.
fs::path behind_links(fs::path path) {
    std::error_code error;
    for (int links = 0; fs::is_symlink(path, error); ++links) {
        if (links == most_links) {
            throw UserFile::Error(strerror(ELOOP));
        }
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return path;
}

// Access lists and security labels are among them.
void copy_attributes(const char *from, int to) {
    std::string names(XATTR_LIST_MAX, '\0');
    std::string value(XATTR_SIZE_MAX, '\0');
    const ssize_t length = listxattr(from, names.data(), names.size());
    for (const char *name = names.data(); name - names.data() < length; name += strlen(name) + 1) {
        if (const ssize_t size = getxattr(from, name, value.data(), value.size()); size >= 0) {
            fsetxattr(to, name, value.data(), static_cast<size_t>(size), 0);
        }
    }
}

bool make_like(const char *path, const struct stat &old, int file) {
    if (fchown(file, old.st_uid, old.st_gid) != 0) {
        // Only root may give a file away.
        [[maybe_unused]] const int kept_group = fchown(file, static_cast<uid_t>(-1), old.st_gid);
    }
    copy_attributes(path, file);
    return fchmod(file, old.st_mode & ALLPERMS) == 0;
}

mode_t mode_of_a_new_file() {
    const mode_t mask = umask(0);
    umask(mask);
    return DEFFILEMODE & ~mask;
}

bool write_all(int file, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(file, bytes.data(), bytes.size());
        if (count < 0) {
            return false;
        }
        bytes.remove_prefix(static_cast<size_t>(count));
    }
    return fsync(file) == 0;
}

} // namespace

UserFile::UserFile(fs::path path) : path_(behind_links(std::move(path))) {
    std::error_code error;
    fs::create_directories(path_.parent_path(), error);
    folder_ = open(path_.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder_ < 0) {
        throw Error("cannot open its folder: " + (error ? error.message() : strerror(errno)));
    }
    flock(folder_, LOCK_EX);
}

UserFile::~UserFile() {
    close(folder_);
}

std::string UserFile::read(size_t limit) const {
    RegularFile file(path_);
    std::string bytes = file.read(0, limit);
    if (file.error() != 0 && file.error() != ENOENT) {
        throw Error(file.error() == RegularFile::not_regular ? "not a regular file"
                                                             : strerror(file.error()));
    }
    return bytes;
}

void UserFile::replace(const std::string &bytes) const {
    struct stat old{};
    const bool exists = stat(path_.c_str(), &old) == 0;
    // A rename would pass over the file's own mode, and root over any.
    if (exists &&
        (access(path_.c_str(), W_OK) != 0 || (old.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0)) {
        throw Error("the file is read-only");
    }
    std::string draft = path_.parent_path() / ".wlfitctl-XXXXXX";
    const int file = mkostemp(draft.data(), O_CLOEXEC);
    if (file < 0) {
        throw Error(std::string("cannot write in its folder: ") + strerror(errno));
    }
    const bool done =
        (exists ? make_like(path_.c_str(), old, file) : fchmod(file, mode_of_a_new_file()) == 0) &&
        write_all(file, bytes) && rename(draft.c_str(), path_.c_str()) == 0;
    const int cause = errno;
    close(file);
    if (!done) {
        unlink(draft.c_str());
        throw Error(strerror(cause));
    }
    fsync(folder_);
}

} // namespace wlfit::ctl
