#include "rules/policy.hpp"

namespace wlfit {

Policy::Policy(Options options) : options_(std::move(options)) {
    set_config({});
}

void Policy::set_config(Config config) {
    config_ = std::move(config);
    generation_++;
    has_rule_for_an_output_ = false;
    may_alter_configures_ =
        options_.settings.alter_configures() || config_.defaults.alter_configures();
    for (const Rule &rule : config_.rules) {
        has_rule_for_an_output_ |= rule.output.has_value();
        may_alter_configures_ |= rule.settings.alter_configures();
    }
}

SettingSources Policy::sources() const {
    return {.launcher = options_.settings,
            .defaults = config_.defaults,
            .names_all = options_.all,
            .scale_maximized = options_.scale_maximized,
            .shrink_dialogs = options_.shrink_dialogs};
}

} // namespace wlfit
