// One source's settings for a window, and their names and values as text.
#pragma once

#include "geometry/space.hpp"
#include "geometry/style.hpp"
#include "text/problem.hpp"

#include <span>
#include <string>
#include <string_view>

namespace wlfit {

// Whatever is unset is left to the next source.
struct Settings {
    std::optional<Mode> mode;
    std::optional<Align> align_x;
    std::optional<Align> align_y;
    std::optional<Filter> filter;
    std::optional<Color> background;
    std::optional<LayoutSize> size;
    std::optional<Aspect> aspect;
    std::optional<Margins> margins;

    bool operator==(const Settings &) const = default;

    // These settings, with their gaps filled from `weaker`.
    Settings over(const Settings &weaker) const;
    // With the remaining gaps at their defaults.
    Style style() const;
};

// mode, gravity, filter, background, size, aspect and margins.
std::span<const std::string_view> setting_names();

// Changes nothing if it complains. A complaint about the value does not repeat the name.
Complaint set_setting(Settings &settings, std::string_view name, std::string_view value);

// The values that one of setting_names() takes, as words to follow "use".
std::string allowed_values(std::string_view name);

std::string name_of(Mode mode);
std::string name_of(Gravity gravity);
std::string name_of(Filter filter);
std::string name_of(Color color);

} // namespace wlfit
