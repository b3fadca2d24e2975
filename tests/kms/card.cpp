#include "kms/card.hpp"

#include <array>

#include <fcntl.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

constexpr char debug_folder[] = "/sys/kernel/debug/dri/0/";
constexpr char seat_socket[] = "/run/seatd.sock";

// CRC-32 with no inversions, over alpha, red, green and blue as little-endian 16-bit values.
uint32_t checksum_of(const Picture &picture) {
    std::array<uint32_t, 256> table{};
    for (uint32_t byte = 0; byte < table.size(); byte++) {
        uint32_t &entry = table[byte] = byte;
        for (int bit = 0; bit < 8; bit++) {
            entry = entry >> 1 ^ ((entry & 1) != 0 ? 0xedb88320 : 0);
        }
    }
    uint32_t sum = 0;
    for (int64_t i = 0; i < picture.size().width * picture.size().height; i++) {
        for (const int shift : {24, 24, 16, 16, 8, 8, 0, 0}) {
            sum = sum >> 8 ^ table[(sum ^ picture.data()[i] >> shift) & 0xff];
        }
    }
    return sum;
}

std::string after(const std::string &block, const std::string &label) {
    const size_t at = block.find(label);
    expect(at != std::string::npos, label + " in the kernel's state:\n" + block);
    return block.substr(at + label.size(), block.find('\n', at) - at - label.size());
}

// From WxH+X+Y.
Box box_in(const std::string &words) {
    std::istringstream in(words);
    std::array<double, 4> numbers{};
    char times = 0;
    in >> numbers[2] >> times >> numbers[3] >> numbers[0] >> numbers[1];
    for (const double number : numbers) {
        expect(in && number == std::floor(number), "whole numbers in " + words);
    }
    return {std::lround(numbers[0]), std::lround(numbers[1]), std::lround(numbers[2]),
            std::lround(numbers[3])};
}

} // namespace

std::ostream &operator<<(std::ostream &out, const Overlays &overlays) {
    for (const PlaneState &plane : overlays) {
        out << '[' << plane.format << ' ' << plane.from << " on " << plane.to << ']';
    }
    return out << (overlays.empty() ? "none" : "");
}

Card::Card(Model model, const std::string &parameters) {
    const int module =
        open(model == Model::stock ? "/run/vkms.ko" : "/run/vkms-scaling.ko", O_RDONLY | O_CLOEXEC);
    expect(syscall(SYS_finit_module, module, parameters.c_str(), 0) == 0, "vkms to load");
    close(module);
    unlink(seat_socket);
    seat_ =
        std::make_unique<Process>(Command{"/run/seatd"}, Environment{}, probe.path("seatd.log"));
    expect(eventually([] { return access(seat_socket, F_OK) == 0; }), "seatd to start");
}

Card::~Card() {
    seat_.reset();
    // The text console holds the module.
    std::ofstream("/sys/class/vtconsole/vtcon1/bind") << "0\n";
    eventually([] { return syscall(SYS_delete_module, "vkms", O_NONBLOCK) == 0; });
}

Setup Card::drives(Setup setup, const std::string &renderer) const {
    setup.environment.insert({{"WLR_BACKENDS", "drm"},
                              {"WLR_RENDERER", renderer},
                              {"WLR_RENDERER_ALLOW_SOFTWARE", "1"},
                              {"WLR_DRM_DEVICES", card_path},
                              {"LIBSEAT_BACKEND", "seatd"}});
    // sway takes no custom mode from wlr-randr.
    setup.sway_config += text("output * mode --custom ", setup.output, '\n');
    setup = probe.added_to(std::move(setup));
    if (renderer == "vulkan") {
        setup.environment["LD_PRELOAD"] += ':' + required_variable("LAVAPIPE_CARD");
        // Loading every other driver would take long here.
        setup.environment["VK_LOADER_DRIVERS_SELECT"] = "lvp_*";
        setup.environment["VK_LOADER_LAYERS_DISABLE"] = "~implicit~";
    }
    return setup;
}

Overlays Card::overlays() const {
    const std::string state = contents_of(text(debug_folder, "state"));
    Overlays found;
    // vkms makes its primary plane first, then eight overlays, then any cursor plane.
    for (int index = 1; index <= 8; index++) {
        const size_t start = state.find(text("]: plane-", index, '\n'));
        const std::string block = start != std::string::npos ? state.substr(start) : "";
        if (!block.empty() && after(block, "crtc=") != "(null)") {
            found.push_back({after(block, "format=").substr(0, 4), box_in(after(block, "src-pos=")),
                             box_in(after(block, "crtc-pos="))});
        }
    }
    std::ranges::sort(found, {}, [](const PlaneState &plane) { return plane.to.x; });
    return found;
}

void Card::expect_overlays(Client &client, const Overlays &expected, Where where) const {
    eventually(
        [&] {
            client.sync(where);
            usleep(10'000);
            return overlays() == expected;
        },
        5);
    expect_eq(overlays(), expected, "what is on overlays", where);
}

void Card::switch_to_terminal(int number) const {
    const int console = open("/dev/tty0", O_RDWR | O_CLOEXEC | O_NOCTTY);
    const bool switched =
        ioctl(console, VT_ACTIVATE, number) == 0 && ioctl(console, VT_WAITACTIVE, number) == 0;
    close(console);
    expect(switched, text("to switch to terminal ", number));
}

Checksums::Checksums()
    : file_(
          open(text(debug_folder, "crtc-0/crc/data").c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {
    expect(file_ >= 0, "checksums from the kernel");
}

Checksums::~Checksums() {
    close(file_);
}

std::vector<uint32_t> Checksums::take() {
    std::vector<uint32_t> sums;
    std::array<char, 256> line{};
    while (read(file_, line.data(), line.size() - 1) > 0) {
        uint32_t frame = 0;
        std::istringstream(line.data()) >> std::hex >> frame >> sums.emplace_back();
    }
    all_.insert(all_.end(), sums.begin(), sums.end());
    return sums;
}

void Checksums::wait_for(const Picture &expected, Where where) {
    const uint32_t sum = checksum_of(expected);
    const auto has_come = [&] {
        const std::vector<uint32_t> sums = take();
        return !sums.empty() && sums.back() == sum;
    };
    expect(eventually(has_come, 2), "the kernel to scan out the picture", where);
}

void Checksums::expect_only(const Picture &expected, Where where) {
    const std::vector<uint32_t> sums = take();
    expect(!sums.empty(), "a frame", where);
    expect_eq<size_t>(std::ranges::count(sums, checksum_of(expected)), sums.size(),
                      "the number of right frames", where);
}

void Checksums::expect_never(const Picture &wrong, Where where) {
    take();
    expect_eq<size_t>(std::ranges::count(all_, checksum_of(wrong)), 0, "wrong frames", where);
}

} // namespace wlfit::test
