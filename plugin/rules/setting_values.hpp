// The values of settings, from and to text as people type it.
#pragma once

#include "geometry/space.hpp"
#include "geometry/style.hpp"
#include "text/words.hpp"

namespace wlfit {

enum class Cursor { normal, scaled, hidden };
enum class PlaneUse { automatic, off, always };

// Each takes trimmed text, and is empty if that is not allowed.
std::optional<Mode> parse_mode(std::string_view text);
std::optional<Gravity> parse_gravity(std::string_view text);
std::optional<Filter> parse_filter(std::string_view text);
std::optional<Color> parse_color(std::string_view text);
std::optional<LayoutSize> parse_size(std::string_view text);
std::optional<Aspect> parse_aspect(std::string_view text);
std::optional<Margins> parse_sides(std::string_view text);
std::optional<Transform> parse_rotation(std::string_view text);
std::optional<Cursor> parse_cursor(std::string_view text);
std::optional<PlaneUse> parse_plane_use(std::string_view text);
std::optional<bool> parse_switch(std::string_view text);
// Also with a decimal comma, as a percentage, or with an x.
std::optional<double> parse_factor(std::string_view text, double least, double most);

Names mode_names();
Names gravity_names();
Names filter_names();

std::string name_of(Mode mode);
std::string name_of(Gravity gravity);
std::string name_of(Filter filter);
std::string name_of(Color color);
std::string name_of(Aspect aspect);
std::string name_of(Cursor cursor);
std::string name_of(PlaneUse use);

} // namespace wlfit
