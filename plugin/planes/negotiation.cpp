#include "planes/negotiation.hpp"

#include <utility>

namespace wlfit::planes {
namespace {

// A test can take a driver a millisecond.
constexpr size_t most_answers = 32;
constexpr Time shortest_rest{1000};
constexpr Time longest_rest{60'000};

} // namespace

void Negotiation::begin_frame(const Device &device, bool has_cursor) {
    earlier_ = std::exchange(answers_, {});
    const std::pair conditions{device.generation, has_cursor};
    if (std::exchange(conditions_, conditions) != conditions) {
        earlier_.clear();
    }
}

Plan Negotiation::plan(const Device &device, const Stack &stack, const Test &test) {
    return assign(device, stack, [&](const Placements &placements) {
        const auto answer_in = [&](const Answers &answers) {
            const auto found = std::ranges::find(answers, placements, &Answers::value_type::first);
            return found != answers.end() ? std::optional(found->second) : std::nullopt;
        };
        std::optional<bool> answer = answer_in(answers_);
        if (!answer && answers_.size() < most_answers) {
            answer = answer_in(earlier_);
            answer = answer ? answer : test(placements);
            if (answer) {
                answers_.emplace_back(placements, *answer);
            }
        }
        return answer.value_or(false);
    });
}

void Negotiation::fail(Reason why, Time now) {
    const bool is_recent = now < rest_end_ + std::max(rest_, 10 * shortest_rest);
    rest_ = std::clamp(is_recent ? 2 * rest_ : shortest_rest, shortest_rest, longest_rest);
    rest_end_ = now + rest_;
    failure_ = why;
    answers_.clear();
}

std::optional<Reason> Negotiation::resting(Time now) const {
    return now < rest_end_ ? std::optional(failure_) : std::nullopt;
}

} // namespace wlfit::planes
