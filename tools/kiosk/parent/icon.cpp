// The window's icon: that which a program sends by xdg_toplevel_icon_v1, or has as an X11 window.
// wlroots has the first only from 0.20, so the kiosk serves it itself.
#include "kiosk/parent/parts.hpp"

#include "xdg-toplevel-icon-v1-client-protocol.h"

#include <cstring>
#include <map>

#include <sys/mman.h>
#include <unistd.h>

extern "C" {
#include <wlr/types/wlr_xdg_shell.h>
}

namespace wlfit::kiosk {
namespace {

// Nothing unless it is square, in shared memory and of a format that every compositor takes.
std::optional<Icon::Image> read_image(wl_resource *resource, int32_t scale) {
    const Owned<wlr_buffer, wlr_buffer_unlock> buffer(wlr_buffer_try_from_resource(resource));
    constexpr uint32_t argb8888 = 0x34325241;
    constexpr uint32_t xrgb8888 = 0x34325258;
    void *data = nullptr;
    uint32_t format = 0;
    size_t stride = 0;
    if (!buffer || buffer->width != buffer->height || buffer->width > Icon::longest_side ||
        !wlr_buffer_begin_data_ptr_access(buffer.get(), WLR_BUFFER_DATA_PTR_ACCESS_READ, &data,
                                          &format, &stride)) {
        return std::nullopt;
    }
    std::optional<Icon::Image> image;
    if (format == argb8888 || format == xrgb8888) {
        const auto side = static_cast<size_t>(buffer->width);
        image = {buffer->width, std::max(scale, 1), std::vector<uint32_t>(side * side)};
        for (size_t row = 0; row < side; row++) {
            memcpy(&image->pixels[row * side], static_cast<char *>(data) + row * stride, side * 4);
        }
        for (uint32_t &pixel : image->pixels) {
            pixel |= format == xrgb8888 ? 0xff000000 : 0;
        }
    }
    wlr_buffer_end_data_ptr_access(buffer.get());
    return image;
}

wl_resource *resource_in(const wl_argument &argument) {
    return reinterpret_cast<wl_resource *>(argument.o);
}

Icon &icon_of(wl_resource *resource) {
    return *static_cast<Icon *>(wl_resource_get_user_data(resource));
}

int handle_icon_request(const void *, void *target, uint32_t opcode, const wl_message *,
                        wl_argument *arguments) noexcept {
    auto *resource = static_cast<wl_resource *>(target);
    Icon &icon = icon_of(resource);
    if (opcode == XDG_TOPLEVEL_ICON_V1_DESTROY) {
        wl_resource_destroy(resource);
    } else if (opcode == XDG_TOPLEVEL_ICON_V1_SET_NAME) {
        icon.name = arguments[0].s;
    } else if (auto image = read_image(resource_in(arguments[0]), arguments[1].i);
               image && icon.images.size() < Icon::most_images) {
        icon.images.push_back(std::move(*image));
    }
    return 0;
}

class Icons : public Part {
public:
    Icons(const Nest &nest, xdg_toplevel_icon_manager_v1 *manager)
        : nest_(nest), manager_(manager), shm_(nest.parent.bind<wl_shm>(wl_shm_interface, 1)),
          global_(checked(wl_global_create(
              nest.kiosk.server.display, &xdg_toplevel_icon_manager_v1_interface, 1, this, bind))) {
        static constexpr xdg_toplevel_icon_manager_v1_listener listener{call<&Icons::add_size>,
                                                                        ignore};
        xdg_toplevel_icon_manager_v1_add_listener(manager, &listener, this);
        nest.kiosk.windows.reads_x11_icons = true;
        hooks_.on(nest.kiosk.windows.on_focus, [this] { update(); });
    }

private:
    struct Assigned {
        Icon icon;
        Hooks hooks;
    };

    void add_size(int32_t size) { sizes_.push_back(size); }

    static void bind(wl_client *client, void *self, uint32_t, uint32_t id) {
        constexpr uint32_t icon_size = 0;
        constexpr uint32_t done = 1;
        wl_resource *resource =
            checked(wl_resource_create(client, &xdg_toplevel_icon_manager_v1_interface, 1, id));
        wl_resource_set_dispatcher(resource, handle_request, nullptr, self, nullptr);
        for (const int32_t size : static_cast<Icons *>(self)->sizes_) {
            wl_resource_post_event(resource, icon_size, size);
        }
        wl_resource_post_event(resource, done);
    }

    static int handle_request(const void *, void *target, uint32_t opcode, const wl_message *,
                              wl_argument *arguments) noexcept {
        auto *manager = static_cast<wl_resource *>(target);
        if (opcode == XDG_TOPLEVEL_ICON_MANAGER_V1_DESTROY) {
            wl_resource_destroy(manager);
        } else if (opcode == XDG_TOPLEVEL_ICON_MANAGER_V1_CREATE_ICON) {
            wl_resource *icon =
                checked(wl_resource_create(wl_resource_get_client(manager),
                                           &xdg_toplevel_icon_v1_interface, 1, arguments[0].n));
            wl_resource_set_dispatcher(icon, handle_icon_request, nullptr,
                                       checked(new (std::nothrow) Icon),
                                       [](wl_resource *gone) { delete &icon_of(gone); });
        } else if (auto *toplevel = wlr_xdg_toplevel_from_resource(resource_in(arguments[0]))) {
            wl_resource *icon = resource_in(arguments[1]);
            static_cast<Icons *>(wl_resource_get_user_data(manager))
                ->assign(toplevel, icon != nullptr ? icon_of(icon) : Icon{});
        }
        return 0;
    }

    void assign(wlr_xdg_toplevel *toplevel, Icon icon) {
        const wlr_surface *surface = toplevel->base->surface;
        Assigned &assigned = assigned_[surface];
        assigned.icon = std::move(icon);
        assigned.hooks.clear();
        assigned.hooks.on(toplevel->events.destroy,
                          [this, surface] { assigned_.erase(assigned_.find(surface)); });
        update();
    }

    using Buffer = Owned<wl_buffer, wl_buffer_destroy>;

    // Null if the machine is out of files.
    Buffer upload(const Icon::Image &image) {
        const int size = image.side * image.side * 4;
        const int file = memfd_create("icon", MFD_CLOEXEC);
        Buffer buffer;
        if (file >= 0 && write(file, image.pixels.data(), static_cast<size_t>(size)) == size) {
            const Owned<wl_shm_pool, wl_shm_pool_destroy> pool(
                wl_shm_create_pool(shm_.get(), file, size));
            buffer.reset(wl_shm_pool_create_buffer(pool.get(), 0, image.side, image.side,
                                                   image.side * 4, WL_SHM_FORMAT_ARGB8888));
        }
        close(file);
        return buffer;
    }

    void update() {
        const Window *window = nest_.kiosk.windows.main();
        if (window == nullptr) {
            return;
        }
        const auto found = assigned_.find(window->surface);
        const Icon &wanted = found != assigned_.end() ? found->second.icon : window->icon;
        if (wanted == shown_) {
            return;
        }
        shown_ = wanted;
        std::vector<Buffer> buffers; // which must outlast the icon
        const Owned<xdg_toplevel_icon_v1, xdg_toplevel_icon_v1_destroy> icon(
            xdg_toplevel_icon_manager_v1_create_icon(manager_.get()));
        if (!shown_.name.empty()) {
            xdg_toplevel_icon_v1_set_name(icon.get(), shown_.name.c_str());
        }
        for (const Icon::Image &image : shown_.images) {
            if (const Buffer &buffer = buffers.emplace_back(upload(image))) {
                xdg_toplevel_icon_v1_add_buffer(icon.get(), buffer.get(), image.scale);
            }
        }
        xdg_toplevel_icon_manager_v1_set_icon(manager_.get(), nest_.window.toplevel().xdg(),
                                              icon.get());
        wl_surface_commit(nest_.window.surface());
    }

    Nest nest_;
    Owned<xdg_toplevel_icon_manager_v1, xdg_toplevel_icon_manager_v1_destroy> manager_;
    Owned<wl_shm, wl_shm_destroy> shm_;
    Owned<wl_global, wl_global_destroy> global_;
    std::vector<int32_t> sizes_; // that the parent prefers
    std::map<const wlr_surface *, Assigned> assigned_;
    Icon shown_;
    Hooks hooks_;
};

} // namespace

// Nothing is said where the parent lacks it, since that finds an icon by the app id.
std::unique_ptr<Part> make_icon(const Nest &nest) {
    auto *manager =
        nest.parent.bind<xdg_toplevel_icon_manager_v1>(xdg_toplevel_icon_manager_v1_interface, 1);
    return manager ? std::make_unique<Icons>(nest, manager) : nullptr;
}

} // namespace wlfit::kiosk
