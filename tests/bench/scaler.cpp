// Times the scaler against its peers on one thread. docs/performance.md has the method.
// Usage: bench-scaler [INSTRUCTION-SET [TABLE]]
#include "bench/stage.hpp"

#include <cstdio>
#include <ctime>
#include <map>
#include <random>

namespace wlfit::scaler {
namespace {

constexpr int rounds = 31;

struct Table {
    std::string name;
    std::vector<Case> cases;
    // The time of each first contender is divided by that of its second.
    std::vector<std::pair<std::string, std::string>> ratios;
};

std::vector<Table> tables() {
    constexpr Case to_1080p{{1280, 720}, {1920, 1080}};
    constexpr Case to_4k{{1920, 1080}, {3840, 2160}};
    return {
        {"enlarging",
         {{{640, 480}, {1440, 1080}}, to_1080p, to_4k, {{2560, 1440}, {3840, 2160}}},
         {{"wlfit linear", "pixman linear"},
          {"wlfit linear", "libyuv linear"},
          {"wlfit linear", "memcpy"},
          {"wlfit nearest", "pixman nearest"},
          {"wlfit nearest", "libyuv nearest"},
          {"wlfit turned", "pixman turned"},
          {"wlfit blend", "pixman blend"},
          {"wlfit sharp", "wlfit linear"}}},
        {"detail",
         {to_1080p, to_4k},
         {{"wlfit detail", "wlfit linear"},
          {"wlfit detail", "zimg Lanczos"},
          {"wlfit detail", "swscale Lanczos"}}},
        {"shrinking",
         {{{3840, 2160}, {1280, 720}},
          {{1920, 1080}, {800, 450}},
          {{3840, 2160}, {1920, 1080}},
          {{1920, 1080}, {1280, 720}}},
         {{"wlfit linear", "libyuv linear"}, {"wlfit linear", "pixman linear"}}},
        {"NV12",
         {to_1080p, to_4k},
         {{"wlfit NV12", "libyuv NV12"},
          {"wlfit NV12", "swscale NV12"},
          {"wlfit NV12 detail", "wlfit NV12"}}},
    };
}

// Milliseconds a frame, by contender.
using Times = std::map<std::string, double>;

double thread_milliseconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) * 1e3 + static_cast<double>(now.tv_nsec) / 1e6;
}

// Each round draws one frame with every contender, in a new order, so that a noisy
// neighbour favours none of them.
Times best_times(const Case &sizes, const std::vector<Contender> &contenders,
                 const Kernels &kernels) {
    Stage stage(sizes, kernels);
    stage.fill_with_noise();
    Times best;
    std::vector<std::pair<std::string, Draw>> draws;
    for (const Contender &contender : contenders) {
        draws.emplace_back(contender.name, contender.prepare(stage));
        best[contender.name] = HUGE_VAL;
    }
    std::mt19937 random(1);
    for (int round = 0; round < rounds; ++round) {
        std::ranges::shuffle(draws, random);
        for (const auto &[name, draw_frame] : draws) {
            stage.redraw_source();
            const double start = thread_milliseconds();
            draw_frame();
            best[name] = std::min(best[name], thread_milliseconds() - start);
        }
    }
    return best;
}

std::vector<Contender> contenders_in(const Table &table) {
    std::vector<Contender> all = packed_contenders();
    std::ranges::copy(planar_contenders(), std::back_inserter(all));
    std::erase_if(all, [&](const Contender &each) {
        return std::ranges::none_of(table.ratios, [&](const auto &ratio) {
            return ratio.first == each.name || ratio.second == each.name;
        });
    });
    return all;
}

void measure(const Table &table, const Kernels &kernels) {
    const std::vector<Contender> contenders = contenders_in(table);
    std::vector<Times> results;
    std::printf("\n%-34s", (table.name + ", ms a frame").c_str());
    for (const Case &sizes : table.cases) {
        results.push_back(best_times(sizes, contenders, kernels));
        std::printf("%24s", sizes.name().c_str());
    }
    const auto print_row = [&](const std::string &name, auto figure) {
        std::printf("\n%-34s", name.c_str());
        for (const Times &times : results) {
            std::printf("%24.2f", figure(times));
        }
    };
    for (const Contender &contender : contenders) {
        print_row(contender.name, [&](const Times &times) { return times.at(contender.name); });
    }
    for (const auto &ratio : table.ratios) {
        print_row(ratio.first + " / " + ratio.second, [&](const Times &times) {
            return times.at(ratio.first) / times.at(ratio.second);
        });
    }
    std::printf("\n");
}

int run(std::span<char *> arguments) {
    const std::vector<const Kernels *> all = supported_kernels();
    const auto kernels = std::ranges::find_if(all, [&](const Kernels *each) {
        return arguments.empty() || std::string(arguments[0]) == each->name();
    });
    std::vector<Table> chosen = tables();
    std::erase_if(chosen, [&](const Table &each) {
        return arguments.size() > 1 && each.name != arguments[1];
    });
    if (kernels == all.end() || chosen.empty()) {
        std::fprintf(stderr, "usage: bench-scaler [SET [TABLE]]\nthis processor's sets:");
        for (const Kernels *each : all) {
            std::fprintf(stderr, " %s", each->name());
        }
        std::fprintf(stderr, "\ntables:");
        for (const Table &each : tables()) {
            std::fprintf(stderr, " %s", each.name.c_str());
        }
        std::fprintf(stderr, "\n");
        return 2;
    }
    std::printf("one thread, %s, best of %d frames\n", (*kernels)->name(), rounds);
    for (const Table &table : chosen) {
        measure(table, **kernels);
    }
    return 0;
}

} // namespace
} // namespace wlfit::scaler

int main(int argc, char **argv) {
    try {
        return wlfit::scaler::run({argv + 1, argv + argc});
    } catch (const std::exception &error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
