#include "kiosk/flag_table.hpp"

#include <algorithm>
#include <charconv>

namespace wlfit::kiosk {
namespace {

template <class T> std::optional<T> parse_within(std::string_view text, T least, T most) {
    T value{};
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    const bool is_good = error == std::errc() && end == text.end();
    return is_good && value >= least && value <= most ? std::optional(value) : std::nullopt;
}

bool parse_output_size(Flags &flags, std::string_view text) {
    const size_t at = text.find('@');
    flags.output_size = parse_size(text.substr(0, at));
    flags.output_refresh = 0;
    if (at != std::string_view::npos) {
        std::string_view rate = text.substr(at + 1);
        rate.remove_suffix(rate.ends_with("Hz") ? 2 : 0);
        flags.output_refresh = static_cast<int>(parse_number(rate, 1, 1000).value_or(0) * 1000);
    }
    return flags.output_size && (at == std::string_view::npos || flags.output_refresh > 0);
}

bool parse_output_scale(Flags &flags, std::string_view text) {
    std::string digits(text);
    std::ranges::replace(digits, ',', '.');
    flags.output_scale = parse_number(digits, 0.25, 8);
    return flags.output_scale.has_value();
}

bool parse_output_transform(Flags &flags, std::string_view text) {
    constexpr std::string_view names[] = {"normal",  "90",         "180",         "270",
                                          "flipped", "flipped-90", "flipped-180", "flipped-270"};
    const auto *found = std::ranges::find(names, text == "0" ? "normal" : text);
    flags.output_transform = static_cast<int>(found - std::begin(names));
    return found != std::end(names);
}

bool parse_output(Flags &flags, std::string_view text) {
    flags.output = text;
    return !text.empty() &&
           std::ranges::all_of(text, [](char it) { return it > ' ' && it <= '~'; });
}

constexpr Flag table[] = {
    {"--headless", "", "run with no display and no GPU, even inside a desktop", "",
     [](Flags &flags, std::string_view) { return flags.is_headless = true; }},
    {"--output", "NAME", "use this output and leave the others off", R"(a name such as "HDMI-A-1")",
     parse_output},
    {"--mirror", "", "show the program on every output, fitted to each", "",
     [](Flags &flags, std::string_view) { return flags.mirrors = true; }},
    {"--output-scale", "S", "the output's scale", "a number from 0.25 to 8", parse_output_scale},
    {"--output-transform", "T", "how the output is turned, as in wlr-randr",
     "normal, 90, 180, 270, flipped, flipped-90, flipped-180 or flipped-270",
     parse_output_transform},
    {"--screen", "WxH", "the only monitor that the program sees; the picture is scaled from it",
     R"(WxH, such as "1280x720", with sides from 1 to 16384)",
     [](Flags &flags, std::string_view text) {
         flags.screen = parse_size(text);
         return flags.screen.has_value();
     }},
    {"--linger", "", "go on after the program has ended, while anything that it started lives", "",
     [](Flags &flags, std::string_view) { return flags.lingers = true; }},
    {"--output-size", "WxH", "the mode, the size when headless, or the window's first size",
     R"(WxH or WxH@Hz, such as "1280x720", with sides from 1 to 16384)", parse_output_size},
};

} // namespace

std::span<const Flag> flag_table() {
    return table;
}

const Flag *find_flag(std::string_view name) {
    for (const Flag &flag : table) {
        if (flag.name == name) {
            return &flag;
        }
    }
    return nullptr;
}

std::string flag_table_help() {
    constexpr size_t indent = 22;
    std::string help;
    for (const Flag &flag : table) {
        const std::string head = "  " + std::string(flag.name) + ' ' + std::string(flag.argument);
        help += head;
        help += head.size() < indent ? std::string(indent - head.size(), ' ')
                                     : '\n' + std::string(indent, ' ');
        help += std::string(flag.meaning) + '\n';
    }
    return help;
}

std::optional<Size> parse_size(std::string_view text) {
    for (const std::string_view cross : {"x", "X", "×"}) {
        if (const size_t at = text.find(cross); at != std::string_view::npos) {
            const auto width = parse_within(text.substr(0, at), 1, longest_side);
            const auto height = parse_within(text.substr(at + cross.size()), 1, longest_side);
            return width && height ? std::optional(Size{*width, *height}) : std::nullopt;
        }
    }
    return std::nullopt;
}

std::optional<double> parse_number(std::string_view text, double least, double most) {
    return parse_within(text, least, most);
}

} // namespace wlfit::kiosk
