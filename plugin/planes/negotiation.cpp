#include "planes/negotiation.hpp"

#include <utility>

namespace wlfit::planes {
namespace {

// A test can take a driver a millisecond.
constexpr size_t most_answers = 32;

} // namespace

void Negotiation::begin_frame(const Device &device) {
    earlier_ = std::exchange(answers_, {});
    const std::pair conditions{device.generation, device.has_cursor};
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
    backoff_.fail(now);
    failure_ = why;
    answers_.clear();
}

std::optional<Reason> Negotiation::resting(Time now) const {
    return backoff_.is_resting(now) ? std::optional(failure_) : std::nullopt;
}

std::optional<Time> Negotiation::next_try(Time now) const {
    const bool is_worth_it = resting(now) == Reason::parent_stalled && !backoff_.is_at_longest();
    return is_worth_it ? std::optional(backoff_.end()) : std::nullopt;
}

} // namespace wlfit::planes
