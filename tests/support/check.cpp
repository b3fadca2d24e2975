#include "support/check.hpp"

#include "support/side_by_side.hpp"

#include <algorithm>
#include <csetjmp>
#include <cstdarg>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <deque>
#include <vector>

#include <malloc.h>

extern "C" {
#include <cmocka.h>
}

namespace wlfit::test {
namespace {

struct Case {
    std::string name;
    std::function<void()> body;
};

std::deque<Case> &cases() {
    static std::deque<Case> all;
    return all;
}

// Empty while the cases run one after another in this process.
std::optional<SideBySide> side_by_side;

std::string failure_of(const Case &each) {
    try {
        each.body();
    } catch (const std::exception &error) {
        return error.what();
    }
    return "";
}

void run_case(void **state) {
    // Static, because cmocka leaves by longjmp and would skip a destructor.
    static std::string failure;
    failure = side_by_side ? side_by_side->take_next() : failure_of(*static_cast<Case *>(*state));
    if (!failure.empty()) {
        fail_msg("%s", failure.c_str());
    }
}

} // namespace

bool add_test(const std::string &name, std::function<void()> body) {
    cases().push_back({name, std::move(body)});
    return true;
}

void fail_test(const std::string &why, Where where) {
    throw std::runtime_error(text(where.file_name(), ':', where.line(), ": ", why));
}

void expect_near(double actual, double expected, double tolerance, const std::string &what,
                 Where where) {
    if (!(std::abs(actual - expected) <= tolerance)) {
        fail_test(text(what, " is ", actual, ", expected ", expected, " within ", tolerance),
                  where);
    }
}

void expect_contains(const std::string &whole, const std::string &part, Where where) {
    if (whole.find(part) == std::string::npos) {
        fail_test(text("no \"", part, "\" in \"", whole, '"'), where);
    }
}

} // namespace wlfit::test

int main(int argc, char **argv) {
    using namespace wlfit::test;
    setvbuf(stdout, nullptr, _IOLBF, 0);
    // Reuses the memory of pictures, since fresh pages are slow to get in a virtual machine.
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    constexpr std::string_view jobs_flag = "--jobs=";
    long jobs = 1;
    std::vector<std::string_view> parts;
    for (int i = 1; i < argc; i++) {
        if (std::string_view(argv[i]).starts_with(jobs_flag)) {
            char *end = nullptr;
            jobs = strtol(argv[i] + jobs_flag.size(), &end, 10);
            if (jobs < 1 || *end != '\0') {
                fprintf(stderr, "%s: the number of jobs must be 1 or more\n", argv[i]);
                return 1;
            }
        } else {
            parts.emplace_back(argv[i]);
        }
    }
    const auto is_wanted = [&](const std::string &name) {
        return std::ranges::all_of(
            parts, [&](std::string_view part) { return name.find(part) != std::string::npos; });
    };
    std::vector<CMUnitTest> chosen;
    for (Case &each : cases()) {
        if (is_wanted(each.name)) {
            chosen.push_back({each.name.c_str(), run_case, nullptr, nullptr, &each});
        }
    }
    if (chosen.empty()) {
        fputs("no test has all of that in its name\n", stderr);
        return 1;
    }
    if (jobs > 1 && chosen.size() > 1) {
        side_by_side.emplace(jobs);
        for (const CMUnitTest &test : chosen) {
            side_by_side->add(
                [each = static_cast<Case *>(test.initial_state)] { return failure_of(*each); });
        }
    }
    const int failures =
        _cmocka_run_group_tests(argv[0], chosen.data(), chosen.size(), nullptr, nullptr);
    return failures == 0 ? 0 : 1;
}
