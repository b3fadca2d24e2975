// What a client has asked for one surface, double-buffered with the surface, and what it is told.
#pragma once

#include "geometry/layout.hpp"
#include "rules/settings.hpp"
#include "wlr/listener.hpp"
#include "wlr/wlroots.hpp"

namespace wlfit {

class Desktop;

struct Requested {
    Settings settings;
    std::optional<BufferRect> source;
    std::optional<LayoutRect> destination;
    std::optional<LayoutSize> target;
    bool foreground = false;
};

// Numbered as in the protocol.
enum class Presentation : uint32_t { none, composited, overlay, scanout };

struct Report {
    LayoutSize target;
    PixelSize target_pixels;
    Mode mode = Mode::off;
    Gravity gravity;
    Filter filter = Filter::automatic;
    PixelRect content; // relative to the target
    bool overlays = false;
    Presentation presentation = Presentation::none;

    bool operator==(const Report &) const = default;
};

// Lives as long as its surface, so that the state of a destroyed protocol object lasts until the
// next commit.
class Request {
public:
    Request(Desktop &desktop, wlr_surface *surface);
    ~Request();
    Request(const Request &) = delete;
    Request &operator=(const Request &) = delete;

    Requested &pending() { return pending_; }
    const Requested &current() const { return current_; }

    const Report &report() const { return report_; }
    void set_report(const Report &report);
    // Set while a protocol object stands for this request.
    std::function<void()> on_report;

private:
    Requested pending_;
    Requested current_;
    wlr_surface_synced synced_{};
    Report report_;
    Listener commit_;
    Listener unmap_;
    Listener destroy_;
};

} // namespace wlfit
