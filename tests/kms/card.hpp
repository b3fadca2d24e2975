// The display device of the test machine, as the kernel sees it.
#pragma once

#include "planes/player.hpp"
#include "support/pointer.hpp"

namespace wlfit::test {

inline constexpr char card_path[] = "/dev/dri/card0";

// The mode that the model prefers, and a source that is no whole fraction of it.
namespace small {
inline constexpr PixelSize screen{160, 120};
inline constexpr PixelSize source{50, 40};
inline constexpr Box fitted{5, 0, 150, 120};
inline constexpr Box centred{55, 40, 50, 40};
inline constexpr Box caption{2, 90, 70, 10}; // across a bar and the content
} // namespace small

struct PlaneState {
    std::string type;
    std::string format;
    Box from;
    Box to;

    bool operator==(const PlaneState &) const = default;
};
// In the order of their top edges.
struct Planes : std::vector<PlaneState> {
    using vector::vector;
};
std::ostream &operator<<(std::ostream &out, const Planes &planes);

inline PlaneState primary(PixelSize source, const Box &to, const std::string &format = "XR24") {
    return {"primary", format, Box::at({}, source), to};
}
inline PlaneState overlay(PixelSize source, const Box &to, const std::string &format = "XR24") {
    return {"overlay", format, Box::at({}, source), to};
}
inline PlaneState caption_at(const Box &to) {
    return overlay(to.size(), to, "AR24");
}

using Properties = std::map<std::string, uint64_t>;

struct Request {
    uint32_t flags = 0;
    std::map<uint32_t, Properties> objects;

    bool operator==(const Request &) const = default;
};

void load_module(const std::string &name, const std::string &parameters = "");

// Loaded, with a seat for it, for as long as this lives.
class Card {
public:
    // vkms as released, with overlays, or with vkms/model.h, which lists the parameters. For a real
    // driver of one of QEMU's displays, the parameter is its module.
    enum class Model { stock, scaling, real };
    explicit Card(Model model, const std::string &parameters = "");
    ~Card();
    Card(const Card &) = delete;
    Card &operator=(const Card &) = delete;

    // For a host on this card.
    Setup drives(Setup setup, const std::string &renderer = "pixman") const;

    // All that are lit, but a primary plane that shows a whole frame.
    Planes planes(int output = 0) const;
    void expect_planes(Client &client, const Planes &expected, int output = 0,
                       Where where = Where::current()) const;
    // Of the first plane of this type that is lit: those that can be set, or all.
    Properties lit(const std::string &type, bool settable = false) const;
    // The atomic requests that the host has made since the last call.
    std::vector<Request> take_requests() const;

    // What the model scans out, planes and all.
    Picture screen(PixelSize size, int output = 0) const;
    void expect_screen(Client &client, const Picture &expected, int tolerance = 0, int output = 0,
                       Where where = Where::current()) const;

    // The kernel's console leaves the planes of a terminal in graphics mode alone.
    void switch_to_terminal(int number) const;
    void connect(int output, bool connected) const;

    Probe probe;

private:
    Properties properties_of(uint32_t object, bool settable = false) const;
    std::vector<uint32_t> lit_planes(int output) const;

    std::string module_ = "vkms";
    int file_;
    std::unique_ptr<Process> seat_;
    mutable size_t requests_taken_ = 0;
};

inline void expect_info(Host &host, const std::vector<std::string> &parts,
                        Where where = Where::current()) {
    const std::string info = host.run({"wlfitctl", "info"});
    for (const std::string &part : parts) {
        expect_contains(info, part, where);
    }
}

// A client's pointer image, a white square. The host needs RIG_SHOW_CURSOR, and a window there.
class Arrow {
public:
    Arrow(Host &host, PixelPoint at);
    void show(bool shown);

    const Box box;

private:
    Pointer pointer_;
    Surface image_;
};

// The checksum that vkms takes of each frame that it scans out, planes and all.
class Checksums {
public:
    explicit Checksums(int output = 0);
    ~Checksums();
    Checksums(const Checksums &) = delete;
    Checksums &operator=(const Checksums &) = delete;

    void wait_for(const Picture &expected, Where where = Where::current());
    // Of the frames since the last call, of which there must be some.
    void expect_only(const Picture &expected, Where where = Where::current());
    // Each frame so far is one of these, and they came in this order.
    void expect_in_order(const std::vector<Picture> &expected, Where where = Where::current());
    // Of all frames so far.
    void expect_never(const Picture &wrong, Where where = Where::current());
    std::vector<uint32_t> take();

private:
    int file_;
    std::vector<uint32_t> all_;
};

} // namespace wlfit::test
