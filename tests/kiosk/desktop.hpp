// A real desktop without wlfit, and a kiosk that is a window on it.
#pragma once

#include "support/host.hpp"

struct zwp_virtual_keyboard_v1;

namespace wlfit::test {

// Headless, KWin and mutter take input by interfaces of their own, and show nothing. As a window of
// sway, each shows its pixels there.
enum class Parent { sway, kwin, mutter, kwin_in_sway, mutter_in_sway };

inline constexpr std::initializer_list<Parent> with_input{Parent::sway, Parent::kwin,
                                                          Parent::mutter};
inline constexpr std::initializer_list<Parent> with_pixels{Parent::sway, Parent::kwin_in_sway,
                                                           Parent::mutter_in_sway};

// Adds a case for each, named "in-sway/name" or "elsewhere/kwin/name".
bool add_nested(const std::string &name, std::initializer_list<Parent> parents,
                void (*body)(Parent));

#define NESTED(name, ...)                                                                          \
    void name(Parent parent);                                                                      \
    const bool name##_added = ::wlfit::test::add_nested(#name, __VA_ARGS__, name);                 \
    void name([[maybe_unused]] Parent parent)

// Starts programs on one display.
class Session {
public:
    std::unique_ptr<Process> start(const Command &command, Environment environment = {});
    // Returns what it printed.
    std::string run(const Command &command, int status = 0, Where where = Where::current());
    // Runs it again and again until it prints this.
    void expect_output(const Command &command, const std::string &part,
                       Where where = Where::current());
    std::string path(const std::string &name) const { return folder + '/' + name; }

    std::string folder;
    Environment variables;
};

// Its screen is 1280x720 unless the setup says otherwise, and its keyboard is German.
class Desktop : public Session {
public:
    explicit Desktop(Parent which, Setup setup = {});
    ~Desktop() noexcept(false);

    std::string socket() const { return path(variables.at("WAYLAND_DISPLAY")); }
    void move_pointer(LayoutPosition to);
    void move_pointer_by(LayoutPosition delta);
    void press_key(uint32_t key, bool is_down);
    void hold_ctrl_and_alt(); // in sway
    void type(uint32_t key);
    // As its user would.
    void close_window();

    const Parent parent;
    Host sway;

private:
    void plug_keyboard();
    void start_inside(const Command &command, Environment environment);
    template <class... Arguments> void tell_kwin(uint32_t request, Arguments... arguments);
    void tell_mutter(const std::string &call);

    zwp_virtual_keyboard_v1 *keyboard_ = nullptr;
    std::unique_ptr<Process> inside_;
    std::unique_ptr<Client> client_; // of the desktop inside
    int calls_ = 0;
};

// Its program only waits, and the test opens the windows.
class Kiosk : public Session {
public:
    explicit Kiosk(Session &desktop, const Command &flags = {}, const Environment &more = {});
    // Fails the test unless it is still running, and then ends cleanly.
    ~Kiosk() noexcept(false);

    Client &client() { return *client_; }
    std::string log() const { return process_->output(); }
    pid_t pid() const { return process_->pid(); }
    // Returns its status.
    int wait_for_end();

private:
    std::unique_ptr<Process> process_;
    std::unique_ptr<Client> client_;
};

} // namespace wlfit::test
