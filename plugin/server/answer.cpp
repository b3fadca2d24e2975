#include "server/answer.hpp"

#include "rules/config_write.hpp"
#include "rules/setting_table.hpp"
#include "server/json.hpp"

namespace wlfit {
namespace {

using namespace json;

Json rect(const PixelRect &value) {
    return Object()
        .with("x", number(value.x))
        .with("y", number(value.y))
        .with("width", number(value.width))
        .with("height", number(value.height))
        .done();
}

struct ToJson {
    Json operator()(std::monostate /*nothing*/) const { return nullptr; }
    Json operator()(bool value) const { return flag(value); }
    Json operator()(const std::string &value) const { return text(value); }
    Json operator()(LayoutSize value) const { return size(value); }
    Json operator()(double value) const { return fraction(value); }
    Json operator()(const Margins &value) const {
        return Object()
            .with("top", number(value.top))
            .with("right", number(value.right))
            .with("bottom", number(value.bottom))
            .with("left", number(value.left))
            .done();
    }
};

// Output pixels to one pixel of the source, along each of the output's axes.
Json factor(const Fit &fit) {
    const auto source = fractional(turned(fit.source, fit.style.rotation));
    const auto content = fractional(fit.mapping.content.size());
    return Object()
        .with("x", ToJson{}(content.width / source.width))
        .with("y", ToJson{}(content.height / source.height))
        .done();
}

Json surface(const SurfaceDescription &value) {
    return Object()
        .with("role", text(value.role))
        .with("shown", text(value.shown))
        .with("why", text(value.why))
        .done();
}

Json shader_problem(const ShaderProblem &problem) {
    return Object()
        .with("file", problem.file.empty() ? nullptr : text(problem.file))
        .with("line", problem.line != 0 ? number(problem.line) : nullptr)
        .with("cause", text(problem.cause))
        .done();
}

Json shader_status(const ShaderStatus &status) {
    return Object()
        .with("state", text(name_of(status.state)))
        .with("pictures", number(status.pictures))
        .with("problems", array(status.problems, shader_problem))
        .done();
}

Json sources(const std::vector<SettingSource> &all) {
    Object object;
    for (const SettingSource &source : all) {
        object.with(std::string(source.name).c_str(), text(source.set_by));
    }
    return object.done();
}

Json window(const ListedWindow &listed) {
    const Description &it = listed.description;
    const std::optional<Fit> &fit = it.fit;
    Object object;
    object.with("id", number(it.id))
        .with("kind", text(it.kind))
        .with("app_id", text(it.identity.app_id))
        .with("title", text(it.identity.title))
        .with("output", text(it.identity.output))
        .with("focused", flag(listed.focused))
        .with("scaled", flag(fit.has_value()))
        .with("chosen_by", text(it.chosen_by))
        .with("rule_line", it.rule_line != 0 ? number(it.rule_line) : nullptr);
    for (const Setting &setting : setting_table()) {
        object.with(std::string(setting.json_key).c_str(),
                    std::visit(ToJson{}, setting.field.value(it.settings)));
    }
    return object.with("set_by", sources(it.set_by))
        .with("source", fit ? size(fit->source) : nullptr)
        .with("target", fit ? rect(it.target) : nullptr)
        .with("content", fit ? rect(fit->mapping.content) : nullptr)
        .with("factor", fit ? factor(*fit) : nullptr)
        .with("filter_fallback", it.filter_fallback != nullptr ? text(it.filter_fallback) : nullptr)
        .with("shader_status", it.shader ? shader_status(*it.shader) : nullptr)
        .with("why", text(it.why))
        .with("surfaces", array(it.surfaces, surface))
        .done();
}

// A path or a value must arrive whole, even if it is not UTF-8.
Json bytes(const std::string &value) {
    return Json{or_throw(json_object_new_string(value.c_str()))};
}

Json changed_window(const ListedWindow &listed) {
    Object set;
    for (const auto &[name, value] : settings_as_text(listed.set)) {
        set.with(name.c_str(), bytes(value));
    }
    Json object = window(listed);
    json_object_object_add(object.get(), "set", set.done().release());
    return object;
}

} // namespace

std::string windows_as_json(const std::vector<ListedWindow> &windows,
                            const std::vector<std::string> &config_errors) {
    Object answer;
    answer.with("windows", array(windows, window));
    if (!config_errors.empty()) {
        answer.with("config_errors", array(config_errors, text));
    }
    return serialized(answer);
}

std::string changes_as_json(const std::vector<ListedWindow> &windows,
                            const std::string &config_file) {
    return serialized(Object()
                          .with("windows", array(windows, changed_window))
                          .with("config_file", bytes(config_file)));
}

std::string errors_as_json(const std::vector<std::string> &errors) {
    return serialized(Object().with("errors", array(errors, text)));
}

} // namespace wlfit
