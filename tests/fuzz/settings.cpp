#include "fuzz/settings.hpp"

#include <random>
#include <vector>

namespace wlfit::test {
namespace {

// The usual values, and the ends of each range.
const std::map<std::string, std::vector<const char *>> values{
    {"aspect", {"4:3", "1:100", "100:1"}},
    {"background", {"#000", "#123456"}},
    {"confine", {"true", "true", "false"}},
    {"crop", {"0", "1", "3,0,5,2", "32767"}},
    {"cursor", {"scaled", "hidden", "normal"}},
    {"filter", {"nearest", "linear", "sharp", "detail", "detail"}},
    {"fullscreen", {"true", "false"}},
    {"gravity", {"center", "top-left", "bottom-right", "left"}},
    {"margins", {"0", "2", "3,5,7,9", "9999"}},
    {"max_scale", {"1", "1.5", "2", "64"}},
    {"mode", {"fit", "fit", "stretch", "one-to-one", "fill", "integer", "integer-up", "off"}},
    {"rotate", {"0", "90", "180", "270"}},
    {"sharpness", {"0", "0.3", "1"}},
    {"size", {"20x10", "24x16", "90x70", "1x1", "32767x1"}},
    {"zoom", {"0.25", "0.7", "1", "1.5", "2", "8"}},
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
        in.note(std::string(name).append("=").append(value));
    }
    return chosen;
}

} // namespace wlfit::test
