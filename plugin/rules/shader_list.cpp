#include "rules/shader_list.hpp"

#include "text/words.hpp"

#include <algorithm>
#include <climits>

#include <unistd.h>

namespace wlfit {
namespace {

std::vector<std::string> parts_between(std::string_view text, char separator) {
    std::vector<std::string> parts;
    for (size_t start = 0; start <= text.size();) {
        const size_t end = std::min(text.find(separator, start), text.size());
        parts.emplace_back(trimmed(text.substr(start, end - start)));
        start = end + 1;
    }
    return parts;
}

std::string joined(const std::vector<std::string> &parts, char separator) {
    std::string text;
    for (const std::string &part : parts) {
        text.append(&part != parts.data() ? 1 : 0, separator).append(part);
    }
    return text;
}

bool means_none(std::string_view text) {
    return normal_name(text) == no_shader || normal_name(text) == "off";
}

bool has_controls(std::string_view text) {
    return std::ranges::any_of(text, [](unsigned char byte) { return byte < ' '; });
}

} // namespace

std::optional<std::string> parse_shader_list(std::string_view text) {
    if (means_none(text)) {
        return std::string(no_shader);
    }
    const std::vector<std::string> shaders = shaders_in(text);
    const auto is_bad = [](const std::string &each) {
        return each.empty() || each.size() >= PATH_MAX || has_controls(each);
    };
    if (shaders.size() > max_shaders || std::ranges::any_of(shaders, is_bad)) {
        return std::nullopt;
    }
    return joined(shaders, ':');
}

std::optional<std::string> parse_shader_options(std::string_view text) {
    if (means_none(text)) {
        return std::string(no_shader);
    }
    std::vector<std::string> pairs;
    for (const auto &[name, value] : options_in(text)) {
        if (name.empty() || value.empty() || has_controls(name + value)) {
            return std::nullopt;
        }
        pairs.push_back(name);
        pairs.back().append("=").append(value);
    }
    const bool fits = !pairs.empty() && text.size() <= max_shader_options_bytes;
    return fits ? std::optional(joined(pairs, ',')) : std::nullopt;
}

std::vector<std::string> shaders_in(std::string_view list) {
    return parts_between(list, ':');
}

std::vector<ShaderOption> options_in(std::string_view options) {
    std::vector<ShaderOption> all;
    for (const std::string &part : parts_between(options == no_shader ? "" : options, ',')) {
        if (std::vector<std::string> sides = parts_between(part, '='); !part.empty()) {
            all.push_back({sides[0], sides.size() == 2 ? sides[1] : ""});
        }
    }
    return all;
}

std::string with_absolute_paths(std::string_view list) {
    char folder[PATH_MAX];
    if (getcwd(folder, sizeof folder) == nullptr) {
        return std::string(list);
    }
    std::vector<std::string> shaders = shaders_in(list);
    for (std::string &each : shaders) {
        const bool is_here =
            (each.ends_with(".glsl") || each.ends_with(".hook")) && access(each.c_str(), F_OK) == 0;
        const bool is_path = is_here || each.find('/') != std::string::npos;
        if (is_path && !each.starts_with('/') && !each.starts_with("~/")) {
            each = folder + ('/' + each.substr(each.starts_with("./") ? 2 : 0));
        }
    }
    return joined(shaders, ':');
}

} // namespace wlfit
