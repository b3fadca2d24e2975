#include "rules/config_toml.hpp"

#include "rules/setting_table.hpp"
#include "rules/toml_precheck.hpp"
#include "text/encoding.hpp"
#include "text/escape.hpp"
#include "text/glob.hpp"
#include "text/words.hpp"

#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

namespace wlfit {
namespace {

constexpr int64_t format_version = 1;

// Bounds the time that matching one hostile title against every rule can take.
constexpr size_t max_glob_search_length = size_t{32} * 1024;

// Bounds the time spent on finding syntax errors after the first.
constexpr size_t max_reparsed_bytes = 2 * max_config_bytes;

constexpr std::string_view top_keys[] = {"defaults", "rule", "version"};
constexpr std::string_view match_keys[] = {"app_id", "title", "output"};

int line_of(const toml::source_region &source) {
    return static_cast<int>(source.begin.line);
}

bool is_among(Names names, std::string_view key) {
    return std::find(names.begin(), names.end(), key) != names.end();
}

std::vector<std::string_view> with_setting_names(Names names) {
    std::vector<std::string_view> all(names.begin(), names.end());
    all.insert(all.end(), setting_names().begin(), setting_names().end());
    return all;
}

std::string cause_of(const toml::parse_error &error) {
    std::string cause = printable(error.description());
    // toml++ has escaped the character that it shows.
    for (size_t at = 0; (at = cause.find("\\\\", at)) != std::string::npos; ++at) {
        cause.erase(at, 1);
    }
    if (cause.find("redefine") != std::string::npos && cause.find("'rule'") != std::string::npos) {
        return "start every rule with [[rule]], in double brackets";
    }
    if (cause.find("escape sequence") != std::string::npos) {
        cause += "; to keep a backslash, use single quotes";
    }
    if (cause.starts_with("Error while parsing ")) {
        cause.replace(0, std::string_view("Error while parsing").size(), "bad");
    }
    return cause;
}

// Empties a line if that cannot change the meaning of the others.
bool drop_line(std::string &text, int line) {
    size_t start = 0;
    for (int skipped = 1; skipped < line && start < text.size(); ++skipped) {
        start = std::min(text.find('\n', start), text.size() - 1) + 1;
    }
    const std::string content = text.substr(start, text.find('\n', start) - start);
    const auto has = [&](const char *part) { return content.find(part) != std::string::npos; };
    if (!has("=") || content.find_first_of("[]{}") != std::string::npos || has("\"\"\"") ||
        has("'''")) {
        return false;
    }
    text.erase(start, content.size());
    return true;
}

// toml++ stops at its first error. To report more, drop that line and start again.
std::optional<toml::table> parse_toml(std::string text, Problems &problems) {
    for (size_t parsed = 0; parsed <= max_reparsed_bytes; parsed += text.size()) {
        if (auto problem = precheck_toml(text)) {
            problems.push_back(std::move(*problem));
        } else {
            try {
                return toml::parse(text);
            } catch (const toml::parse_error &error) {
                problems.push_back({line_of(error.source()), cause_of(error)});
            }
        }
        if (!drop_line(text, problems.back().line)) {
            break;
        }
    }
    return std::nullopt;
}

// A number, or an array of four, in the form that set_setting() reads.
std::optional<std::string> sides_as_text(const toml::node &node) {
    if (const auto *number = node.as_integer()) {
        return std::to_string(number->get());
    }
    const toml::array *sides = node.as_array();
    if (!sides || sides->size() != 4 || !sides->is_homogeneous(toml::node_type::integer)) {
        return std::nullopt;
    }
    std::string text;
    for (const toml::node &side : *sides) {
        text += (text.empty() ? "" : ",") + std::to_string(side.as_integer()->get());
    }
    return text;
}

// An array of texts, in the form that set_setting() reads.
std::optional<std::string> list_as_text(const toml::node &node) {
    const toml::array *items = node.as_array();
    if (!items) {
        return std::nullopt;
    }
    std::string text;
    for (const toml::node &item : *items) {
        const std::string each = item.value_exact<std::string>().value_or("");
        if (each.empty() || each.find(':') != std::string::npos) {
            return std::nullopt;
        }
        text += (text.empty() ? "" : ":") + each;
    }
    return text.empty() ? std::string(no_shader) : text;
}

// Empty if a setting of this form cannot have such a value.
std::optional<std::string> as_text(const toml::node &node, Setting::Form form) {
    if (const auto *text = node.as_string()) {
        return text->get();
    }
    if (const auto *flag = node.as_boolean(); flag && form == Setting::Form::boolean) {
        return flag->get() ? "true" : "false";
    }
    if (const auto number = node.value<double>(); number && form == Setting::Form::number) {
        return decimal(*number);
    }
    if (form == Setting::Form::list) {
        return list_as_text(node);
    }
    return form == Setting::Form::sides ? sides_as_text(node) : std::nullopt;
}

std::string form_to_use(const Setting &setting) {
    switch (setting.form) {
    case Setting::Form::sides:
        return "use one whole number, or four as [top, right, bottom, left]";
    case Setting::Form::list:
        return R"(use a name or a path in quotes, or several as ["one", "two"] with no ":" in them)";
    case Setting::Form::text:
        return "the value must be text in quotes; use " + setting.allowed;
    default:
        return "use " + setting.allowed;
    }
}

class Reader {
public:
    explicit Reader(Problems &problems) : problems_(problems), lines_dropped_(!problems.empty()) {}

    Config read(const toml::table &root) {
        if (const toml::node *version = root.get("version"); version && !read_version(*version)) {
            return {};
        }
        for (const auto &[key, node] : root) {
            if (key == "defaults") {
                read_defaults(node);
            } else if (key == "rule") {
                read_rules(node);
            } else if (key != "version") {
                report(key, misplaced_at_top(key, node));
            }
        }
        return std::move(config_);
    }

private:
    template <class Located> void report(const Located &where, std::string cause) {
        problems_.push_back({line_of(where.source()), std::move(cause)});
    }

    // False for a later format, whose other keys it would be misleading to judge.
    bool read_version(const toml::node &node) {
        int64_t version = node.value_exact<int64_t>().value_or(0);
        if (const auto *quoted = node.as_string()) {
            version = parse_digits(trimmed(quoted->get())).value_or(0);
        }
        if (version > format_version) {
            problems_.clear();
            report(node, "the file has format version " + std::to_string(version) +
                             ", but this wlfit reads only version 1; install a newer wlfit");
            return false;
        }
        if (version < 1) {
            report(node, "version: use the whole number 1");
        }
        return true;
    }

    static std::string misplaced_at_top(std::string_view key, const toml::node &node) {
        if (node.is_table() || node.is_array_of_tables()) {
            return unknown_name("table", key, Names(top_keys).first(2));
        }
        if (is_among(match_keys, key)) {
            return in_quotes(key) + " belongs under a [[rule]] line";
        }
        if (is_among(setting_names(), key)) {
            return in_quotes(key) + " belongs under a [defaults] or [[rule]] line";
        }
        auto known = with_setting_names(match_keys);
        known.emplace_back("version");
        return unknown_name("key", key, known);
    }

    void read_defaults(const toml::node &node) {
        const toml::table *table = node.as_table();
        if (!table) {
            report(node, "start the defaults with [defaults], in single brackets");
            return;
        }
        for (const auto &[key, value] : *table) {
            if (is_among(match_keys, key)) {
                report(key, in_quotes(key) + " belongs under a [[rule]] line, not [defaults]");
            } else {
                read_setting(config_.defaults, key, value, setting_names());
            }
        }
    }

    void read_rules(const toml::node &node) {
        const toml::array *rules = node.as_array();
        if (rules && (rules->empty() || rules->is_array_of_tables())) {
            for (const toml::node &rule : *rules) {
                read_rule(*rule.as_table());
            }
            return;
        }
        report(node, "start every rule with [[rule]], in double brackets");
        if (const toml::table *table = node.as_table()) {
            read_rule(*table);
        }
    }

    void read_rule(const toml::table &table) {
        Rule rule{.line = line_of(table.source())};
        // A match key that is misspelt or on a dropped line has a message already.
        bool tries_to_match = lines_dropped_;
        for (const auto &[key, value] : table) {
            if (key == "app_id") {
                rule.app_id = read_glob(key, value);
            } else if (key == "title") {
                rule.title = read_glob(key, value);
            } else if (key == "output") {
                rule.output = read_glob(key, value);
            } else {
                read_setting(rule.settings, key, value, rule_keys_);
            }
            tries_to_match =
                tries_to_match || (!is_among(setting_names(), key) &&
                                   is_among(match_keys, nearest_name(rule_keys_, key)));
        }
        if (!tries_to_match) {
            report(table, "this rule has no app_id, title or output to match on; move its settings "
                          "to [defaults], or add app_id = \"*\" to scale every window");
        }
        config_.rules.push_back(std::move(rule));
    }

    std::string read_glob(const toml::key &key, const toml::node &value) {
        const std::string name(key.str());
        if (!value.is_string()) {
            report(key, name + ": use one pattern in quotes, such as \"name*\"");
            return {};
        }
        const std::string &glob = value.as_string()->get();
        if (const Complaint complaint = check_glob(glob)) {
            report(key, name + ": " + *complaint);
        }
        const bool was_within_limit = search_length_ <= max_glob_search_length;
        search_length_ += glob_search_length(glob);
        if (was_within_limit && search_length_ > max_glob_search_length) {
            report(key, name + ": the file's patterns have more than " +
                            std::to_string(max_glob_search_length / 1024) +
                            " KiB after their first stars, which is too slow to match");
        }
        return glob;
    }

    void read_setting(Settings &settings, const toml::key &key, const toml::node &value,
                      Names known) {
        const std::string name(key.str());
        if (!is_among(setting_names(), name)) {
            report(key, name == "version" ? "\"version\" belongs above the first table"
                                          : unknown_name("key", name, known));
            return;
        }
        const Setting &setting = *find_setting(name);
        const std::optional<std::string> text = as_text(value, setting.form);
        if (!text) {
            report(key, name + ": " + form_to_use(setting));
        } else if (const Complaint complaint = set_setting(settings, name, *text)) {
            report(key, name + ": " + *complaint);
        }
    }

    Problems &problems_;
    const bool lines_dropped_;
    const std::vector<std::string_view> rule_keys_ = with_setting_names(match_keys);
    Config config_;
    size_t search_length_ = 0;
};

} // namespace

Config parse_config(std::string text, Problems &problems) {
    const auto root = parse_toml(std::move(text), problems);
    return root ? Reader(problems).read(*root) : Config{};
}

std::variant<Config, Problems> parse_config_bytes(std::string_view bytes) {
    if (bytes.size() > max_config_bytes) {
        const std::string limit = std::to_string(max_config_bytes / 1024);
        return Problems{{0, "larger than the limit of " + limit + " KiB"}};
    }
    Problems problems;
    Config config = parse_config(decode_text(bytes, problems), problems);
    if (problems.empty()) {
        return config;
    }
    std::stable_sort(problems.begin(), problems.end(),
                     [](const Problem &a, const Problem &b) { return a.line < b.line; });
    return problems;
}

std::map<std::string, LineRange> keys_of_rule(std::string text, int line) {
    Problems problems;
    const toml::table root = parse_toml(std::move(text), problems).value_or(toml::table{});
    std::map<std::string, LineRange> keys;
    const toml::array *rules = root["rule"].as_array();
    if (!rules) {
        return keys;
    }
    for (const toml::node &rule : *rules) {
        if (line_of(rule.source()) == line) {
            for (const auto &[key, value] : *rule.as_table()) {
                keys[std::string(key.str())] = {line_of(key.source()),
                                                static_cast<int>(value.source().end.line)};
            }
        }
    }
    return keys;
}

} // namespace wlfit
