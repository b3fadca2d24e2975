#include "rules/toml_precheck.hpp"

#include "text/escape.hpp"
#include "text/utf8.hpp"
#include "text/words.hpp"

#include <algorithm>

namespace wlfit {
namespace {

// A valid file needs three levels, and one dot for each key of [defaults].
constexpr size_t max_nesting = 8;
constexpr int max_key_dots = 100;

constexpr size_t npos = std::string_view::npos;

bool is_ascii(char byte) {
    return (byte & 0x80) == 0;
}

bool is_quote(char letter) {
    return letter == '"' || letter == '\'';
}

bool is_key_letter(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
           (letter >= '0' && letter <= '9') || letter == '_' || letter == '-';
}

bool is_number_or_boolean(std::string_view word) {
    if (word == "true" || word == "false") {
        return true;
    }
    word.remove_prefix(word.starts_with('+') || word.starts_with('-') ? 1 : 0);
    const bool leading_zero = word.size() > 1 && word[0] == '0' && word[1] != '.';
    return !word.empty() && word[0] != '_' && word[0] != '.' && !leading_zero &&
           word.find_first_not_of("0123456789_.") == npos;
}

class Precheck {
public:
    explicit Precheck(std::string &text) : text_(text) {}

    std::optional<Problem> first_problem() {
        while (at_ < text_.size()) {
            const size_t start = at_;
            if (Complaint complaint = take_token()) {
                const std::string_view before = std::string_view(text_).substr(0, start);
                const auto breaks = std::count(before.begin(), before.end(), '\n');
                return Problem{static_cast<int>(breaks) + 1, std::move(*complaint)};
            }
        }
        return std::nullopt;
    }

private:
    enum class Place { line_start, header_start, key, value, after_value };

    std::string_view rest() const { return std::string_view(text_).substr(at_); }
    std::string_view up_to(std::string_view stops) const {
        return rest().substr(0, rest().find_first_of(stops));
    }
    bool in_array() const { return open_.ends_with('['); }

    Complaint take_token() {
        const std::string_view next = first_character(rest()).bytes;
        if (next == " " || next == "\t" || next == "\u00a0" || next == "\ufeff") {
            text_.replace(at_, next.size(), next.size(), ' ');
            at_ += next.size();
            return std::nullopt;
        }
        if (place_ == Place::header_start && !is_key_letter(next[0]) && !is_quote(next[0])) {
            return "a table needs a name; write [defaults] or [[rule]]";
        }
        if (next == "#") {
            return take_comment();
        }
        if (next == "\n") {
            place_ = open_.empty() ? Place::line_start : place_;
            ++at_;
            return std::nullopt;
        }
        if (is_quote(next[0])) {
            place_ = place_ >= Place::value ? Place::after_value : Place::key;
            return take_string();
        }
        if (place_ == Place::line_start && next == "[") {
            at_ += rest().starts_with("[[") ? 2 : 1;
            place_ = Place::header_start;
            return std::nullopt;
        }
        if (!open_.empty() && (next == "," || next == "]" || next == "}")) {
            return take_separator(next[0]);
        }
        return place_ == Place::value ? take_value() : take_key_part(next);
    }

    Complaint take_comment() {
        if (place_ == Place::value && !in_array()) {
            const std::string_view word = up_to(" \t\n");
            if (word.size() > 1 && word.find_first_not_of("0123456789abcdefABCDEF", 1) == npos) {
                return "without quotes, # starts a comment; write " + in_quotes(word);
            }
        }
        at_ += up_to("\n").size();
        return std::nullopt;
    }

    Complaint take_string() {
        const char quote = text_[at_];
        const bool multiline = rest().starts_with(std::string(3, quote));
        const std::string end(multiline ? 3 : 1, quote);
        bool joins_lines = false;
        for (at_ += end.size(); at_ < text_.size() && (multiline || text_[at_] != '\n'); ++at_) {
            if (rest().starts_with(end)) {
                // Up to two quotes may stand just inside the closing three.
                const std::string_view closing = rest().substr(0, multiline ? 5 : 1);
                at_ += std::min(closing.find_first_not_of(quote), closing.size());
                return std::nullopt;
            }
            if (joins_lines && !is_ascii(text_[at_])) {
                return "only ASCII may follow a backslash that joins lines; write one line";
            }
            if (quote == '"' && text_[at_] == '\\') {
                const char escaped = text_[at_ + 1];
                joins_lines = joins_lines || (multiline && (escaped <= ' ' || !is_ascii(escaped)));
                at_ += escaped == '"' || escaped == '\\' ? 1 : 0;
            }
        }
        return "the closing " + end + " is missing";
    }

    Complaint take_separator(char separator) {
        if (separator == ',') {
            place_ = in_array() ? Place::value : Place::key;
        } else if (in_array() == (separator == ']')) {
            open_.pop_back();
            place_ = Place::after_value;
        } else {
            return std::string("a ") + open_.back() + " is closed by " + separator;
        }
        ++at_;
        return std::nullopt;
    }

    Complaint take_value() {
        if (text_[at_] == '[' || text_[at_] == '{') {
            open_ += text_[at_++];
            place_ = in_array() ? Place::value : Place::key;
            return open_.size() > max_nesting ? Complaint("brackets are nested too deeply")
                                              : std::nullopt;
        }
        // Outside brackets, take the whole line: 1280 x 720 and 1,2,3,4 are each one value.
        const std::string_view word = trimmed(up_to(open_.empty() ? "#\n" : "#\n,]}"));
        if (word.starts_with("“") || word.starts_with("‘") || word.starts_with("„")) {
            return in_quotes(word) + " has curly quotes; use straight ones";
        }
        if (!is_number_or_boolean(word)) {
            return "this value needs quotes; write " + in_quotes(word);
        }
        at_ += word.size();
        place_ = Place::after_value;
        return std::nullopt;
    }

    Complaint take_key_part(std::string_view next) {
        if (place_ == Place::after_value) {
            return "unexpected " + in_quotes(trimmed(up_to("\n"))) + " after a value" +
                   (open_.empty() ? "" : "; a comma or a closing bracket is missing");
        }
        if (next == "." && ++key_dots_ > max_key_dots) {
            return "too many dotted keys; put plain keys under [defaults] or [[rule]]";
        }
        if (!is_key_letter(next[0]) && next != "." && next != "=" && next != "]") {
            return "unexpected " + in_quotes(next) +
                   "; a line holds key = \"value\", [defaults], [[rule]] or a # comment";
        }
        place_ = next == "=" ? Place::value : Place::key;
        ++at_;
        return std::nullopt;
    }

    std::string &text_;
    size_t at_ = 0;
    Place place_ = Place::line_start;
    std::string open_; // the brackets of unfinished arrays and inline tables
    int key_dots_ = 0;
};

} // namespace

std::optional<Problem> precheck_toml(std::string &text) {
    return Precheck(text).first_problem();
}

} // namespace wlfit
