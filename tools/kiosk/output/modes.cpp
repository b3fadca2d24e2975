#include "kiosk/output/modes.hpp"

#include "kiosk/failure.hpp"

#include <algorithm>

namespace wlfit::kiosk {
namespace {

// In mHz. Modes that go by 60 Hz run at anything from 59 to 61.
constexpr int refresh_tolerance = 1000;

std::string name_of(Size size, int refresh) {
    std::string name = std::to_string(size.width) + 'x' + std::to_string(size.height);
    if (refresh > 0) {
        char rate[16];
        snprintf(rate, sizeof rate, "@%.4g", refresh / 1000.0);
        name += rate;
    }
    return name;
}

std::string listed(const std::vector<wlr_output_mode *> &modes) {
    std::vector<std::string> names;
    std::string list;
    for (const wlr_output_mode *mode : modes) {
        const std::string name = name_of({mode->width, mode->height}, mode->refresh);
        if (std::ranges::count(names, name) == 0) {
            list += (names.empty() ? "" : ", ") + name;
            names.push_back(name);
        }
    }
    return list;
}

} // namespace

std::vector<wlr_output_mode *> modes_of(wlr_output *output) {
    std::vector<wlr_output_mode *> modes;
    wlr_output_mode *mode = nullptr;
    wl_list_for_each(mode, &output->modes, link) {
        modes.push_back(mode);
    }
    std::ranges::stable_partition(modes, &wlr_output_mode::preferred);
    return modes;
}

std::vector<wlr_output_mode *> modes_of(wlr_output *output, Size size, int refresh) {
    const auto off_by = [refresh](const wlr_output_mode *mode) {
        return refresh > 0 ? std::abs(mode->refresh - refresh) : 0;
    };
    std::vector<wlr_output_mode *> modes = modes_of(output);
    std::erase_if(modes, [&](const wlr_output_mode *mode) {
        return Size{mode->width, mode->height} != size || off_by(mode) > refresh_tolerance;
    });
    std::ranges::stable_sort(modes, {}, off_by);
    if (modes.empty()) {
        say(std::string(output->name) + " has no mode " + name_of(size, refresh) +
            ", and stays in its own; it has " + listed(modes_of(output)));
    }
    return modes;
}

} // namespace wlfit::kiosk
