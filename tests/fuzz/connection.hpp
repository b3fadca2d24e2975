// A client that owns every proxy it makes, so that it can be cut off at any point without a leak.
#pragma once

#include <wayland-client.h>

#include <map>
#include <string>
#include <utility>
#include <vector>

#include <poll.h>
#include <unistd.h>

namespace wlfit::test {

class Connection {
public:
    explicit Connection(int socket)
        : display_(wl_display_connect_to_fd(socket)),
          registry_(own(wl_display_get_registry(display_))) {}
    ~Connection() {
        wl_display_flush(display_);
        for (const auto &entry : serials_) {
            wl_proxy_destroy(static_cast<wl_proxy *>(entry.first));
        }
        wl_display_disconnect(display_);
    }
    Connection(const Connection &) = delete;
    Connection &operator=(const Connection &) = delete;

    template <class T> T *own(T *proxy) {
        serials_[proxy] = {};
        wl_proxy_add_dispatcher(reinterpret_cast<wl_proxy *>(proxy), dispatch, this, nullptr);
        return proxy;
    }

    // Sends the destructor, which in most interfaces is the first request. Accepts null.
    template <class T> void destroy(T *&object, uint32_t opcode = 0) {
        if (auto *proxy = reinterpret_cast<wl_proxy *>(std::exchange(object, nullptr))) {
            serials_.erase(proxy);
            wl_proxy_marshal_flags(proxy, opcode, nullptr, 1, WL_MARSHAL_FLAG_DESTROY);
        }
    }

    // Null if the compositor has none.
    template <class T> T *global(const wl_interface &interface, uint32_t version = 1) {
        const auto found = globals_.find(interface.name);
        if (found == globals_.end()) {
            return nullptr;
        }
        Global &global = found->second;
        if (global.proxy == nullptr) {
            global.proxy = own(wl_registry_bind(registry_, global.name, &interface, version));
        }
        return static_cast<T *>(global.proxy);
    }

    // Of the object's configure events, oldest first.
    std::vector<uint32_t> &serials(void *proxy) { return serials_.at(proxy); }

    // Of a toplevel's last configure.
    std::pair<int32_t, int32_t> configured_size(void *proxy) { return sizes_[proxy]; }

    bool is_broken() const { return wl_display_get_error(display_) != 0; }
    void send() { wl_display_flush(display_); }
    void receive() {
        pollfd ready{wl_display_get_fd(display_), POLLIN};
        while (poll(&ready, 1, 0) > 0 && wl_display_dispatch(display_) >= 0) {
        }
    }

private:
    struct Global {
        uint32_t name;
        void *proxy = nullptr;
    };

    static int dispatch(const void *data, void *proxy, uint32_t /*opcode*/, const wl_message *event,
                        wl_argument *arguments) {
        auto *self = static_cast<Connection *>(const_cast<void *>(data));
        const std::string_view name = event->name;
        if (name == "global") {
            self->globals_.insert({arguments[1].s, {arguments[0].u}});
        } else if (name == "configure" && event->signature[0] == 'u') {
            self->serials(proxy).push_back(arguments[0].u);
        } else if (name == "configure" && std::string_view(event->signature) == "iia") {
            self->sizes_[proxy] = {arguments[0].i, arguments[1].i};
        } else if (name == "finished") {
            close(arguments[0].h);
        }
        return 0;
    }

    std::map<void *, std::vector<uint32_t>> serials_;
    std::map<void *, std::pair<int32_t, int32_t>> sizes_;
    std::map<std::string, Global> globals_;
    wl_display *display_;
    wl_registry *registry_;
};

} // namespace wlfit::test
