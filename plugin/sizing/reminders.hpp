// Some programs resize themselves just after a configure: SDL takes the desktop's size for granted
// on going fullscreen, and games restore a size of their own on leaving it. A window that is told
// another size than the host's therefore hears it again, a bounded number of times.
#pragma once

#include "rules/decision.hpp"

#include <array>
#include <utility>

namespace wlfit {

class Reminders {
public:
    // For a client that has answered `told` and now has the size `own`.
    bool is_due(const Configure &told, LayoutSize own) {
        const bool is_new_state =
            !last_ || told.fullscreen != last_->fullscreen || told.maximized != last_->maximized;
        if (std::exchange(last_, told) != told) {
            count_ = 0;
        }
        auto *const end = wrong_sizes_.begin() + count_;
        const bool is_newly_wrong = own != told.size && end != wrong_sizes_.end() &&
                                    std::find(wrong_sizes_.begin(), end, own) == end;
        if (is_newly_wrong) {
            wrong_sizes_[count_++] = own;
        }
        return is_new_state || is_newly_wrong;
    }

private:
    std::optional<Configure> last_;
    std::array<LayoutSize, 4> wrong_sizes_;
    size_t count_ = 0;
};

} // namespace wlfit
