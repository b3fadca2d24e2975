#include "rules/config_write.hpp"

#include "rules/config_toml.hpp"
#include "rules/setting_table.hpp"
#include "text/escape.hpp"
#include "text/glob.hpp"
#include "text/lines.hpp"

namespace wlfit {
namespace {

// The comment tells our rules from the user's.
constexpr std::string_view saved_header = "[[rule]] # saved by wlfitctl";

struct AsText {
    std::string operator()(std::monostate /*nothing*/) const { return {}; }
    std::string operator()(bool value) const { return value ? "true" : "false"; }
    std::string operator()(const std::string &value) const { return value; }
    std::string operator()(double value) const { return decimal(value); }
    std::string operator()(LayoutSize value) const {
        return std::to_string(value.width) + 'x' + std::to_string(value.height);
    }
    std::string operator()(const Margins &value) const {
        return std::to_string(value.top) + ", " + std::to_string(value.right) + ", " +
               std::to_string(value.bottom) + ", " + std::to_string(value.left);
    }
};

bool has(const Settings &settings, const Setting &setting) {
    return !std::holds_alternative<std::monostate>(setting.field.value(settings));
}

std::string line_for(const Setting &setting, const Settings &settings) {
    const SettingValue value = setting.field.value(settings);
    const std::string text = std::visit(AsText{}, value);
    const std::string key = std::string(setting.name) + " = ";
    if (std::holds_alternative<Margins>(value)) {
        return key + '[' + text + ']';
    }
    const bool is_bare =
        std::holds_alternative<bool>(value) || std::holds_alternative<double>(value);
    return key + (is_bare ? text : toml_string(text));
}

const Rule *saved_before(const Config &config, const TextLines &file, const std::string &app_id) {
    const auto is_it = [&](const Rule &rule) {
        return rule.app_id && !rule.title && !rule.output && is_literal_glob(*rule.app_id) &&
               glob_matches(*rule.app_id, app_id) &&
               trimmed(file.text_of(rule.line)) == saved_header;
    };
    const auto found = std::find_if(config.rules.rbegin(), config.rules.rend(), is_it);
    return found != config.rules.rend() ? &*found : nullptr;
}

void add_rule(TextLines &file, const std::string &app_id, const Settings &settings) {
    std::string rule =
        file.encoded(saved_header) + file.encoded("app_id = " + toml_string(literal_glob(app_id)));
    for (const Setting &setting : setting_table()) {
        rule += has(settings, setting) ? file.encoded(line_for(setting, settings)) : "";
    }
    file.add_paragraph(rule);
}

// The comment on each of these lines, or nothing, with the blanks before it.
std::vector<std::string> comments_in(const TextLines &file, LineRange range) {
    std::vector<std::string> comments;
    char quote = 0; // no setting's name or value holds one
    for (int number = range.first; number <= range.last; ++number) {
        std::string line = file.text_of(number);
        line.resize(std::min(line.find('\n'), line.size()));
        size_t at = 0;
        for (; at < line.size() && (quote != 0 || line[at] != '#'); ++at) {
            if (line[at] == quote) {
                quote = 0;
            } else if (quote == 0 && (line[at] == '"' || line[at] == '\'')) {
                quote = line[at];
            }
        }
        const size_t start = line.substr(0, at).find_last_not_of(" \t") + 1;
        comments.push_back(at < line.size() ? line.substr(start) : "");
    }
    return comments;
}

// The last line's comment stays at the end, and the others get lines of their own.
void replace_key(TextLines &file, LineRange range, const std::string &line) {
    std::vector<std::string> lines = comments_in(file, range);
    lines.back().insert(0, line);
    std::string all;
    for (const std::string &each : lines) {
        all += each.empty() ? "" : file.encoded(each);
    }
    file.replace(range, all);
}

// Key by key, so that whatever the user has added to the rule stays.
void change_rule(TextLines &file, const Rule &rule, const Settings &settings,
                 const Settings &from_later_rules) {
    const auto keys = keys_of_rule(file.text(), rule.line);
    const bool moves = std::ranges::any_of(setting_table(), [&](const Setting &setting) {
        return has(settings, setting) && has(from_later_rules, setting);
    });
    int last = rule.line;
    for (const auto &[name, lines] : keys) {
        last = std::max(last, lines.last);
    }
    std::string added;
    for (const Setting &setting : setting_table()) {
        const auto old = keys.find(std::string(setting.name));
        const std::string line = has(settings, setting) ? line_for(setting, settings) : "";
        if (old == keys.end()) {
            added += line.empty() ? "" : file.encoded(line);
        } else if (line.empty()
                       ? moves && has(from_later_rules, setting)
                       : setting.field.value(settings) != setting.field.value(rule.settings)) {
            replace_key(file, old->second, line);
        }
    }
    file.add_after(last, added);
    if (moves) {
        file.add_paragraph(file.replace({rule.line, last}, ""));
    }
}

} // namespace

std::vector<std::pair<std::string, std::string>> settings_as_text(const Settings &settings) {
    std::vector<std::pair<std::string, std::string>> all;
    for (const Setting &setting : setting_table()) {
        if (has(settings, setting)) {
            all.emplace_back(setting.name, std::visit(AsText{}, setting.field.value(settings)));
        }
    }
    return all;
}

std::variant<std::string, Problem> save_rule(std::string_view bytes, const Identity &window,
                                             const Settings &settings) {
    const auto before = parse_config_bytes(bytes);
    if (const auto *problems = std::get_if<Problems>(&before)) {
        return problems->front();
    }
    const auto &config = std::get<Config>(before);
    TextLines file(bytes);
    if (const Rule *rule = saved_before(config, file, window.app_id)) {
        const Config later{.rules = {rule + 1, config.rules.data() + config.rules.size()}};
        change_rule(file, *rule, settings, later.match(window).value_or(RuleMatch{}).settings);
    } else {
        add_rule(file, window.app_id, settings);
    }

    std::string saved = file.bytes();
    const auto after = parse_config_bytes(saved);
    if (const auto *problems = std::get_if<Problems>(&after)) {
        return Problem{0, "one more rule would break it: " + problems->front().cause};
    }
    return saved;
}

} // namespace wlfit
