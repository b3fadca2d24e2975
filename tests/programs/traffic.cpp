#include "programs/traffic.hpp"

#include <xcb/xcb.h>

namespace wlfit::test {
namespace {

class WaylandTraffic : public Traffic {
public:
    explicit WaylandTraffic(const Process &program) : program_(program) {}

    std::optional<SurfacePosition> pointer() override {
        std::optional<SurfacePosition> last;
        for_each_line([&](const std::string &line) {
            if (has(line, " wl_pointer#") && (has(line, ".enter(") || has(line, ".motion("))) {
                // Both end with x and y.
                std::istringstream rest(line.substr(line.rfind(',', line.rfind(',') - 1) + 1));
                char comma = 0;
                rest >> last.emplace().x;
                rest >> comma >> last->y;
            }
        });
        return last;
    }

    int64_t state_requests() override {
        int64_t count = 0;
        for_each_line([&](const std::string &line) {
            count += has(line, "set_fullscreen(") || has(line, ".get_toplevel(") ? 1 : 0;
        });
        return count;
    }

private:
    static bool has(const std::string &line, const char *part) {
        return line.find(part) != std::string::npos;
    }

    void for_each_line(const std::function<void(const std::string &)> &visit) const {
        std::istringstream trace(program_.output());
        for (std::string line; std::getline(trace, line);) {
            visit(line);
        }
    }

    const Process &program_;
};

template <class Reply> auto owned(Reply *reply) {
    return std::unique_ptr<Reply, decltype(&free)>(reply, free);
}

class X11Traffic : public Traffic {
public:
    explicit X11Traffic(const Host &host)
        : connection_(xcb_connect(host.x11_display().c_str(), nullptr), xcb_disconnect) {
        expect(xcb_connection_has_error(connection_.get()) == 0, "to connect to Xwayland");
        root_ = xcb_setup_roots_iterator(xcb_get_setup(connection_.get())).data->root;
        const uint32_t events =
            XCB_EVENT_MASK_STRUCTURE_NOTIFY | XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY;
        xcb_change_window_attributes(connection_.get(), root_, XCB_CW_EVENT_MASK, &events);
        constexpr std::string_view name = "_NET_WM_STATE";
        const auto atom = owned(xcb_intern_atom_reply(
            connection_.get(), xcb_intern_atom(connection_.get(), 0, name.size(), name.data()),
            nullptr));
        expect(atom != nullptr, "an answer from Xwayland");
        state_ = atom->atom;
    }

    std::optional<SurfacePosition> pointer() override {
        const auto on_root = pointer_on(root_);
        const auto on_window = on_root ? pointer_on(on_root->child) : owned(on_root.get());
        return on_window ? std::optional(SurfacePosition{static_cast<double>(on_window->win_x),
                                                         static_cast<double>(on_window->win_y)})
                         : std::nullopt;
    }

    int64_t state_requests() override {
        while (const auto event = owned(xcb_poll_for_event(connection_.get()))) {
            const int type = event->response_type & 0x7f;
            if (type == XCB_MAP_NOTIFY ||
                (type == XCB_CLIENT_MESSAGE &&
                 reinterpret_cast<xcb_client_message_event_t *>(event.get())->type == state_)) {
                requests_++;
            }
        }
        return requests_;
    }

private:
    std::unique_ptr<xcb_query_pointer_reply_t, decltype(&free)> pointer_on(xcb_window_t window) {
        return owned(xcb_query_pointer_reply(
            connection_.get(), xcb_query_pointer(connection_.get(), window), nullptr));
    }

    std::unique_ptr<xcb_connection_t, decltype(&xcb_disconnect)> connection_;
    xcb_window_t root_;
    xcb_atom_t state_;
    int64_t requests_ = 0;
};

} // namespace

std::unique_ptr<Traffic> wayland_traffic(const Process &program) {
    return std::make_unique<WaylandTraffic>(program);
}

std::unique_ptr<Traffic> x11_traffic(const Host &host) {
    return std::make_unique<X11Traffic>(host);
}

} // namespace wlfit::test
