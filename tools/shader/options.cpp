#include "shader/options.hpp"

#include "text/escape.hpp"
#include "text/words.hpp"

#include <charconv>
#include <filesystem>

namespace wlfit::shader {
namespace {

template <class T> std::string text_of(T number) {
    char digits[64];
    return {digits, std::to_chars(digits, std::end(digits), number).ptr};
}

template <class T> Complaint set_number(T &value, std::string_view text, T least, T most) {
    T number{};
    const char *end = text.data() + text.size();
    const auto [stop, error] =
        std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), end, number);
    if (error == std::errc{} && stop == end && std::isfinite(number) && number >= least &&
        number <= most) {
        value = number;
        return std::nullopt;
    }
    return not_allowed(text, std::string(std::is_integral_v<T> ? "a whole number" : "a number") +
                                 " from " + text_of(least) + " to " + text_of(most));
}

Complaint set_value(const pl_hook_par &it, const std::string &text) {
    if (it.type == PL_VAR_FLOAT) {
        return set_number(it.data->f, text, it.minimum.f, it.maximum.f);
    }
    if (it.type == PL_VAR_UINT) {
        return set_number(it.data->u, text, it.minimum.u, it.maximum.u);
    }
    Complaint complaint = set_number(it.data->i, text, it.minimum.i, it.maximum.i);
    if (!complaint || it.names == nullptr) {
        return complaint;
    }
    const std::vector<std::string_view> names(it.names, it.names + it.maximum.i + 1);
    const auto found = std::ranges::find(names, text);
    if (found == names.end()) {
        return not_allowed(text, printable(listed(names)));
    }
    it.data->i = static_cast<int>(found - names.begin());
    return std::nullopt;
}

} // namespace

ShaderProblems set_options(const Hooks &hooks, const std::string &options) {
    std::vector<std::string_view> known;
    for (const Hook &hook : hooks) {
        for (const pl_hook_par &parameter : hook.parameters()) {
            *parameter.data = parameter.initial;
            known.emplace_back(parameter.name);
        }
    }
    ShaderProblems problems;
    for (const auto &[name, value] : options_in(options)) {
        bool is_known = false;
        for (const Hook &hook : hooks) {
            const std::string &path = hook.source().path();
            const std::string prefix = std::filesystem::path(path).stem().string() + '/';
            for (const pl_hook_par &parameter : hook.parameters()) {
                if (name != parameter.name && name != prefix + parameter.name) {
                    continue;
                }
                is_known = true;
                if (const Complaint complaint = set_value(parameter, value)) {
                    problems.push_back({path, 0, printable(name) + ": " + *complaint});
                }
            }
        }
        if (!is_known) {
            problems.push_back(
                {.cause = "unknown shader option " + in_quotes(name) + hint_for(name, known)});
        }
    }
    return problems;
}

} // namespace wlfit::shader
