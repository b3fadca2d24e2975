#include "text/words.hpp"

#include "text/escape.hpp"

#include <algorithm>
#include <charconv>
#include <vector>

namespace wlfit {
namespace {

// The last is a no-break space, which comes with text copied from a web page.
constexpr std::string_view blanks[] = {" ", "\t", "\r", "\n", "\u00a0"};

bool drop_leading_blank(std::string_view &text) {
    for (const std::string_view blank : blanks) {
        if (text.starts_with(blank)) {
            text.remove_prefix(blank.size());
            return true;
        }
    }
    return false;
}

bool drop_trailing_blank(std::string_view &text) {
    for (const std::string_view blank : blanks) {
        if (text.ends_with(blank)) {
            text.remove_suffix(blank.size());
            return true;
        }
    }
    return false;
}

// Counts insertions, deletions, replacements and swaps of neighbours.
size_t mistakes_between(const std::string &a, const std::string &b) {
    const size_t stride = b.size() + 1;
    std::vector<size_t> costs((a.size() + 1) * stride);
    const auto cost = [&](size_t i, size_t j) -> size_t & { return costs[i * stride + j]; };
    for (size_t i = 0; i <= a.size(); ++i) {
        for (size_t j = 0; j <= b.size(); ++j) {
            if (i == 0 || j == 0) {
                cost(i, j) = i + j;
                continue;
            }
            cost(i, j) = std::min({cost(i - 1, j) + 1, cost(i, j - 1) + 1,
                                   cost(i - 1, j - 1) + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost(i, j) = std::min(cost(i, j), cost(i - 2, j - 2) + 1);
            }
        }
    }
    return cost(a.size(), b.size());
}

} // namespace

std::string_view trimmed(std::string_view text) {
    while (drop_leading_blank(text) || drop_trailing_blank(text)) {
    }
    return text;
}

std::optional<int64_t> parse_digits(std::string_view text, int base) {
    uint32_t number = 0;
    const char *first = text.data();
    const char *end = first + text.size();
    const auto [stop, error] = std::from_chars(first, end, number, base);
    return error == std::errc{} && stop == end ? std::optional<int64_t>(number) : std::nullopt;
}

std::string decimal(double number) {
    char digits[400]; // no double needs more
    return {digits, std::to_chars(digits, std::end(digits), number, std::chars_format::fixed).ptr};
}

std::string normal_name(std::string_view text) {
    std::string name;
    for (text = trimmed(text); !text.empty();) {
        char letter = '-';
        if (!drop_leading_blank(text)) {
            letter = text[0] == '_' ? '-' : text[0];
            text.remove_prefix(1);
        }
        if (letter != '-' || !name.ends_with('-')) {
            name += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
        }
    }
    return name;
}

std::optional<size_t> find_name(Names names, std::string_view text) {
    const auto found = std::find(names.begin(), names.end(), normal_name(text));
    return found == names.end() ? std::nullopt : std::optional<size_t>(found - names.begin());
}

std::string_view nearest_name(Names names, std::string_view text) {
    constexpr size_t longest_compared = 64;
    const std::string typed = normal_name(text.substr(0, longest_compared));
    const auto distance = [&](std::string_view name) {
        const std::string known = normal_name(name);
        const size_t mistakes = mistakes_between(typed, known);
        // "aspect_ratio" and "back" are many letters from their keys, yet plainly mean them.
        const bool overlaps = typed.find(known) != std::string::npos ||
                              (typed.size() >= 3 && known.starts_with(typed));
        return overlaps ? std::min<size_t>(mistakes, 2) : mistakes;
    };
    return *std::min_element(names.begin(), names.end(),
                             [&](auto a, auto b) { return distance(a) < distance(b); });
}

std::string listed(Names names) {
    std::string list;
    for (size_t i = 0; i < names.size(); ++i) {
        list += i == 0 ? "" : i + 1 == names.size() ? " or " : ", ";
        list += names[i];
    }
    return list;
}

std::string unknown_name(std::string_view kind, std::string_view text, Names known) {
    return "unknown " + std::string(kind) + ' ' + in_quotes(text) + "; the nearest known one is " +
           in_quotes(nearest_name(known, text));
}

std::string not_allowed(std::string_view text, std::string_view allowed) {
    return in_quotes(text) + " is not allowed; use " + std::string(allowed);
}

std::string help_paragraph(std::string_view heading, std::string_view text) {
    constexpr size_t indent = 22;
    constexpr size_t columns = 80;
    std::string paragraph;
    std::string line = "  " + std::string(heading);
    while (!text.empty()) {
        const size_t room = columns - indent;
        const size_t length = text.size() <= room ? text.size() : text.rfind(' ', room);
        line.resize(indent, ' ');
        paragraph += line.append(text.substr(0, length)) + '\n';
        text = trimmed(text.substr(std::min(length, text.size())));
        line.clear();
    }
    return paragraph;
}

} // namespace wlfit
