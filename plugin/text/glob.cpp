#include "text/glob.hpp"

#include "text/escape.hpp"
#include "text/utf8.hpp"

#include <algorithm>
#include <vector>

namespace wlfit {
namespace {

struct Range {
    char32_t first;
    char32_t last;

    bool contains(char32_t code) const { return code >= first && code <= last; }
};

// A star, or a set that matches one character. `?` is the negation of the empty set.
struct Token {
    bool star = false;
    bool negated = false;
    std::vector<Range> ranges;
};

struct Pattern {
    std::vector<Token> tokens;
    const char *flaw = nullptr;
};

std::u32string decoded(std::string_view text) {
    std::u32string codes;
    while (!text.empty()) {
        codes += take_character(text).code.value_or(replacement_character);
    }
    return codes;
}

char32_t in_other_case(char32_t code) {
    return Range{'a', 'z'}.contains(code | 0x20) ? code ^ 0x20 : code;
}

// Reads what follows a `[`. Returns false, having taken nothing, if the set is never closed.
bool take_set(std::u32string_view &rest, Pattern &pattern) {
    const bool negated = rest.starts_with('!') || rest.starts_with('^');
    const size_t start = negated ? 1 : 0;
    // A `]` in first place is a member.
    const size_t end = rest.find(']', start + 1);
    if (end == std::u32string_view::npos) {
        pattern.flaw = "has a [ that is never closed; write [[] to match the bracket itself";
        return false;
    }
    std::u32string_view members = rest.substr(start, end - start);
    if (members.find(U"[:") != std::u32string_view::npos && members.ends_with(':')) {
        pattern.flaw = "has a named class; list the characters instead, as in [0-9]";
    }
    Token set{.negated = negated};
    while (!members.empty()) {
        const size_t length = members.size() >= 3 && members[1] == '-' ? 3 : 1;
        set.ranges.push_back({members[0], members[length - 1]});
        if (members[0] > members[length - 1]) {
            pattern.flaw = "has a range that runs backwards; put a plain - last in its set";
        }
        members.remove_prefix(length);
    }
    pattern.tokens.push_back(std::move(set));
    rest.remove_prefix(end + 1);
    return true;
}

Pattern parse(std::string_view glob) {
    const std::u32string codes = decoded(glob);
    Pattern pattern;
    bool sets_can_close = true; // spares a run of open brackets one search each
    for (std::u32string_view rest = codes; !rest.empty();) {
        const char32_t code = rest[0];
        rest.remove_prefix(1);
        if (code == '[' && sets_can_close) {
            sets_can_close = take_set(rest, pattern);
            if (sets_can_close) {
                continue;
            }
        }
        if (code == '*') {
            pattern.tokens.push_back({.star = true});
        } else if (code == '?') {
            pattern.tokens.push_back({.negated = true});
        } else {
            pattern.tokens.push_back({.ranges = {{code, code}}});
        }
    }
    return pattern;
}

bool accepts(const Token &set, char32_t code, LetterCase letter_case) {
    const char32_t twin = letter_case == LetterCase::ignored ? in_other_case(code) : code;
    for (const Range &range : set.ranges) {
        if (range.contains(code) || range.contains(twin)) {
            return !set.negated;
        }
    }
    return set.negated;
}

} // namespace

GlobSubject::GlobSubject(std::string_view text, LetterCase letter_case)
    : text_(decoded(text)), letter_case_(letter_case) {}

// On a mismatch only the latest star takes one more character: whatever an earlier star could
// gain by growing, the latest gains too. So there is no recursion and no exponential case.
bool GlobSubject::matches(std::string_view glob) const {
    const std::vector<Token> tokens = parse(glob).tokens;
    size_t next = 0;
    size_t after_star = 0; // 0 until there is one
    size_t star_end = 0;
    for (size_t at = 0; at < text_.size();) {
        if (next < tokens.size() && tokens[next].star) {
            after_star = ++next;
            star_end = at;
        } else if (next < tokens.size() && accepts(tokens[next], text_[at], letter_case_)) {
            ++next;
            ++at;
        } else if (after_star != 0) {
            next = after_star;
            at = ++star_end;
        } else {
            return false;
        }
    }
    while (next < tokens.size() && tokens[next].star) {
        ++next;
    }
    return next == tokens.size();
}

size_t glob_search_length(std::string_view glob) {
    const size_t star = glob.find('*');
    return star == std::string_view::npos ? 0 : glob.size() - star - 1;
}

Complaint check_glob(std::string_view glob) {
    const char *flaw = parse(glob).flaw;
    return flaw ? Complaint(in_quotes(glob) + ' ' + flaw) : std::nullopt;
}

std::string literal_glob(std::string_view text) {
    std::string glob;
    for (const char byte : text) {
        const bool is_special = byte == '*' || byte == '?' || byte == '[';
        glob += is_special ? std::string{'[', byte, ']'} : std::string{byte};
    }
    return glob;
}

bool is_literal_glob(std::string_view glob) {
    return std::ranges::all_of(parse(glob).tokens, [](const Token &token) {
        return !token.negated && token.ranges.size() == 1 &&
               token.ranges[0].first == token.ranges[0].last;
    });
}

} // namespace wlfit
