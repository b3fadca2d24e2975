// The size that a window has of its own while it floats. A host remembers only the box that the
// settings made of it, and would give the client that once they are gone, or after a fullscreen.
#pragma once

#include "geometry/space.hpp"

#include <optional>
#include <utility>

namespace wlfit {

class FloatingSize {
public:
    struct Following {
        LayoutSize box;
        LayoutSize own;
        bool is_hidden = false;  // `own` is only a pin
        bool is_altered = false; // by the settings
        LayoutSize hosts;        // the size that the host last gave
    };

    // While the box follows the client.
    void follow(const Following &now) {
        if (is_away_) {
            return;
        }
        const bool was_altered = std::exchange(is_altered_, now.is_altered);
        const bool was_hidden = std::exchange(is_hidden_, now.is_hidden);
        box_ = now.box;
        hosts_ = now.hosts;
        if (now.is_hidden) {
            debt_ = Debt::none;
            return;
        }
        if (was_hidden && !own_.empty()) {
            debt_ = Debt::owed;
        } else if (was_altered && !now.is_altered && debt_ == Debt::none) {
            debt_ = Debt::paid;
        }
        if (debt_ != Debt::owed || own_ == now.own) {
            own_ = now.own;
            debt_ = debt_ == Debt::none || now.hosts == own_ ? Debt::none : Debt::paid;
        }
    }

    // While the host dictates the size.
    void leave() {
        is_away_ = true;
        debt_ = Debt::none;
    }

    // The host gives a floating window a size. Returns whether it only restores the old box.
    bool host_gives(LayoutSize size, bool repeats, bool is_altered) {
        const bool returns = std::exchange(is_away_, false) && (size == box_ || size == hosts_) &&
                             !size.empty() && (box_ != own_ || is_altered);
        if (returns) {
            debt_ = Debt::owed;
        } else if (!repeats && size != box_) {
            debt_ = Debt::none;
            is_altered_ = is_hidden_ = false;
        }
        return returns;
    }

    // The host has gone back to some older box.
    void owe() { debt_ = Debt::owed; }
    bool is_away() const { return is_away_; }

    // What the client is to be told in place of the host's size.
    std::optional<LayoutSize> owed() const {
        return debt_ != Debt::none && !own_.empty() ? std::optional(own_) : std::nullopt;
    }
    bool was_altered() const { return is_altered_ || debt_ != Debt::none; }
    // The client is on its way back to a box that follows it.
    bool is_returning() const { return debt_ == Debt::owed; }

private:
    // Once paid, the client has its size, but the host would still repeat another.
    enum class Debt { none, owed, paid };

    LayoutSize own_;
    LayoutSize box_;
    LayoutSize hosts_;
    Debt debt_ = Debt::none;
    bool is_altered_ = false;
    bool is_hidden_ = false;
    bool is_away_ = false;
};

} // namespace wlfit
