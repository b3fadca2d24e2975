// One source's settings for a window. Each has a row in setting_table.cpp.
#pragma once

#include "rules/setting_values.hpp"
#include "rules/shader_list.hpp"
#include "text/problem.hpp"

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
    std::optional<double> zoom;
    std::optional<Margins> crop;
    std::optional<Transform> rotate;
    std::optional<double> max_scale;
    std::optional<double> sharpness;
    std::optional<bool> fullscreen;
    std::optional<bool> confine;
    std::optional<Cursor> cursor;
    std::optional<PlaneUse> planes;
    std::optional<std::string> shader; // see rules/shader_list.hpp
    std::optional<std::string> shader_options;

    bool operator==(const Settings &) const = default;

    // These settings, with their gaps filled from `weaker`.
    Settings over(const Settings &weaker) const;
    // With the remaining gaps at their defaults.
    Style style() const;
    bool has_shader() const { return shader && *shader != no_shader; }
    // Whether they can make a client be told something else than its host says.
    bool alter_configures() const {
        return size || margins || zoom || crop || rotate || fullscreen;
    }
};

Names setting_names();

// Changes nothing if it complains. A complaint about the value does not repeat the name.
Complaint set_setting(Settings &settings, std::string_view name, std::string_view value);

// wlfitctl has this value besides those of the setting.
bool is_fullscreen_toggle(std::string_view name, std::string_view value);

} // namespace wlfit
