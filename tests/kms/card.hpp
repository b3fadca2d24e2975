// The vkms device of the test machine, as the kernel sees it.
#pragma once

#include "planes/player.hpp"

namespace wlfit::test {

inline constexpr char card_path[] = "/dev/dri/card0";

struct PlaneState {
    std::string format;
    Box from;
    Box to;

    bool operator==(const PlaneState &) const = default;
};
// In the order of their left edges.
struct Overlays : std::vector<PlaneState> {
    using vector::vector;
};
std::ostream &operator<<(std::ostream &out, const Overlays &overlays);

// Loaded, with a seat for it, for as long as this lives.
class Card {
public:
    enum class Model { stock, scaling };
    explicit Card(Model model, const std::string &parameters = "enable_overlay=1 enable_cursor=0");
    ~Card();
    Card(const Card &) = delete;
    Card &operator=(const Card &) = delete;

    // For a host on this card.
    Setup drives(Setup setup, const std::string &renderer = "pixman") const;

    Overlays overlays() const;
    void expect_overlays(Client &client, const Overlays &expected,
                         Where where = Where::current()) const;
    void switch_to_terminal(int number) const;

    Probe probe;

private:
    std::unique_ptr<Process> seat_;
};

// The checksum that stock vkms takes of each frame that it scans out, planes and all.
class Checksums {
public:
    Checksums();
    ~Checksums();
    Checksums(const Checksums &) = delete;
    Checksums &operator=(const Checksums &) = delete;

    void wait_for(const Picture &expected, Where where = Where::current());
    // Of the frames since the last call, of which there must be some.
    void expect_only(const Picture &expected, Where where = Where::current());
    // Of all frames so far.
    void expect_never(const Picture &wrong, Where where = Where::current());

private:
    std::vector<uint32_t> take();

    int file_;
    std::vector<uint32_t> all_;
};

} // namespace wlfit::test
