#include "server/change.hpp"

#include "rules/setting_table.hpp"

namespace wlfit {
namespace {

Mode mode_after(Mode mode) {
    if (mode == Mode::off) {
        return Mode::fit;
    }
    return mode >= Mode::integer ? Mode::stretch
                                 : static_cast<Mode>(static_cast<uint32_t>(mode) + 1);
}

std::optional<Settings> without(std::optional<Settings> settings,
                                const std::vector<std::string> &names) {
    if (!settings || names.empty()) {
        return std::nullopt;
    }
    for (const std::string &name : names) {
        find_setting(name)->field.clear(*settings);
    }
    return *settings != Settings{} ? settings : std::nullopt;
}

} // namespace

Complaint Change::parse(std::string_view lines) {
    Settings parsed;
    while (!lines.empty()) {
        const std::string_view line = lines.substr(0, lines.find('\n'));
        lines.remove_prefix(std::min(lines.size(), line.size() + 1));
        const size_t equals = std::min(line.find('='), line.size());
        const std::string_view name = line.substr(0, equals);
        const std::string_view value = line.substr(std::min(equals + 1, line.size()));
        if (kind == Kind::reset && find_setting(name) != nullptr) {
            forgotten.push_back(normal_name(name));
        } else if (is_fullscreen_toggle(name, value)) {
            toggles_fullscreen = true;
        } else if (Complaint complaint = set_setting(parsed, name, value)) {
            return complaint;
        }
    }
    fullscreen = std::exchange(parsed.fullscreen, std::nullopt);
    if (parsed != Settings{} || (!fullscreen && !toggles_fullscreen)) {
        settings = parsed;
    }
    return std::nullopt;
}

void Change::apply_to(Window &window) const {
    if (kind == Kind::reset) {
        window.set_control(without(window.control(), forgotten));
        if (forgotten.empty() || std::ranges::count(forgotten, "fullscreen") > 0) {
            window.forget_fullscreen();
        }
        return;
    }
    if (settings) {
        Settings added = *settings;
        if (kind == Kind::cycle) {
            added.mode = mode_after(window.decision().style.mode);
        }
        window.set_control(added.over(window.control().value_or(Settings{})));
    }
    if (fullscreen || toggles_fullscreen) {
        window.set_fullscreen(fullscreen.value_or(!window.is_fullscreen()));
    }
}

Settings changes_to(const Window &window) {
    Settings settings = window.control().value_or(Settings{});
    const bool by_setting = window.decision().settings.fullscreen.value_or(false);
    if (by_setting ? !window.is_fullscreen() && !window.is_forced_fullscreen()
                   : window.was_set_fullscreen()) {
        settings.fullscreen = !by_setting;
    }
    return settings;
}

} // namespace wlfit
