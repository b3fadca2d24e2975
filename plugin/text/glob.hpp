// Patterns with * ? and [...]. Not fnmatch(), whose answers depend on the compositor's locale.
#pragma once

#include "text/problem.hpp"

#include <string_view>

namespace wlfit {

enum class LetterCase { exact, ignored }; // ignored for A to Z only

// Text to match, decoded once for any number of globs. A bad byte is one character.
class GlobSubject {
public:
    GlobSubject(std::string_view text, LetterCase letter_case);

    // Takes at most the text's length times glob_search_length() steps, plus the glob's length.
    bool matches(std::string_view glob) const;

private:
    std::u32string text_;
    LetterCase letter_case_;
};

// The bytes after the first star: the part that may be tried at every place in a text.
size_t glob_search_length(std::string_view glob);

// Every glob can be matched. This finds those that cannot mean what their author thought.
Complaint check_glob(std::string_view glob);

// The glob that has each character of the text stand for itself.
std::string literal_glob(std::string_view text);
// Whether it has no wildcard, and no set of more than one character.
bool is_literal_glob(std::string_view glob);

} // namespace wlfit
