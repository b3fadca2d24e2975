// Lets wlr-randr list and change the outputs.
#include "kiosk/kiosk.hpp"
#include "kiosk/parts.hpp"

extern "C" {
#include <wlr/types/wlr_output_management_v1.h>
}

namespace wlfit::kiosk {
namespace {

void answer(wlr_output_configuration_v1 *config, bool works) {
    if (works) {
        wlr_output_configuration_v1_send_succeeded(config);
    } else {
        wlr_output_configuration_v1_send_failed(config);
    }
    wlr_output_configuration_v1_destroy(config);
}

class OutputManagement : public Part {
public:
    explicit OutputManagement(Kiosk &kiosk)
        : server_(kiosk.server), outputs_(kiosk.outputs),
          manager_(checked(wlr_output_manager_v1_create(server_.display))) {
        hooks_.on(outputs_.change, [this] { publish(); });
        hooks_.on(manager_->events.test, [this](wlr_output_configuration_v1 *config) {
            answer(config, configure(config, Step::test));
        });
        hooks_.on(manager_->events.apply, [this](wlr_output_configuration_v1 *config) {
            answer(config, configure(config, Step::test) && configure(config, Step::apply));
        });
    }

private:
    enum class Step { test, apply };

    void publish() {
        wlr_output_configuration_v1 *config = checked(wlr_output_configuration_v1_create());
        for (const Output &output : outputs_.all()) {
            auto *head = checked(wlr_output_configuration_head_v1_create(config, output.wlr));
            if (const auto *place = wlr_output_layout_get(server_.layout, output.wlr)) {
                head->state.x = place->x;
                head->state.y = place->y;
            }
        }
        wlr_output_manager_v1_set_configuration(manager_, config);
    }

    bool configure(wlr_output_configuration_v1 *config, Step step) {
        bool works = true;
        wlr_output_configuration_head_v1 *head = nullptr;
        wl_list_for_each(head, &config->heads, link) {
            works = works && configure(head->state, step);
        }
        return works;
    }

    bool configure(const wlr_output_head_v1_state &head, Step step) {
        OutputState state;
        wlr_output_head_v1_state_apply(&head, &state);
        if (step == Step::test) {
            return wlr_output_test_state(head.output, &state);
        }
        if (!wlfit_output_commit_state(server_.wlfit, head.output, &state)) {
            return false;
        }
        if (head.enabled) {
            checked(wlr_output_layout_add(server_.layout, head.output, head.x, head.y));
        } else {
            wlr_output_layout_remove(server_.layout, head.output);
        }
        return true;
    }

    Server &server_;
    Outputs &outputs_;
    wlr_output_manager_v1 *manager_;
    Hooks hooks_;
};

} // namespace

std::unique_ptr<Part> make_output_management(Kiosk &kiosk) {
    return std::make_unique<OutputManagement>(kiosk);
}

} // namespace wlfit::kiosk
