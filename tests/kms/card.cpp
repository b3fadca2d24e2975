#include "kms/card.hpp"

#include <array>

#include <fcntl.h>
#include <linux/kd.h>
#include <linux/netlink.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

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

// By the value of a plane's type.
constexpr const char *type_names[] = {"overlay", "primary", "cursor"};

Box box_in(const Properties &plane, const std::string &prefix, int fraction_bits) {
    const auto whole = [&](const char *name) {
        const auto value = static_cast<int64_t>(plane.at(prefix + name));
        expect_eq(value >> fraction_bits << fraction_bits, value, "a whole " + prefix + name);
        return value >> fraction_bits;
    };
    return {whole("X"), whole("Y"), whole("W"), whole("H")};
}

} // namespace

std::ostream &operator<<(std::ostream &out, const Planes &planes) {
    for (const PlaneState &it : planes) {
        out << '[' << it.type << ' ' << it.format << ' ' << it.from << " on " << it.to << ']';
    }
    return out << (planes.empty() ? "none" : "");
}

void load_module(const std::string &name, const std::string &parameters) {
    const int module = open(text("/run/", name, ".ko").c_str(), O_RDONLY | O_CLOEXEC);
    expect(syscall(SYS_finit_module, module, parameters.c_str(), 0) == 0, name + " to load");
    close(module);
}

Card::Card(Model model, const std::string &parameters) {
    if (model == Model::stock) {
        load_module("vkms", "enable_overlay=1 enable_cursor=0 " + parameters);
    } else if (model == Model::scaling) {
        load_module("vkms-model", parameters);
    } else {
        module_ = parameters;
        load_module(module_);
    }
    file_ = open(card_path, O_RDWR | O_CLOEXEC);
    drmDropMaster(file_);
    drmSetClientCap(file_, DRM_CLIENT_CAP_ATOMIC, 1);
    // Or a virtual machine's driver hides its cursor plane.
    drmSetClientCap(file_, DRM_CLIENT_CAP_CURSOR_PLANE_HOTSPOT, 1);
    unlink(seat_socket);
    seat_ =
        std::make_unique<Process>(Command{"/run/seatd"}, Environment{}, probe.path("seatd.log"));
    expect(eventually([] { return access(seat_socket, F_OK) == 0; }), "seatd to start");
}

Card::~Card() {
    seat_.reset();
    close(file_);
    // The text console holds the module.
    std::ofstream("/sys/class/vtconsole/vtcon1/bind") << "0\n";
    eventually([&] { return syscall(SYS_delete_module, module_.c_str(), O_NONBLOCK) == 0; });
}

Setup Card::drives(Setup setup, const std::string &renderer) const {
    setup.environment.insert({{"WLR_BACKENDS", "drm"},
                              {"WLR_RENDERER", renderer},
                              {"WLR_RENDERER_ALLOW_SOFTWARE", "1"},
                              {"GBM_ALWAYS_SOFTWARE", "1"}, // whichever driver a model claims to be
                              {"WLR_DRM_DEVICES", card_path},
                              {"LIBSEAT_BACKEND", "seatd"}});
    // sway takes no custom mode from wlr-randr.
    if (setup.output != Setup{}.output) {
        setup.sway_config += text("output * mode --custom ", setup.output, '\n');
    }
    setup = probe.added_to(std::move(setup));
    if (renderer == "vulkan") {
        setup.environment["LD_PRELOAD"] += ':' + required_variable("LAVAPIPE_CARD");
        // Loading every other driver would take long here.
        setup.environment["VK_LOADER_DRIVERS_SELECT"] = "lvp_*";
        setup.environment["VK_LOADER_LAYERS_DISABLE"] = "~implicit~";
    }
    return setup;
}

Properties Card::properties_of(uint32_t object, bool settable) const {
    Properties found;
    drmModeObjectProperties *all = drmModeObjectGetProperties(file_, object, DRM_MODE_OBJECT_ANY);
    for (uint32_t i = 0; i < all->count_props; i++) {
        drmModePropertyRes *each = drmModeGetProperty(file_, all->props[i]);
        if (!settable || (each->flags & DRM_MODE_PROP_IMMUTABLE) == 0) {
            found[each->name] = all->prop_values[i];
        }
        drmModeFreeProperty(each);
    }
    drmModeFreeObjectProperties(all);
    return found;
}

std::vector<uint32_t> Card::lit_planes(int output) const {
    drmModeRes *resources = drmModeGetResources(file_);
    drmModePlaneRes *all = drmModeGetPlaneResources(file_);
    std::vector<uint32_t> found(all->planes, all->planes + all->count_planes);
    std::erase_if(found, [&](uint32_t id) {
        drmModePlane *plane = drmModeGetPlane(file_, id);
        const bool is_lit = plane->crtc_id == resources->crtcs[output];
        drmModeFreePlane(plane);
        return !is_lit;
    });
    drmModeFreePlaneResources(all);
    drmModeFreeResources(resources);
    return found;
}

Planes Card::planes(int output) const {
    Planes found;
    for (const uint32_t id : lit_planes(output)) {
        const Properties plane = properties_of(id);
        drmModeFB2 *buffer = drmModeGetFB2(file_, static_cast<uint32_t>(plane.at("FB_ID")));
        drmModeCrtc *crtc = drmModeGetCrtc(file_, static_cast<uint32_t>(plane.at("CRTC_ID")));
        // Either may have gone meanwhile.
        if (buffer != nullptr && crtc != nullptr) {
            const PlaneState it{type_names[plane.at("type")],
                                {reinterpret_cast<const char *>(&buffer->pixel_format), 4},
                                box_in(plane, "SRC_", 16),
                                box_in(plane, "CRTC_", 0)};
            const Box whole{0, 0, crtc->mode.hdisplay, crtc->mode.vdisplay};
            if (it.type != "primary" || it.from != whole || it.to != whole) {
                found.push_back(it);
            }
        }
        drmModeFreeCrtc(crtc);
        drmModeFreeFB2(buffer);
    }
    std::ranges::sort(found, {}, [](const PlaneState &plane) { return plane.to.y; });
    return found;
}

void Card::expect_planes(Client &client, const Planes &expected, int output, Where where) const {
    eventually(
        [&] {
            client.sync(where);
            return planes(output) == expected;
        },
        3);
    expect_eq(planes(output), expected, "what is on planes", where);
}

Properties Card::lit(const std::string &type, bool settable) const {
    for (const uint32_t id : lit_planes(0)) {
        if (type_names[properties_of(id).at("type")] == type) {
            return properties_of(id, settable);
        }
    }
    fail_test("no " + type + " plane is lit");
}

std::vector<Request> Card::take_requests() const {
    const std::string all = contents_of(probe.path("requests"));
    const size_t end = all.rfind('\n') + 1;
    std::istringstream lines(all.substr(requests_taken_, end - requests_taken_));
    requests_taken_ = end;
    std::map<uint32_t, std::string> names;
    std::vector<Request> requests;
    for (std::string line; std::getline(lines, line);) {
        std::istringstream words(line);
        words >> requests.emplace_back().flags;
        uint32_t object = 0;
        uint32_t property = 0;
        for (uint64_t value = 0; words >> object >> property >> value;) {
            if (!names.contains(property)) {
                drmModePropertyRes *each = drmModeGetProperty(file_, property);
                names[property] = each->name;
                drmModeFreeProperty(each);
            }
            requests.back().objects[object][names[property]] = value;
        }
    }
    return requests;
}

Picture Card::screen(PixelSize size, int output) const {
    {
        // The model draws only while somebody reads its checksums.
        Checksums checksums(output);
        expect(eventually([&] { return !checksums.take().empty(); }), "a frame");
    }
    Picture picture(size);
    std::ifstream(text(debug_folder, "frame"))
        .read(reinterpret_cast<char *>(picture.data()), size.width * size.height * 4);
    return picture;
}

void Card::expect_screen(Client &client, const Picture &expected, int tolerance, int output,
                         Where where) const {
    Picture actual;
    eventually(
        [&] {
            client.sync(where);
            actual = screen(expected.size(), output);
            return difference(actual, expected, tolerance).empty();
        },
        2);
    expect_same(actual, expected, tolerance, where);
}

void Card::switch_to_terminal(int number) const {
    const int other = open("/dev/tty2", O_RDWR | O_CLOEXEC | O_NOCTTY);
    const bool switched = ioctl(other, KDSETMODE, number == 2 ? KD_GRAPHICS : KD_TEXT) == 0 &&
                          ioctl(other, VT_ACTIVATE, number) == 0 &&
                          ioctl(other, VT_WAITACTIVE, number) == 0;
    close(other);
    expect(switched, text("to switch to terminal ", number));
}

void Card::connect(int output, bool connected) const {
    std::ofstream(text("/sys/class/drm/card0-Virtual-", output + 1, "/status"))
        << (connected ? "on" : "off");
    // The test machine has no udev daemon to pass the kernel's event on to its group.
    constexpr char event[] = "change@/devices/platform/vkms/drm/card0\0ACTION=change\0"
                             "DEVPATH=/devices/platform/vkms/drm/card0\0SUBSYSTEM=drm\0HOTPLUG=1\0"
                             "DEVNAME=dri/card0\0MAJOR=226\0MINOR=0\0SEQNUM=1";
    const sockaddr_nl udev{.nl_family = AF_NETLINK, .nl_groups = 2};
    const int sender = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);
    sendto(sender, event, sizeof event, 0, reinterpret_cast<const sockaddr *>(&udev), sizeof udev);
    close(sender);
}

Arrow::Arrow(Host &host, PixelPoint at)
    : box(Box::at(at, {8, 8})), pointer_(host.client()), image_(host.client()) {
    host.move_pointer(same_in<LayoutSpace>(fractional(at)));
    show(true);
    image_.show(Picture(box.size(), white));
}

void Arrow::show(bool shown) {
    wl_pointer_set_cursor(pointer_.proxy, pointer_.log().last("enter").serial(),
                          shown ? image_.proxy : nullptr, 0, 0);
    image_.client.sync();
}

Checksums::Checksums(int output)
    : file_(open(text(debug_folder, "crtc-", output, "/crc/data").c_str(),
                 O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {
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

void Checksums::expect_in_order(const std::vector<Picture> &expected, Where where) {
    wait_for(expected.back(), where);
    auto frame = all_.begin();
    for (const Picture &picture : expected) {
        frame = std::find_if(frame, all_.end(),
                             [sum = checksum_of(picture)](uint32_t it) { return it != sum; });
    }
    expect_eq<int64_t>(all_.end() - frame, 0, "frames from the first wrong one on", where);
}

void Checksums::expect_never(const Picture &wrong, Where where) {
    take();
    expect_eq<size_t>(std::ranges::count(all_, checksum_of(wrong)), 0, "wrong frames", where);
}

} // namespace wlfit::test
