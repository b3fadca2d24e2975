// How surfaces reach the screen. The outputs know that, and those who report it ask here.
#pragma once

#include <cstdint>
#include <functional>

struct wlr_surface;

namespace wlfit {

// Numbered as in the protocol.
enum class Presentation : uint32_t { none, composited, overlay, scanout };

struct PresentationInfo {
    Presentation presentation = Presentation::composited;
    bool overlays = false; // whether its output has any
    const char *why = "";
    const char *filter_fallback = nullptr; // why its filter was drawn as linear, if it was
};

class Presentations {
public:
    // Answers for any surface, mapped or not.
    using Source = std::function<PresentationInfo(const wlr_surface *)>;

    void set_source(Source source) { source_ = std::move(source); }
    PresentationInfo of(const wlr_surface *surface) const {
        return source_ ? source_(surface) : PresentationInfo{};
    }

private:
    Source source_;
};

} // namespace wlfit
