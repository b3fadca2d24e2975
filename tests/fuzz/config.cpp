// Fuzzes the configuration reader and the matching of rules. An input is a file, optionally
// followed by a line "%%" and a line each for a window's app id, title and output.
#include "rules/config.hpp"
#include "fuzz/target.hpp"
#include "geometry/mapping.hpp"
#include "rules/decision.hpp"
#include "text/escape.hpp"

#include <sys/mman.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

std::string take_until(std::string_view &rest, std::string_view separator) {
    const std::string taken(rest.substr(0, rest.find(separator)));
    rest.remove_prefix(std::min(rest.size(), taken.size() + separator.size()));
    return taken;
}

std::string file_with(const std::string &bytes) {
    static const int file = memfd_create("config", MFD_CLOEXEC);
    require(ftruncate(file, 0) == 0 &&
                pwrite(file, bytes.data(), bytes.size(), 0) == std::ssize(bytes),
            "the input can be written");
    return "/proc/self/fd/" + std::to_string(file);
}

void check_errors(const ConfigErrors &errors, const std::string &path) {
    require(!errors.lines.empty(), "a refusal has a cause");
    for (const std::string &line : errors.lines) {
        require(line.starts_with(path + ':'), "an error names the file");
        require(valid_utf8(line, line.size()) == line, "an error is UTF-8");
        require(std::ranges::none_of(line, [](unsigned char it) { return it < ' ' || it == 0x7f; }),
                "an error is one line with no control characters");
    }
}

bool is_within(const std::optional<double> &value, double least, double most) {
    return !value || (*value >= least && *value <= most);
}

bool is_a_size(LayoutSize size) {
    return !size.empty() && std::max(size.width, size.height) <= max_target_side;
}

// For a floating window, a tile and fullscreen, each with and without a scaled parent.
void check_decisions(const Settings &settings) {
    const ParentWindow parent{.is_scaled = true, .factor = 2.25, .output = {1920, 1080}};
    for (const Configure &configure : {Configure{},
                                       {.size = {1, 700}, .tiled = true},
                                       {.size = {1920, 1080}, .fullscreen = true}}) {
        for (const SettingSources &sources : {SettingSources{.control = settings},
                                              {.defaults = settings, .names_all = true},
                                              {.defaults = settings, .parent = parent}}) {
            const Decision decision = decide(sources, configure, {640, 480});
            require(is_a_size(decision.box), "a window has a box");
            require(!decision.pin || is_a_size(*decision.pin),
                    "a window can take the size that it is told");
            require(!configure.dictates_size() || decision.box == configure.size,
                    "a box that the host dictates is kept");
            require(!sources.parent || !decision.pin,
                    "what is meant for a program does not pin its dialogs");
        }
    }
}

void check_usable(const Settings &settings) {
    require(!settings.size || is_a_size(*settings.size), "a size is within the limit");
    require(is_within(settings.zoom, 0.25, 8) && is_within(settings.max_scale, 1, 64) &&
                is_within(settings.sharpness, 0, 1),
            "a number is within its range");
    check_decisions(settings);
    const Style style = settings.style();
    const LayoutRect box{0, 0, 1280, 720};
    const LayoutRect target = inside_margins(box, style.margins);
    require(!target.empty() && box.contains(target), "margins leave a target inside the box");
    if (style.mode != Mode::off) {
        const Mapping mapping =
            map_source({{640, 480}, {4, 3}}, same_in<PixelSpace>(target), style);
        require(!mapping.content.empty(), "content is at least one pixel");
        const double most = style.max_scale.value_or(HUGE_VAL);
        require(static_cast<double>(mapping.content.width) <= 640 * most + 1 &&
                    static_cast<double>(mapping.content.height) <= 480 * most + 1,
                "no axis is enlarged by more than max_scale");
    }
}

void check_matching(const Config &config, const Identity &window) {
    std::optional<Settings> expected;
    for (const Rule &rule : config.rules) {
        check_usable(rule.settings);
        const bool matches = Config{.rules = {rule}}.match(window).has_value();
        if (rule.app_id && !rule.title && !rule.output) {
            require(matches == glob_matches(*rule.app_id, window.app_id),
                    "a rule and wlfitctl match an app id alike");
        }
        if (matches) {
            expected = rule.settings.over(expected.value_or(Settings{}));
        }
    }
    const std::optional<RuleMatch> match = config.match(window);
    require((match ? std::optional(match->settings) : std::nullopt) == expected,
            "each setting comes from the last matching rule that has it");
    check_usable(expected.value_or(Settings{}).over(config.defaults));
}

void run(std::string_view input) {
    const std::string path = file_with(take_until(input, "\n%%\n"));
    const Identity window{take_until(input, "\n"), take_until(input, "\n"), std::string(input)};
    const std::variant<Config, ConfigErrors> result = read_config(path, true);
    if (const auto *config = std::get_if<Config>(&result)) {
        check_matching(*config, window);
    } else {
        check_errors(std::get<ConfigErrors>(result), path);
    }
}

} // namespace
} // namespace wlfit::test

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    wlfit::test::run({reinterpret_cast<const char *>(data), size});
    return 0;
}
