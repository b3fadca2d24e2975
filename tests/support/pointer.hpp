// What a client knows of the pointer.
#pragma once

#include "support/surfaces.hpp"

namespace wlfit::test {

inline wl_seat *seat_of(Client &client) {
    return client.global<wl_seat>(wl_seat_interface, 5);
}

// The specification asks for one surface pixel. This is what wl_fixed_t and a float scale allow.
inline constexpr double exactly = 0.05;

inline void expect_position(SurfacePosition actual, SurfacePosition expected,
                            double within = exactly, Where where = Where::current()) {
    expect(std::abs(actual.x - expected.x) <= within && std::abs(actual.y - expected.y) <= within,
           text(expected, ", not ", actual), where);
}

class Pointer {
public:
    explicit Pointer(Client &client)
        : client_(client), proxy(wl_seat_get_pointer(seat_of(client))) {
        client.watch(proxy, [this](const Event &event) {
            if (event.name == "enter") {
                focus = event.objects[1];
                position = event.position(2);
            } else if (event.name == "leave") {
                focus = nullptr;
            } else if (event.name == "motion") {
                position = event.position(1);
            }
        });
        client.sync();
    }
    Pointer(const Pointer &) = delete;
    Pointer &operator=(const Pointer &) = delete;

    Log &log() { return client_.log(proxy); }

    void expect_at(const Surface &surface, SurfacePosition expected, double within = exactly,
                   Where where = Where::current()) {
        client_.sync();
        expect(focus == surface.proxy, "the pointer on the surface", where);
        expect_position(position, expected, within, where);
    }

    void expect_nowhere(Where where = Where::current()) {
        client_.sync();
        expect(focus == nullptr, text("no pointer focus, but it is at ", position), where);
    }

private:
    Client &client_;

public:
    wl_pointer *const proxy;
    void *focus = nullptr;
    SurfacePosition position;
};

} // namespace wlfit::test
