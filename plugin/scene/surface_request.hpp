// What clients have asked for their surfaces through wlfit_v1, and what they are told.
#pragma once

#include "geometry/space.hpp"
#include "rules/settings.hpp"
#include "scene/presentation.hpp"
#include "wlr/registry.hpp"
#include "wlr/signal.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

// Those that a client may choose. A shader is never one.
struct RequestedSettings {
    std::optional<Mode> mode;
    std::optional<Align> align_x;
    std::optional<Align> align_y;
    std::optional<Filter> filter;
    std::optional<Color> background;
    std::optional<double> sharpness;

    Settings all() const {
        return {.mode = mode,
                .align_x = align_x,
                .align_y = align_y,
                .filter = filter,
                .background = background,
                .sharpness = sharpness};
    }
};

struct RequestedState {
    RequestedSettings settings;
    std::optional<BufferRect> source;
    std::optional<LayoutRect> destination;
    std::optional<LayoutSize> target;
    bool foreground = false;
};

struct MappingReport {
    LayoutSize target; // empty while the surface has no place
    PixelSize target_pixels;
    Mode mode = Mode::off;
    Gravity gravity;
    Filter filter = Filter::automatic;
    PixelRect content; // relative to the target

    bool operator==(const MappingReport &) const = default;
};

struct Report {
    MappingReport mapping;
    bool overlays = false;
    Presentation presentation = Presentation::none;

    bool operator==(const Report &) const = default;
};

// Double-buffered with its surface. It lives as long as that, so that the state of a destroyed
// protocol object lasts until the next commit.
class SurfaceRequest {
public:
    SurfaceRequest(wlr_surface *surface, const Presentations &presentations,
                   Signal<wlr_surface> &subsurface_commit, std::function<void()> destroy);
    ~SurfaceRequest();
    SurfaceRequest(const SurfaceRequest &) = delete;
    SurfaceRequest &operator=(const SurfaceRequest &) = delete;

    RequestedState &pending() { return pending_; }
    const RequestedState &current() const { return current_; }

    const Report &report() const { return report_; }
    // Also brings the presentation up to date.
    void report_mapping(const MappingReport &mapping);
    Signal<SurfaceRequest> &on_report() { return on_report_; }

private:
    wlr_surface *surface_;
    const Presentations &presentations_;
    RequestedState pending_;
    RequestedState current_;
    wlr_surface_synced synced_{};
    Report report_;
    Signal<SurfaceRequest> on_report_;
    Listener commit_;
    Listener unmap_;
    Listener destroy_;
};

class SurfaceRequests {
public:
    explicit SurfaceRequests(const Presentations &presentations) : presentations_(presentations) {}

    SurfaceRequest &find_or_add(wlr_surface *surface);
    SurfaceRequest *find(const wlr_surface *surface) const { return all_.find(surface); }
    // The initial state, for a surface that has no request or is null.
    const RequestedState &state_of(const wlr_surface *surface) const;
    bool empty() const { return all_.empty(); }

    void report_presentations() const;
    // Nothing else listens to a subsurface of a window that is not scaled.
    Signal<wlr_surface> &on_subsurface_commit() { return on_subsurface_commit_; }

private:
    const Presentations &presentations_;
    Signal<wlr_surface> on_subsurface_commit_;
    Registry<wlr_surface, SurfaceRequest> all_;
};

} // namespace wlfit
