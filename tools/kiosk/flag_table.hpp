// The flags that only the kiosk has. Plain values: `wlfit run` links this table too.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace wlfit::kiosk {

inline constexpr int longest_side = 16384;

struct Size {
    int width = 0;
    int height = 0;

    bool operator==(const Size &) const = default;
};

struct Flags {
    std::optional<Size> screen;
    bool lingers = false;

    std::optional<Size> output_size;
    int output_refresh = 0; // in mHz; 0 for any
    std::optional<double> output_scale;
    int output_transform = 0; // as in wl_output
    std::string output;       // empty for any
    bool mirrors = false;
    bool is_headless = false;

    // What the kiosk must itself know of wlfit's settings.
    std::optional<Size> size;
    double zoom = 1;
    bool fullscreen = false;

    char **program = nullptr; // and its arguments, up to a null pointer; there may be none
};

struct Flag {
    std::string_view name;     // with its hyphens
    std::string_view argument; // empty for a switch
    std::string_view meaning;  // for --help
    std::string_view allowed;  // words to follow "use"
    bool (*parse)(Flags &flags, std::string_view value);
};

std::span<const Flag> flag_table();
// Null if there is none.
const Flag *find_flag(std::string_view name);
// A paragraph for each row, laid out as wlfit_options_help() is.
std::string flag_table_help();

std::optional<Size> parse_size(std::string_view text);
std::optional<double> parse_number(std::string_view text, double least, double most);

} // namespace wlfit::kiosk
