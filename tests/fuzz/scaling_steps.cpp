// Steps in wlfit's own protocols: what a program asks for, and what wlfitctl does.
#include "fuzz/settings.hpp"
#include "fuzz/step.hpp"

#include "wlfit-control-v1-client-protocol.h"

namespace wlfit::test {
namespace {

struct Steps : Step {
    void mode() { tell(wlfit_surface_v1_set_mode, value_below(version() == 1 ? 6 : 7)); }
    void filter() { tell(wlfit_surface_v1_set_filter, value_below(version() == 1 ? 4 : 5)); }
    void background() { tell(wlfit_surface_v1_set_background, in_.below(256) << 24, 0U, ~0U); }

    void sharpness() {
        const wl_fixed_t value = in_.one_of({-256, 0, 1, 128, 256});
        if (version() > 1) {
            tell(wlfit_surface_v1_set_sharpness, in_.rarely() ? 257 : value);
        }
    }

    void gravity() {
        const uint32_t x = value_below(4);
        tell(wlfit_surface_v1_set_gravity, x, value_below(4));
    }

    void foreground() {
        if (it_.subsurface != nullptr || in_.rarely()) {
            tell(wlfit_surface_v1_set_foreground, value_below(2));
        }
    }

    void source() {
        Choices::Box box = in_.box();
        if (!in_.rarely()) {
            box.x = std::abs(box.x) % it_.width;
            box.y = std::abs(box.y) % it_.height;
            box.width = std::min(box.width, it_.width - box.x);
            box.height = std::min(box.height, it_.height - box.y);
        }
        tell_box(wlfit_surface_v1_set_source, box);
    }

    void destination() {
        const Choices::Box box = in_.box();
        const auto widest = [](int32_t value) { return value >= 1 << 24 ? INT32_MAX : value; };
        tell_box(wlfit_surface_v1_set_destination,
                 {widest(std::abs(box.x)), widest(std::abs(box.y)), widest(box.width),
                  widest(box.height)});
    }

    void target() {
        const int32_t limit = in_.rarely() ? INT32_MAX : in_.one_of({32767, 32767, -1});
        const int32_t width = std::min(in_.size(), limit);
        tell(wlfit_surface_v1_set_target, width, std::min(in_.size(), limit));
    }

    void control() {
        auto *control = client_.global<wlfit_control_v1>(wlfit_control_v1_interface, 2);
        if (control == nullptr) {
            return;
        }
        const uint32_t kind = in_.below(16);
        const uint32_t id = in_.one_of({0U, 0U, 0U, 1U, 2U, 3U});
        std::string settings;
        std::string names;
        for (const auto &[name, value] : some_settings(in_)) {
            settings.append(settings.empty() ? "" : "\n").append(name).append("=").append(value);
            names.append(names.empty() ? "" : "\n").append(name);
        }
        const auto change = [&](uint32_t action, const std::string &lines) {
            wlfit_control_v1_change(control, action, id, "*",
                                    in_.rarely() ? "mode=" : lines.c_str());
        };
        switch (kind) {
        case 0:
            change(WLFIT_CONTROL_V1_ACTION_CYCLE, "");
            break;
        case 1:
            change(WLFIT_CONTROL_V1_ACTION_RESET, "");
            break;
        case 2:
            change(WLFIT_CONTROL_V1_ACTION_RESET, names);
            break;
        case 3:
            change(WLFIT_CONTROL_V1_ACTION_SET, "fullscreen=toggle");
            break;
        case 4:
            wlfit_control_v1_launch(control, settings.c_str());
            break;
        default:
            change(WLFIT_CONTROL_V1_ACTION_SET, settings);
        }
    }

private:
    // The second client is an old one.
    uint32_t version() const { return client_index_ == 0 ? 2 : 1; }

    uint32_t value_below(uint32_t limit) {
        const uint32_t value = in_.below(limit);
        return in_.rarely() ? limit : value;
    }

    template <class Request, class... Values> void tell(Request request, Values... values) {
        auto *manager = client_.global<wlfit_manager_v1>(wlfit_manager_v1_interface, version());
        if (manager == nullptr) {
            return;
        }
        if (it_.fit == nullptr) {
            wl_surface *extended = surface();
            it_.fit = client_.own(wlfit_manager_v1_get_surface(manager, extended));
        }
        request(it_.fit, values...);
    }

    template <class Request> void tell_box(Request request, Choices::Box box) {
        if (in_.below(4) == 3) {
            box = {-1, -1, -1, -1};
        }
        tell(request, box.x, box.y, box.width, box.height);
    }
};

constexpr Action actions[] = {
    SETS(mode),    SETS(mode),       SETS(mode),       SETS(filter),  SETS(sharpness),
    SETS(gravity), SETS(background), SETS(foreground), SETS(source),  SETS(destination),
    SETS(target),  DOES(control),    DOES(control),    DOES(control),
};

} // namespace

std::span<const Action> scaling_actions() {
    return actions;
}

} // namespace wlfit::test
