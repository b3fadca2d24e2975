#include "window/request.hpp"

#include "window/desktop.hpp"

namespace wlfit {
namespace {

// With no move function, wlroots copies the bytes on each commit and the pending state persists.
static_assert(std::is_trivially_copyable_v<Requested>);

const wlr_surface_synced_impl synced_impl{
    .state_size = sizeof(Requested),
    .init_state = [](void *state) { new (state) Requested; },
};

} // namespace

Request::Request(Desktop &desktop, wlr_surface *surface) {
    // The surface may be a subsurface of a window that is not scaled, where nothing else listens.
    commit_.connect(surface->events.commit, [&desktop, surface] {
        if (wlr_subsurface_try_from_wlr_surface(surface) != nullptr) {
            desktop.refresh_soon(surface);
        }
    });
    unmap_.connect(surface->events.unmap, [this] { set_report({}); });
    destroy_.connect(surface->events.destroy,
                     [&desktop, surface] { desktop.requests.erase(surface); });
    if (!wlr_surface_synced_init(&synced_, surface, &synced_impl, &pending_, &current_)) {
        throw std::bad_alloc();
    }
}

Request::~Request() {
    wlr_surface_synced_finish(&synced_);
}

void Request::set_report(const Report &report) {
    if (report != report_) {
        report_ = report;
        if (on_report) {
            on_report();
        }
    }
}

} // namespace wlfit
