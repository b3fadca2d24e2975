#include "fuzz/settings.hpp"

#include <random>
#include <vector>

namespace wlfit::test {
namespace {

// The usual values, and the ends of each range.
const std::map<std::string, std::vector<const char *>> values{
    {"aspect", {"4:3", "1:100", "100:1"}},
    {"background", {"#000", "#123456"}},
    {"filter", {"nearest", "linear", "sharp"}},
    {"gravity", {"center", "top-left", "bottom-right", "left"}},
    {"margins", {"0", "2", "3,5,7,9", "9999"}},
    {"mode", {"fit", "fit", "stretch", "one-to-one", "fill", "integer", "off"}},
    {"size", {"20x10", "24x16", "90x70", "1x1", "32767x1"}},
};

} // namespace

std::map<std::string, std::string> some_settings(Choices &in) {
    const uint32_t count = in.one_of({1U, 1U, 2U, 3U, 5U, 8U, 16U, 40U});
    const uint32_t high = in.below(256);
    std::mt19937 random(high << 8 | in.below(256));
    std::map<std::string, std::string> chosen;
    for (uint32_t index = 0; index < count; index++) {
        const auto &[name, list] =
            *std::next(values.begin(), static_cast<long>(random() % values.size()));
        chosen[name] = list[random() % list.size()];
    }
    for (const auto &[name, value] : chosen) {
        in.note(name + '=' + value);
    }
    return chosen;
}

} // namespace wlfit::test
