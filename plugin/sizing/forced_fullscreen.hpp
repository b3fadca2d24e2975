// Fullscreen that wlfit asks the host for, and that the program is not told of.
#pragma once

#include <optional>
#include <utility>

namespace wlfit {

class ForcedFullscreen {
public:
    // `by_setting` is honoured once; after that the user decides.
    void update(bool by_setting, bool host_is_fullscreen) {
        used_setting_ |= by_setting && step_ != Step::none && step_ != Step::wanted_by_setting;
        if (by_setting && !used_setting_ && step_ == Step::none) {
            used_setting_ = host_is_fullscreen;
            step_ = host_is_fullscreen ? Step::none : Step::wanted_by_setting;
        } else if (!by_setting && step_ == Step::wanted_by_setting) { // NOLINT(*-branch-clone)
            step_ = Step::none;
        } else if (is_active() && host_is_fullscreen) {
            advance(Step::granted);
        } else if (step_ == Step::granted) {
            step_ = Step::none;
        }
    }
    // By command. Leaving also ends a fullscreen of the program's own.
    void set(bool fullscreen, bool host_is_fullscreen) {
        if (!fullscreen) {
            advance(host_is_fullscreen || is_active() ? Step::leaving : Step::none);
        } else if (!host_is_fullscreen) {
            advance(Step::wanted);
        }
    }
    // The program has asked by itself, so it is told.
    void cancel() { advance(Step::none); }

    // What to ask of the host.
    std::optional<bool> request() const {
        if (step_ == Step::wanted || step_ == Step::wanted_by_setting) {
            return true;
        }
        return step_ == Step::leaving ? std::optional(false) : std::nullopt;
    }
    void requested() { advance(step_ == Step::leaving ? Step::none : Step::requested); }

    bool is_active() const { return step_ != Step::none && step_ != Step::leaving; }
    // It names its window, unless a setting may yet turn out to be meant for another.
    bool is_settled() const { return is_active() && step_ != Step::wanted_by_setting; }

private:
    enum class Step { none, wanted_by_setting, wanted, requested, granted, leaving };

    void advance(Step step) {
        used_setting_ |= std::exchange(step_, step) == Step::wanted_by_setting;
    }

    Step step_ = Step::none;
    bool used_setting_ = false;
};

} // namespace wlfit
