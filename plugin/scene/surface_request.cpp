#include "scene/surface_request.hpp"

namespace wlfit {
namespace {

// With no move function, wlroots copies the bytes on each commit and the pending state persists.
static_assert(std::is_trivially_copyable_v<RequestedState>);

const wlr_surface_synced_impl synced_impl{
    .state_size = sizeof(RequestedState),
    .init_state = [](void *state) { new (state) RequestedState; },
};

} // namespace

SurfaceRequest::SurfaceRequest(wlr_surface *surface, const Presentations &presentations,
                               Signal<wlr_surface> &subsurface_commit,
                               std::function<void()> destroy)
    : surface_(surface), presentations_(presentations) {
    commit_.connect(surface->events.commit, [&subsurface_commit, surface] {
        if (wlr_subsurface_try_from_wlr_surface(surface) != nullptr) {
            subsurface_commit.emit(*surface);
        }
    });
    unmap_.connect(surface->events.unmap, [this] { report_mapping({}); });
    destroy_.connect(surface->events.destroy, std::move(destroy));
    report_mapping({});
    if (!wlr_surface_synced_init(&synced_, surface, &synced_impl, &pending_, &current_)) {
        throw std::bad_alloc();
    }
}

SurfaceRequest::~SurfaceRequest() {
    wlr_surface_synced_finish(&synced_);
}

void SurfaceRequest::report_mapping(const MappingReport &mapping) {
    const PresentationInfo info = presentations_.of(surface_);
    const Report report{mapping, info.overlays,
                        mapping.target.empty() ? Presentation::none : info.presentation};
    if (std::exchange(report_, report) != report) {
        on_report_.emit(*this);
    }
}

SurfaceRequest &SurfaceRequests::find_or_add(wlr_surface *surface) {
    return all_.find_or_add(surface, surface, presentations_, on_subsurface_commit_,
                            [this, surface] { all_.erase(surface); });
}

const RequestedState &SurfaceRequests::state_of(const wlr_surface *surface) const {
    static constexpr RequestedState initial;
    const SurfaceRequest *request = find(surface);
    return request != nullptr ? request->current() : initial;
}

void SurfaceRequests::report_presentations() const {
    all_.for_each(
        [](SurfaceRequest &request) { request.report_mapping(request.report().mapping); });
}

} // namespace wlfit
