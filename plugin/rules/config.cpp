#include "rules/config.hpp"

#include "text/glob.hpp"

namespace wlfit {

std::optional<RuleMatch> Config::match(const Identity &identity) const {
    const GlobSubject app_id(identity.app_id, LetterCase::ignored);
    const GlobSubject title(identity.title, LetterCase::exact);
    const GlobSubject output(identity.output, LetterCase::exact);
    const auto admits = [](const std::optional<std::string> &glob, const GlobSubject &subject) {
        return !glob || subject.matches(*glob);
    };
    std::optional<RuleMatch> result;
    for (const Rule &rule : rules) {
        if (admits(rule.output, output) && admits(rule.app_id, app_id) &&
            admits(rule.title, title)) {
            const RuleMatch earlier = result.value_or(RuleMatch{});
            const bool mode_is_earlier = earlier.settings.mode && !rule.settings.mode;
            result = {rule.settings.over(earlier.settings),
                      mode_is_earlier ? earlier.line : rule.line, earlier.by_title || rule.title};
        }
    }
    return result;
}

bool glob_matches(const std::string &glob, const std::string &text) {
    return GlobSubject(text, LetterCase::ignored).matches(glob);
}

} // namespace wlfit
