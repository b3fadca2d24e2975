#include "support/client.hpp"

#include "support/process.hpp"

#include <cstring>

#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

// Tests leave their proxies to the end of the process. Hosts are checked for leaks apart.
extern "C" int __lsan_is_turned_off() { // NOLINT(bugprone-reserved-identifier)
    return 1;
}

namespace wlfit::test {
namespace {

Event read_event(const wl_message &message, const wl_argument *argument) {
    Event event{message.name};
    for (const char *type = message.signature; *type != '\0'; type++) {
        if (isalpha(*type) == 0) {
            continue;
        }
        double &number = event.numbers.emplace_back();
        void *&object = event.objects.emplace_back();
        std::string &bytes = event.texts.emplace_back();
        if (*type == 'i' || *type == 'h') {
            number = argument->i;
        } else if (*type == 'u') {
            number = argument->u;
        } else if (*type == 'f') {
            number = wl_fixed_to_double(argument->f);
        } else if (*type == 's') {
            bytes = argument->s != nullptr ? argument->s : "";
        } else if (*type == 'a') {
            bytes.assign(static_cast<const char *>(argument->a->data), argument->a->size);
        } else {
            object = argument->o;
        }
        argument++;
    }
    return event;
}

} // namespace

std::optional<Event> Log::find_last(const std::string &name) const {
    const auto found =
        std::find_if(rbegin(), rend(), [&](const Event &it) { return it.name == name; });
    return found == rend() ? std::nullopt : std::optional(*found);
}

Event Log::last(const std::string &name, Where where) const {
    const std::optional<Event> found = find_last(name);
    if (!found) {
        fail_test("no " + name + " event has come", where);
    }
    return *found;
}

size_t Log::count(const std::string &name) const {
    return static_cast<size_t>(std::ranges::count(*this, name, &Event::name));
}

Client::Client(const std::string &socket) : display_(wl_display_connect(socket.c_str())) {
    expect(display_ != nullptr, "to connect to " + socket);
    list_globals();
}

Client::Client(int socket, std::function<void()> serve)
    : display_(wl_display_connect_to_fd(socket)), serve_(std::move(serve)) {
    expect(display_ != nullptr, "to connect");
    list_globals();
}

void Client::list_globals() {
    registry_ = watch(wl_display_get_registry(display_), [this](const Event &event) {
        if (event.name == "global") {
            globals_.emplace(event.texts[1], event.serial());
        } else {
            std::erase_if(globals_, [&](const auto &it) { return it.second == event.serial(); });
        }
    });
    sync();
}

Client::~Client() {
    wl_display_disconnect(display_);
    for (const auto &[buffer, size] : buffers_) {
        munmap(buffer.memory, size);
        close(buffer.file);
    }
}

void *Client::bind_once(const wl_interface &interface, uint32_t version) {
    void *&proxy = bound_[interface.name];
    if (proxy == nullptr) {
        expect(has(interface), text("the host to have ", interface.name));
        proxy = watch(wl_registry_bind(registry_, globals_.lower_bound(interface.name)->second,
                                       &interface, version));
    }
    return proxy;
}

std::vector<std::string> Client::output_names() {
    sync();
    std::vector<std::string> names;
    for (const auto &[interface, id] : std::multimap(globals_)) {
        if (interface != wl_output_interface.name) {
            continue;
        }
        void *&proxy = bound_[text(interface, id)];
        if (proxy == nullptr) {
            proxy = watch(wl_registry_bind(registry_, id, &wl_output_interface, 4));
            sync();
        }
        names.push_back(log(proxy).last("name").texts[0]);
        outputs_[names.back()] = static_cast<wl_output *>(proxy);
    }
    return names;
}

wl_output *Client::output(const std::string &name) {
    const std::vector<std::string> names = output_names();
    return outputs_.at(name.empty() ? names.at(0) : name);
}

void Client::watch_proxy(wl_proxy *proxy, std::function<void(const Event &)> handler) {
    Watched *watched = watched_[proxy] = &all_watched_.emplace_back(Log{}, std::move(handler));
    const auto dispatch = [](const void *data, void *, uint32_t, const wl_message *message,
                             wl_argument *arguments) {
        auto *target = static_cast<Watched *>(const_cast<void *>(data));
        const Event event = read_event(*message, arguments);
        target->log.push_back(event);
        if (target->handler) {
            target->handler(event);
        }
        return 0;
    };
    wl_proxy_add_dispatcher(proxy, dispatch, watched, nullptr);
}

bool Client::round_trip() {
    if (!serve_) {
        return wl_display_roundtrip(display_) >= 0;
    }
    const Log &answers = log(watch(wl_display_sync(display_)));
    while (answers.empty() && wl_display_get_error(display_) == 0) {
        wl_display_flush(display_);
        serve_();
        if (pollfd ready{wl_display_get_fd(display_), POLLIN}; poll(&ready, 1, 0) > 0) {
            wl_display_dispatch(display_);
        }
    }
    return !answers.empty();
}

void Client::sync(Where where) {
    for (int trip = 0; trip < 2; trip++) {
        if (!round_trip()) {
            fail_test(text("the connection broke: ", strerror(wl_display_get_error(display_))),
                      where);
        }
    }
}

void Client::wait_for(const std::string &what, const std::function<bool()> &holds, Where where) {
    const bool held = eventually([&] {
        sync(where);
        return holds();
    });
    expect(held, what, where);
}

void Client::expect_error(const wl_interface &interface, uint32_t code, Where where) {
    expect(!round_trip(), "a protocol error", where);
    const wl_interface *raised = nullptr;
    const uint32_t raised_code = wl_display_get_protocol_error(display_, &raised, nullptr);
    expect_eq<std::string>(raised != nullptr ? raised->name : "", interface.name, "interface",
                           where);
    expect_eq(raised_code, code, "error code", where);
}

Client::Buffer Client::buffer(PixelSize size, int32_t stride, uint32_t format) {
    const auto bytes = static_cast<size_t>(stride * size.height);
    const int file = memfd_create("buffer", MFD_CLOEXEC);
    expect(ftruncate(file, static_cast<off_t>(bytes)) == 0, "room for a buffer");
    void *memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    wl_shm_pool *pool =
        wl_shm_create_pool(global<wl_shm>(wl_shm_interface), file, static_cast<int32_t>(bytes));
    wl_buffer *proxy = watch(wl_shm_pool_create_buffer(
        pool, 0, clamp_to_int32(size.width), clamp_to_int32(size.height), stride, format));
    wl_shm_pool_destroy(pool);
    return buffers_.emplace_back(Buffer{proxy, memory, file}, bytes).first;
}

Client::Buffer Client::buffer(const Picture &picture) {
    const PixelSize size = picture.size();
    const uint32_t *end = picture.data() + size.width * size.height;
    const bool opaque = std::all_of(picture.data(), end, [](uint32_t it) { return it >= black; });
    const Buffer made = buffer(size, clamp_to_int32(size.width * 4),
                               opaque ? WL_SHM_FORMAT_XRGB8888 : WL_SHM_FORMAT_ARGB8888);
    // Not through the mapping, where each page would fault.
    const ssize_t bytes = size.width * size.height * 4;
    expect(pwrite(made.file, picture.data(), static_cast<size_t>(bytes), 0) == bytes,
           "to fill a buffer");
    return made;
}

} // namespace wlfit::test
