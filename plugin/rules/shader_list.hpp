// The values of `shader` and `shader_options`. Both stay text: only wlfit-shader looks at files.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wlfit {

inline constexpr std::string_view no_shader = "none";
inline constexpr size_t max_shaders = 16;
inline constexpr size_t max_shader_options_bytes = 2000;

struct ShaderOption {
    std::string name;
    std::string value;
};

// Each gives the text with no blanks around its parts, and is empty if it is not allowed.
std::optional<std::string> parse_shader_list(std::string_view text);
std::optional<std::string> parse_shader_options(std::string_view text);

std::vector<std::string> shaders_in(std::string_view list);
std::vector<ShaderOption> options_in(std::string_view options);

// For a list from a command line, whose relative paths start at the working folder.
std::string with_absolute_paths(std::string_view list);

} // namespace wlfit
