// --headless: the variables that it spares the user.
#pragma once

#include <map>
#include <optional>
#include <string>

namespace wlfit::kiosk {

class HeadlessEnvironment {
public:
    // Does nothing unless it is wanted. Throws Failure.
    explicit HeadlessEnvironment(bool is_wanted);
    ~HeadlessEnvironment();
    HeadlessEnvironment(const HeadlessEnvironment &) = delete;
    HeadlessEnvironment &operator=(const HeadlessEnvironment &) = delete;

    // Once wlroots has read them. The program may itself be a compositor, to be nested in this one.
    void restore_variables();
    // The socket's name, or its path if only the program knows the folder.
    std::string locate(const std::string &socket) const;

private:
    void replace(const char *name, const char *value);

    std::map<std::string, std::optional<std::string>> replaced_;
    std::string runtime_folder_; // empty unless it is ours
};

} // namespace wlfit::kiosk
