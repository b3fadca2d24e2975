// Runs WLCS three ways and compares them. The small compositor fails some of its tests by itself,
// so the yardstick is what it does on plain wlroots.
#include "support/process.hpp"
#include "support/scratch.hpp"

#include <list>

namespace wlfit::test {
namespace {

// Whether each test passed, by name. Those that were skipped are left out.
using Results = std::map<std::string, bool>;

// These would fail now and then on a busy machine.
constexpr char untimed[] = "--gtest_filter=-SelfTest.*:*.frame_timestamp_increases";

// Most of the time goes to waiting for frames.
constexpr int shards = 4;

// In these the host gives a window a size that its client does not take, so a rule stretches it.
const std::vector<std::string> stretched{
    "Anchor/LayerSurfaceLayoutTest.maximized_xdg_toplevel_is_shrunk_for_exclusive_zone/",
    "XdgToplevelStableTest.surface_can_be_resized_interactively",
};

void read_results(const std::string &output, Results &results) {
    std::istringstream lines(output);
    for (std::string line; std::getline(lines, line);) {
        const bool passed = line.starts_with("[       OK ] ");
        if ((passed || line.starts_with("[  FAILED  ] ")) && line.ends_with(" ms)")) {
            const size_t start = line.find("] ") + 2;
            results[line.substr(start, line.find_first_of(", ", start) - start)] = passed;
        }
    }
}

// Leaves what WLCS printed in the working folder.
Results run(const std::string &way, const std::string &argument) {
    const Scratch runtime("/tmp");
    std::list<Process> processes;
    for (int shard = 0; shard < shards; shard++) {
        processes.emplace_back(
            Command{required_variable("WLCS"), required_variable("WLCS_MODULE"), untimed, argument},
            Environment{{"GTEST_TOTAL_SHARDS", text(shards)},
                        {"GTEST_SHARD_INDEX", text(shard)},
                        {"XDG_RUNTIME_DIR", runtime.folder()}},
            text("wlcs-", way, '-', shard, ".log"));
    }
    Results results;
    for (Process &process : processes) {
        const bool ended = eventually([&] { return process.status().has_value(); }, 400);
        const std::string output = process.output();
        expect(ended && output.find("test cases run.") != std::string::npos,
               text("WLCS to get to its end when ", way, ", not to\n",
                    output.substr(output.size() - std::min<size_t>(output.size(), 1000))));
        read_results(output, results);
    }
    printf("%s: %td of %zu passed\n", way.c_str(),
           std::ranges::count(results, true, &Results::value_type::second), results.size());
    return results;
}

const Results &bare() {
    static const Results results = run("bare", "--bare");
    return results;
}

// One to a line, but for those whose names start with one of `excused`.
std::string differences(const Results &results, const std::vector<std::string> &excused = {}) {
    expect_eq(results.size(), bare().size(), "the number of tests that ran");
    std::string lines;
    for (const auto &[name, passed] : results) {
        if (passed != bare().at(name) && std::ranges::none_of(excused, [&](const auto &start) {
                return name.starts_with(start);
            })) {
            lines += text('\n', name, passed ? " passed" : " failed");
        }
    }
    return lines;
}

// Or the comparisons would say little.
TEST(plain_wlroots_passes_most) {
    const auto passed = std::ranges::count(bare(), true, &Results::value_type::second);
    expect(passed >= 600, text("at least 600 tests to pass, not ", passed));
}

TEST(idle_wlfit_equals_plain_wlroots) {
    const std::string lines = differences(run("idle", "--idle"));
    expect(lines.empty(), "the same results, but only with wlfit" + lines);
}

TEST(a_rule_for_every_window_matters_only_where_one_is_stretched) {
    const Results results = run("named", required_variable("WLCS_RULE"));
    const std::string lines = differences(results, stretched);
    expect(lines.empty(), "the same results, but only with the rule" + lines);
    expect(!differences(results).empty(), "the rule to be in force");
}

} // namespace
} // namespace wlfit::test
