// What wlfitctl says of the windows.
#pragma once

#include "support/host.hpp"

#include <json.h>

namespace wlfit::test {

// The value at a JSON pointer such as "/windows/0/mode", as JSON unless it is a string.
inline std::string listed(Host &host, const std::string &pointer) {
    const std::string output = host.run({"wlfitctl", "list", "--json"});
    const std::unique_ptr<json_object, int (*)(json_object *)> root(
        json_tokener_parse(output.c_str()), json_object_put);
    json_object *value = nullptr;
    if (json_pointer_get(root.get(), pointer.c_str(), &value) != 0) {
        return "absent";
    }
    return json_object_is_type(value, json_type_string) != 0
               ? json_object_get_string(value)
               : json_object_to_json_string_ext(value, JSON_C_TO_STRING_PLAIN);
}

} // namespace wlfit::test
