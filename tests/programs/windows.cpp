#include "programs/windows.hpp"

#include <json.h>

namespace wlfit::test {
namespace {

auto parsed(const std::string &json) {
    std::unique_ptr<json_object, int (*)(json_object *)> root(json_tokener_parse(json.c_str()),
                                                              json_object_put);
    expect(root != nullptr, "JSON, not " + json);
    return root;
}

json_object *member(json_object *object, const char *key) {
    return json_object_object_get(object, key);
}

std::vector<json_object *> items(json_object *array) {
    std::vector<json_object *> all(array != nullptr ? json_object_array_length(array) : 0);
    for (size_t index = 0; index < all.size(); index++) {
        all[index] = json_object_array_get_idx(array, index);
    }
    return all;
}

Box box_of(json_object *object) {
    const auto number = [&](const char *key) { return json_object_get_int64(member(object, key)); };
    return {number("x"), number("y"), number("width"), number("height")};
}

bool is_focused(json_object *object) {
    return json_object_get_boolean(member(object, "focused")) != 0;
}

Box focused_under(json_object *node) {
    if (is_focused(node) && member(node, "pid") != nullptr) {
        return box_of(member(node, "rect"));
    }
    for (const char *key : {"nodes", "floating_nodes"}) {
        for (json_object *child : items(member(node, key))) {
            if (const Box found = focused_under(child); !found.empty()) {
                return found;
            }
        }
    }
    return {};
}

} // namespace

std::vector<ListedWindow> listed_windows(Host &host) {
    const auto root = parsed(host.run({"wlfitctl", "list", "--json"}));
    std::vector<ListedWindow> windows;
    for (json_object *it : items(member(root.get(), "windows"))) {
        windows.push_back({json_object_get_string(member(it, "kind")),
                           json_object_get_string(member(it, "title")), is_focused(it),
                           box_of(member(it, "source")).size(), box_of(member(it, "target")),
                           box_of(member(it, "content"))});
    }
    return windows;
}

ListedWindow focused_window(Host &host) {
    const std::vector<ListedWindow> windows = listed_windows(host);
    const auto found = std::ranges::find_if(windows, &ListedWindow::focused);
    return found != windows.end() ? *found : ListedWindow{};
}

Box focused_in_sway(Host &host) {
    return focused_under(parsed(host.run({"swaymsg", "-t", "get_tree"})).get());
}

} // namespace wlfit::test
