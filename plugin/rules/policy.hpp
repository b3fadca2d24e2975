// What the user has chosen for the whole compositor: its flags and its configuration.
#pragma once

#include "rules/decision.hpp"
#include "rules/options.hpp"

namespace wlfit {

class Policy {
public:
    explicit Policy(Options options);

    void set_config(Config config);
    // Changes with each configuration.
    uint64_t generation() const { return generation_; }

    std::optional<RuleMatch> match(const Identity &identity) const {
        return config_.match(identity);
    }
    // The sources that every application's window has.
    SettingSources sources() const;
    // For a surface whose window does not say.
    PlaneUse planes() const {
        return options_.settings.planes.value_or(
            config_.defaults.planes.value_or(PlaneUse::automatic));
    }
    size_t rule_count() const { return config_.rules.size(); }

    bool has_rule_for_an_output() const { return has_rule_for_an_output_; }
    // Whether any window might be told another size than the host's.
    bool may_alter_configures() const { return may_alter_configures_; }

private:
    Options options_;
    Config config_;
    uint64_t generation_ = 0;
    bool has_rule_for_an_output_ = false;
    bool may_alter_configures_ = false;
};

} // namespace wlfit
