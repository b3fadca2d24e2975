// The compositor's answer, and the forms in which it is printed. All are safe on a terminal.
#pragma once

#include "ctl/command.hpp"
#include "ctl/save.hpp"

#include <memory>
#include <vector>

struct json_object;

namespace wlfit::ctl {

class Answer {
public:
    // Throws if the text is no answer.
    static Answer parse(const std::string &json);
    static Answer failure(const std::string &line);

    // Drops the windows that --id or --app-id does not name. Throws if that leaves none.
    void keep_chosen(const Command &command);

    // Drops those whose shaders are not those of this launch, or are still starting.
    void keep_shaded_by(const Settings &launch);
    bool has_windows() const;

    // For the answer to save.
    Changes changes() const;

    std::vector<std::string> errors() const { return lines_at("errors"); }
    std::vector<std::string> config_errors() const { return lines_at("config_errors"); }
    std::vector<std::string> shader_problems() const;
    bool has_failed_shader() const;

    std::string as_json() const;
    std::string as_blocks() const;
    std::string as_lines() const;

private:
    explicit Answer(json_object *object);
    std::vector<std::string> lines_at(const char *key) const;

    std::unique_ptr<json_object, int (*)(json_object *)> object_;
};

} // namespace wlfit::ctl
