// Reads the JSON of an answer into text that is safe on a terminal.
#pragma once

#include "text/escape.hpp"
#include "text/utf8.hpp"

#include <json.h>

#include <cstdio>
#include <vector>

namespace wlfit::ctl {

inline json_object *member(json_object *object, const char *key) {
    return json_object_object_get(object, key);
}

inline std::vector<json_object *> items(json_object *array) {
    std::vector<json_object *> all(
        json_object_is_type(array, json_type_array) ? json_object_array_length(array) : 0);
    for (size_t index = 0; index < all.size(); ++index) {
        all[index] = json_object_array_get_idx(array, index);
    }
    return all;
}

inline std::string raw(json_object *value) {
    return value != nullptr ? json_object_get_string(value) : "";
}

inline std::string text(json_object *object, const char *key) {
    return printable(raw(member(object, key)));
}

// For text whose backslashes are escapes already: JSON, and the compositor's messages.
inline std::string without_controls(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const Character character = take_character(text);
        if (character.bytes == "\\" || printable(character.bytes) == character.bytes) {
            result += character.bytes;
        } else {
            char escape[12];
            snprintf(escape, sizeof escape, "\\u%04x",
                     static_cast<unsigned>(character.code.value_or(replacement_character)));
            result += escape;
        }
    }
    return result;
}

inline std::string size_of(json_object *size) {
    return text(size, "width") + "x" + text(size, "height");
}

inline std::string rect_of(json_object *rect) {
    return size_of(rect) + " at " + text(rect, "x") + "," + text(rect, "y");
}

inline bool is_set(json_object *object, const char *key) {
    return json_object_get_boolean(member(object, key)) != 0;
}

inline std::string row(std::string label, const std::string &value) {
    constexpr size_t label_width = 11;
    label.resize(label_width, ' ');
    return "  " + label + value + '\n';
}

} // namespace wlfit::ctl
