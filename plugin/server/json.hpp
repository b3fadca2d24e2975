// Builds the JSON of an answer.
#pragma once

#include "geometry/space.hpp"
#include "text/escape.hpp"
#include "wlr/guard.hpp"

#include <json.h>

#include <charconv>
#include <memory>

namespace wlfit::json {

struct Release {
    void operator()(json_object *object) const { json_object_put(object); }
};
// Empty is JSON's null.
using Json = std::unique_ptr<json_object, Release>;

inline Json text(std::string_view value) {
    constexpr size_t longest = 4096;
    return Json{or_throw(json_object_new_string(valid_utf8(value, longest).c_str()))};
}

inline Json number(int64_t value) {
    return Json{or_throw(json_object_new_int64(value))};
}

inline Json flag(bool value) {
    return Json{or_throw(json_object_new_boolean(value ? 1 : 0))};
}

class Object {
public:
    Object &with(const char *key, Json value) {
        json_object_object_add(object_.get(), key, value.release());
        return *this;
    }
    Json done() { return std::move(object_); }

private:
    Json object_{or_throw(json_object_new_object())};
};

template <class Items, class Convert> Json array(const Items &items, Convert convert) {
    Json all{or_throw(json_object_new_array())};
    for (const auto &item : items) {
        json_object_array_add(all.get(), convert(item).release());
    }
    return all;
}

template <class Space> Json size(Size<Space, int64_t> value) {
    return Object().with("width", number(value.width)).with("height", number(value.height)).done();
}

inline Json fraction(double value) {
    // json-c would write as the host's locale does, and with 17 digits.
    char digits[32]{};
    std::to_chars(digits, std::end(digits) - 1, value, std::chars_format::general, 6);
    return Json{or_throw(json_object_new_double_s(value, digits))};
}

inline std::string serialized(Object &object) {
    const Json answer = object.done();
    return or_throw(json_object_to_json_string_ext(answer.get(), JSON_C_TO_STRING_PLAIN));
}

} // namespace wlfit::json
