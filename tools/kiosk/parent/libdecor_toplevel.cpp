// A toplevel in libdecor's frame, for a parent that draws none, such as GNOME.
#include "kiosk/failure.hpp"
#include "kiosk/parent/toplevel.hpp"

#include <libdecor.h>

namespace wlfit::kiosk {
namespace {

using Context = Owned<libdecor, libdecor_unref>;

class LibdecorToplevel : public ParentToplevel {
public:
    LibdecorToplevel(Context context, wl_surface *surface, Size size)
        : ParentToplevel(size), context_(std::move(context)), surface_(surface) {
        static libdecor_frame_interface listener{
            .configure = [](libdecor_frame *, libdecor_configuration *configuration,
                            void *self) noexcept { from(self).configure(configuration); },
            .close = [](libdecor_frame *, void *self) noexcept { from(self).on_close.emit(); },
            .commit = [](libdecor_frame *, void *self) { wl_surface_commit(from(self).surface_); },
            .dismiss_popup = [](libdecor_frame *, const char *, void *) {},
        };
        frame_.reset(libdecor_decorate(context_.get(), surface, &listener, this));
    }

    bool has_frame() const { return frame_ != nullptr; }

    void map() override { libdecor_frame_map(frame_.get()); }
    void set_title(const char *title) override { libdecor_frame_set_title(frame_.get(), title); }
    void set_app_id(const char *id) override { libdecor_frame_set_app_id(frame_.get(), id); }
    void set_fullscreen(bool is_fullscreen) override {
        if (is_fullscreen) {
            libdecor_frame_set_fullscreen(frame_.get(), nullptr);
        } else {
            libdecor_frame_unset_fullscreen(frame_.get());
        }
    }
    xdg_toplevel *xdg() const override { return libdecor_frame_get_xdg_toplevel(frame_.get()); }

private:
    static LibdecorToplevel &from(void *self) { return *static_cast<LibdecorToplevel *>(self); }

    void configure(libdecor_configuration *configuration) {
        constexpr int of_floating = LIBDECOR_WINDOW_STATE_ACTIVE;
        constexpr int known = 2 * LIBDECOR_WINDOW_STATE_TILED_BOTTOM - 1;
        libdecor_window_state states = LIBDECOR_WINDOW_STATE_NONE;
        libdecor_configuration_get_window_state(configuration, &states);
        Size size;
        if (!libdecor_configuration_get_content_size(configuration, frame_.get(), &size.width,
                                                     &size.height)) {
            size = {};
        }
        size = take({.size = size,
                     .is_active = (states & LIBDECOR_WINDOW_STATE_ACTIVE) != 0,
                     .is_fullscreen = (states & LIBDECOR_WINDOW_STATE_FULLSCREEN) != 0,
                     .is_floating = (states & known & ~of_floating) == 0});
        const Owned<libdecor_state, libdecor_state_free> answer(
            checked(libdecor_state_new(size.width, size.height)));
        libdecor_frame_commit(frame_.get(), answer.get(), configuration);
        on_configure.emit();
    }

    Context context_;
    wl_surface *surface_;
    Owned<libdecor_frame, libdecor_frame_unref> frame_;
};

} // namespace

std::unique_ptr<ParentToplevel> make_libdecor_toplevel(Connection &parent, wl_surface *surface,
                                                       Size size) {
    static libdecor_interface listener{
        .error = [](libdecor *, libdecor_error, const char *message) noexcept { say(message); },
    };
    Context context(libdecor_new(parent.display(), &listener));
    // Until it has its globals, and its plugin has too, it drops a request for fullscreen.
    if (!context || wl_display_roundtrip(parent.display()) < 0 ||
        wl_display_roundtrip(parent.display()) < 0) {
        return nullptr;
    }
    auto toplevel = std::make_unique<LibdecorToplevel>(std::move(context), surface, size);
    return toplevel->has_frame() ? std::move(toplevel) : nullptr;
}

} // namespace wlfit::kiosk
