// Steps that set a surface's state through the standard protocols.
#include "fuzz/step.hpp"

namespace wlfit::test {
namespace {

struct Steps : Step {
    void damage() {
        if (it_.buffer != nullptr) {
            wl_surface_attach(surface(), it_.buffer, 0, 0);
        }
        client_.own(wl_surface_frame(surface()));
        const auto request = in_.flag() ? wl_surface_damage : wl_surface_damage_buffer;
        send_box(request, it_.proxy, in_.box());
    }

    void transform() {
        wl_surface_set_buffer_transform(surface(), static_cast<int32_t>(in_.below(8)));
        wl_surface_set_buffer_scale(it_.proxy, in_.one_of({1, 2}));
    }

    void regions() {
        const auto request =
            in_.flag() ? wl_surface_set_input_region : wl_surface_set_opaque_region;
        request(surface(), region());
    }

    void viewport() {
        surface();
        client_.viewport_of(it_);
        const Choices::Box size{.width = in_.size(), .height = in_.size()};
        wp_viewport_set_destination(it_.viewport, size.width, size.height);
        // Within the smallest surface, and down to 1/256 of a pixel.
        const wl_fixed_t side = in_.one_of({0, 1, 100, 256});
        const wl_fixed_t unset = wl_fixed_from_int(-1);
        send_box(wp_viewport_set_source, it_.viewport,
                 side == 0 ? Choices::Box{unset, unset, unset, unset}
                           : Choices::Box{256 - side, 0, side, in_.one_of({256, 1})});
    }

    void follow_scale() {
        if (wl_surface *scaled = surface(); it_.scale == nullptr) {
            it_.scale = client_.own(wp_fractional_scale_manager_v1_get_fractional_scale(
                client_.global<wp_fractional_scale_manager_v1>(
                    wp_fractional_scale_manager_v1_interface),
                scaled));
        } else {
            client_.destroy(it_.scale);
        }
    }

    void constrain() {
        auto *manager =
            client_.global<zwp_pointer_constraints_v1>(zwp_pointer_constraints_v1_interface);
        constexpr auto lifetime = ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT;
        if (it_.lock != nullptr) {
            const Choices::Box box = in_.box();
            zwp_locked_pointer_v1_set_cursor_position_hint(it_.lock, box.x, box.y);
        } else if (it_.confinement != nullptr) {
            zwp_confined_pointer_v1_set_region(it_.confinement, region());
        } else if (wl_surface *held = surface(); in_.flag()) {
            it_.lock = client_.own(zwp_pointer_constraints_v1_lock_pointer(
                manager, held, client_.pointer, region(), lifetime));
        } else {
            it_.confinement = client_.own(zwp_pointer_constraints_v1_confine_pointer(
                manager, held, client_.pointer, region(), lifetime));
        }
    }

    void text_cursor() {
        zwp_text_input_v3_enable(client_.text_input);
        send_box(zwp_text_input_v3_set_cursor_rectangle, client_.text_input, in_.box());
        zwp_text_input_v3_commit(client_.text_input);
    }
};

constexpr Action actions[] = {
    DOES(commit),   SETS(attach),    SETS(damage),      SETS(transform),    SETS(regions),
    SETS(viewport), SETS(constrain), DOES(text_cursor), DOES(follow_scale),
};

} // namespace

std::span<const Action> surface_actions() {
    return actions;
}

} // namespace wlfit::test
