#include "kms/display.hpp"

#include "support/process.hpp"

#include <array>

#include <fcntl.h>
#include <termios.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

// The machine's second serial port leads to QEMU's monitor.
class Monitor {
public:
    Monitor() : port_(open("/dev/ttyS1", O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {
        termios raw{};
        expect(tcgetattr(port_, &raw) == 0, "a serial port");
        cfmakeraw(&raw);
        tcsetattr(port_, TCSANOW, &raw);
        // This byte makes the monitor forget what the port has echoed.
        send("\xff");
        ask("qmp_capabilities", "");
    }
    ~Monitor() { close(port_); }
    Monitor(const Monitor &) = delete;
    Monitor &operator=(const Monitor &) = delete;

    void ask(const std::string &command, const std::string &arguments) {
        const std::string id = text("\"ask ", ++asked_, '"');
        send(text(R"({"execute":")", command, R"(","arguments":{)", arguments, R"(},"id":)", id,
                  "}\n"));
        std::string heard;
        eventually([&] {
            std::array<char, 256> block{};
            heard.append(block.data(),
                         std::max<ssize_t>(0, read(port_, block.data(), block.size())));
            return heard.find(id) != std::string::npos && heard.ends_with('\n');
        });
        expect_contains(heard, R"({"return": {}, "id": )" + id);
    }

private:
    void send(const std::string &bytes) const {
        expect_eq(write(port_, bytes.data(), bytes.size()), std::ssize(bytes), "bytes written");
    }

    int port_;
    int asked_ = 0;
};

} // namespace

Picture shown_by_qemu(const std::string &device) {
    static Monitor monitor;
    // Both work in the folder that they share.
    const std::string file = device + ".png";
    monitor.ask("screendump",
                text(R"("format":"png","filename":")", file, R"(","device":")", device, '"'));
    return Picture::load(file);
}

} // namespace wlfit::test
