// Fuzzes the configuration reader and the matching of rules. An input is a file, optionally
// followed by a line "%%" and a line each for a window's app id, title and output.
#include "rules/config.hpp"
#include "fuzz/target.hpp"
#include "geometry/mapping.hpp"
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

void check_usable(const Settings &settings) {
    if (settings.size) {
        require(!settings.size->empty() &&
                    std::max(settings.size->width, settings.size->height) <= max_target_side,
                "a size is within the limit");
    }
    const Style style = settings.style();
    const LayoutRect box{0, 0, 1280, 720};
    const LayoutRect target = inside_margins(box, style.margins);
    require(!target.empty() && box.contains(target), "margins leave a target inside the box");
    if (style.mode != Mode::off) {
        const Mapping mapping =
            map_source({{640, 480}, {4, 3}}, same_in<PixelSpace>(target), style);
        require(!mapping.content.empty(), "content is at least one pixel");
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
