#include "ctl/answer.hpp"

#include "ctl/info.hpp"
#include "ctl/json.hpp"
#include "rules/config.hpp"
#include "rules/setting_table.hpp"

namespace wlfit::ctl {
namespace {

// As NAME=VALUE, those that have no row of their own and are not at their defaults.
std::string other_settings(json_object *window) {
    std::string words;
    for (const Setting &setting : setting_table()) {
        const std::string name(setting.name);
        json_object *json = member(window, name.c_str());
        if (json == nullptr || name == "mode" || name == "gravity" || name == "filter" ||
            name == "background") {
            continue;
        }
        const std::string value = setting.form == Setting::Form::sides
                                      ? text(json, "top") + ',' + text(json, "right") + ',' +
                                            text(json, "bottom") + ',' + text(json, "left")
                                      : printable(raw(json));
        Settings settings = default_settings();
        if (!setting.field.parse(settings, value) || settings != default_settings()) {
            words.append(words.empty() ? "" : " ").append(name).append("=").append(value);
        }
    }
    return words;
}

// As "zoom: rule".
std::string sources_of_settings(json_object *window) {
    std::string words;
    for (const Setting &setting : setting_table()) {
        const std::string name(setting.name);
        if (const std::string source = text(member(window, "set_by"), name.c_str());
            !source.empty()) {
            words.append(words.empty() ? "" : ", ").append(name).append(": ").append(source);
        }
    }
    return words;
}

std::string factor_of(json_object *factor) {
    const std::string across = text(factor, "x");
    return across == text(factor, "y") ? across
                                       : across + " across, " + text(factor, "y") + " down";
}

std::vector<std::string> shader_problems_of(json_object *window) {
    std::vector<std::string> lines;
    for (json_object *problem : items(member(member(window, "shader_status"), "problems"))) {
        std::string place = text(problem, "file");
        if (const std::string line = text(problem, "line"); !line.empty()) {
            place += ':' + line;
        }
        lines.push_back(place + (place.empty() ? "" : ": ") +
                        without_controls(raw(member(problem, "cause"))));
    }
    return lines;
}

std::string shader_state_of(json_object *window) {
    return text(member(window, "shader_status"), "state");
}

std::string block_of(json_object *window) {
    std::string block =
        "window " + text(window, "id") + (is_set(window, "focused") ? " (focused)\n" : "\n");
    block += row("app id", text(window, "app_id"));
    block += row("title", text(window, "title"));
    block += row("output", text(window, "output"));
    std::string mode = text(window, "mode");
    if (is_set(window, "scaled")) {
        block += row("source", size_of(member(window, "source")));
        block += row("target", rect_of(member(window, "target")));
        block += row("content", rect_of(member(window, "content")));
        block += row("factor", factor_of(member(window, "factor")));
        mode += ", gravity " + text(window, "gravity") + ", filter " + text(window, "filter") +
                ", background " + text(window, "background");
    }
    if (json_object *pinned = member(window, "pinned_size")) {
        block += row("pinned", size_of(pinned));
    }
    block += row("mode", mode);
    if (const std::string why = text(window, "filter_fallback"); !why.empty()) {
        block += row("filter", "drawn with a simpler one, because " + why);
    }
    if (const std::string state = shader_state_of(window); !state.empty()) {
        block += row("shader", state);
    }
    for (const std::string &problem : shader_problems_of(window)) {
        block += row("", problem);
    }
    if (const std::string others = other_settings(window); !others.empty()) {
        block += row("settings", others);
    }
    if (const std::string sources = sources_of_settings(window); !sources.empty()) {
        block += row("set by", sources);
    }
    const std::string line = text(window, "rule_line");
    block += row("chosen by", text(window, "chosen_by") +
                                  (line.empty() ? "" : " (the rule at line " + line + " matches)"));
    block += row("why", text(window, "why"));
    for (json_object *surface : items(member(window, "surfaces"))) {
        const std::string why = text(surface, "why");
        block += row("shown", text(surface, "role") + ": " + text(surface, "shown") +
                                  (why.empty() ? "" : " (" + why + ")"));
    }
    return block;
}

std::string line_of(json_object *window) {
    const std::string app_id = text(window, "app_id");
    const std::string name = app_id.empty() ? "window " + text(window, "id") : app_id;
    if (!is_set(window, "scaled")) {
        return name + ": not scaled\n";
    }
    const std::string shader = shader_state_of(window);
    return name + ": " + text(window, "mode") + ", " + size_of(member(window, "source")) + " to " +
           size_of(member(window, "content")) + (shader.empty() ? "" : ", shader " + shader) + '\n';
}

} // namespace

Answer::Answer(json_object *object) : object_(object, json_object_put) {}

Answer Answer::parse(const std::string &json) {
    Answer answer(json_tokener_parse(json.c_str()));
    json_object *info = member(answer.object_.get(), "info");
    if (json_object_is_type(info, json_type_object)) {
        json_object_object_add(info, "wlfitctl", json_object_new_string(WLFIT_VERSION));
    } else if (answer.errors().empty() &&
               !json_object_is_type(member(answer.object_.get(), "windows"), json_type_array)) {
        throw std::runtime_error("cannot read the compositor's answer");
    }
    return answer;
}

Answer Answer::failure(const std::string &line) {
    Answer answer(json_object_new_object());
    json_object *lines = json_object_new_array();
    json_object_array_add(lines, json_object_new_string(line.c_str()));
    json_object_object_add(answer.object_.get(), "errors", lines);
    return answer;
}

void Answer::keep_chosen(const Command &command) {
    if (command.id == 0 && !command.app_id) {
        return;
    }
    json_object *array = member(object_.get(), "windows");
    const std::vector<json_object *> windows = items(array);
    for (size_t index = windows.size(); index-- > 0;) {
        json_object *window = windows[index];
        if (command.app_id ? !glob_matches(*command.app_id, raw(member(window, "app_id")))
                           : json_object_get_int64(member(window, "id")) != command.id) {
            json_object_array_del_idx(array, index, 1);
        }
    }
    if (items(array).empty()) {
        throw std::runtime_error(command.app_id
                                     ? "no window's app id matches " + in_quotes(*command.app_id)
                                     : "no window has id " + std::to_string(command.id));
    }
}

void Answer::keep_shaded_by(const Settings &launch) {
    json_object *array = member(object_.get(), "windows");
    const std::vector<json_object *> windows = items(array);
    for (size_t index = windows.size(); index-- > 0;) {
        json_object *window = windows[index];
        const auto agrees = [&](const char *name, const std::optional<std::string> &value) {
            return !value || (text(member(window, "set_by"), name) == "run" &&
                              raw(member(window, name)) == value);
        };
        const std::string state = shader_state_of(window);
        if (state.empty() || state == "starting" || !agrees("shader", launch.shader) ||
            !agrees("shader_options", launch.shader_options)) {
            json_object_array_del_idx(array, index, 1);
        }
    }
}

bool Answer::has_windows() const {
    return !items(member(object_.get(), "windows")).empty();
}

Changes Answer::changes() const {
    Changes changes{raw(member(object_.get(), "config_file"))};
    for (json_object *window : items(member(object_.get(), "windows"))) {
        const auto name = [&](const char *key) { return raw(member(window, key)); };
        ChangedWindow changed{text(window, "id"),
                              {name("app_id"), name("title"), name("output")},
                              name("kind") == "layer"};
        json_object *set = member(window, "set");
        for (auto at = json_object_iter_begin(set), end = json_object_iter_end(set);
             json_object_iter_equal(&at, &end) == 0; json_object_iter_next(&at)) {
            if (const Complaint complaint =
                    set_setting(changed.settings, json_object_iter_peek_name(&at),
                                raw(json_object_iter_peek_value(&at)))) {
                throw std::runtime_error("the compositor has another wlfit: " + *complaint);
            }
        }
        changes.windows.push_back(std::move(changed));
    }
    return changes;
}

std::vector<std::string> Answer::lines_at(const char *key) const {
    std::vector<std::string> lines;
    for (json_object *error : items(member(object_.get(), key))) {
        lines.push_back(without_controls(raw(error)));
    }
    return lines;
}

std::vector<std::string> Answer::shader_problems() const {
    std::vector<std::string> lines;
    for (json_object *window : items(member(object_.get(), "windows"))) {
        for (std::string &line : shader_problems_of(window)) {
            if (std::ranges::count(lines, line) == 0) {
                lines.push_back(std::move(line));
            }
        }
    }
    return lines;
}

bool Answer::has_failed_shader() const {
    return std::ranges::count(items(member(object_.get(), "windows")), "failed", shader_state_of) >
           0;
}

std::string Answer::as_json() const {
    return without_controls(json_object_to_json_string_ext(
               object_.get(), JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE)) +
           '\n';
}

std::string Answer::as_blocks() const {
    if (json_object *info = member(object_.get(), "info")) {
        return info_as_blocks(info);
    }
    std::string blocks;
    for (json_object *window : items(member(object_.get(), "windows"))) {
        blocks += (blocks.empty() ? "" : "\n") + block_of(window);
    }
    return blocks.empty() ? "no windows\n" : blocks;
}

std::string Answer::as_lines() const {
    std::string lines;
    for (json_object *window : items(member(object_.get(), "windows"))) {
        lines += line_of(window);
    }
    return lines;
}

} // namespace wlfit::ctl
