// A Wayland client. Events of any interface arrive as plain values.
#pragma once

#include "support/picture.hpp"

#include <wayland-client.h>

#include <deque>
#include <map>
#include <optional>

namespace wlfit::test {

struct Event {
    std::string name;
    // Each by the argument's position.
    std::vector<double> numbers;
    std::vector<void *> objects;
    std::vector<std::string> texts; // strings, and the bytes of arrays

    int32_t whole(size_t at) const { return static_cast<int32_t>(numbers.at(at)); }
    uint32_t serial() const { return static_cast<uint32_t>(numbers.at(0)); }
    SurfacePosition position(size_t at) const { return {numbers.at(at), numbers.at(at + 1)}; }
    Box box(size_t at) const { return {whole(at), whole(at + 1), whole(at + 2), whole(at + 3)}; }
};

// The events that an object has had.
struct Log : std::vector<Event> {
    std::optional<Event> find_last(const std::string &name) const;
    Event last(const std::string &name, Where where = Where::current()) const;
    size_t count(const std::string &name) const;
};

class Client {
public:
    explicit Client(const std::string &socket);
    // To a compositor in this thread, which `serve` runs for one turn.
    Client(int socket, std::function<void()> serve);
    ~Client();
    Client(const Client &) = delete;
    Client &operator=(const Client &) = delete;

    wl_display *display() const { return display_; }
    bool has(const wl_interface &interface) const { return globals_.contains(interface.name); }
    // The first global of its kind, bound once and logged.
    template <class T> T *global(const wl_interface &interface, uint32_t version = 1) {
        return static_cast<T *>(bind_once(interface, version));
    }
    std::vector<std::string> output_names();
    // The first, if the name is empty.
    wl_output *output(const std::string &name);

    // Keeps the object's events from now on, and also passes each to `handler`.
    template <class T> T *watch(T *proxy, std::function<void(const Event &)> handler = {}) {
        watch_proxy(reinterpret_cast<wl_proxy *>(proxy), std::move(handler));
        return proxy;
    }
    Log &log(const void *proxy) { return watched_.at(proxy)->log; }

    // Two round trips: the host answers some requests from an idle callback.
    void sync(Where where = Where::current());
    void wait_for(const std::string &what, const std::function<bool()> &holds,
                  Where where = Where::current());
    void expect_error(const wl_interface &interface, uint32_t code, Where where = Where::current());

    struct Buffer {
        wl_buffer *proxy;
        void *memory;
        int file;
    };
    Buffer buffer(PixelSize size, int32_t stride, uint32_t format);
    // XRGB if the picture is opaque, else ARGB.
    Buffer buffer(const Picture &picture);

private:
    struct Watched {
        Log log;
        std::function<void(const Event &)> handler;
    };

    void list_globals();
    bool round_trip();
    void *bind_once(const wl_interface &interface, uint32_t version);
    void watch_proxy(wl_proxy *proxy, std::function<void(const Event &)> handler);

    wl_display *display_;
    std::function<void()> serve_;
    wl_registry *registry_ = nullptr;
    std::multimap<std::string, uint32_t> globals_;
    std::map<std::string, void *> bound_;
    std::map<std::string, wl_output *> outputs_;
    std::deque<Watched> all_watched_;
    std::map<const void *, Watched *> watched_;
    std::vector<std::pair<Buffer, size_t>> buffers_;
};

} // namespace wlfit::test
