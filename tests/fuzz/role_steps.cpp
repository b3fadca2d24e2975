// Steps that give a surface a role, use it, and destroy it.
#include "fuzz/step.hpp"

namespace wlfit::test {
namespace {

struct Steps : Step {
    void toplevel() {
        host_.tree_at_map = in_.flag();
        if (begin_role(Role::toplevel, it_.toplevel)) {
            it_.toplevel = client_.own(xdg_surface_get_toplevel(base()));
            if (in_.below(4) == 3) {
                ask();
            }
            if (in_.below(4) == 3) {
                dialog();
            }
            show();
        }
    }

    void popup() {
        // wlroots recurses without end on a popup that is its own ancestor.
        const Surface &parent = client_.surfaces[in_.below(subject_ % surfaces_per_client + 1)];
        if (&parent == &it_ || parent.proxy == nullptr ||
            !(parent.toplevel || parent.popup || parent.layer) ||
            !begin_role(Role::popup, it_.popup)) {
            return;
        }
        xdg_surface *own_base = base();
        it_.popup = client_.own(xdg_surface_get_popup(own_base, parent.base, positioner()));
        if (parent.layer != nullptr) {
            zwlr_layer_surface_v1_get_popup(parent.layer, it_.popup);
        }
        show();
    }

    void layer() {
        if (begin_role(Role::layer, it_.layer)) {
            it_.layer = client_.own(zwlr_layer_shell_v1_get_layer_surface(
                client_.global<zwlr_layer_shell_v1>(zwlr_layer_shell_v1_interface, 4), surface(),
                nullptr, ZWLR_LAYER_SHELL_V1_LAYER_TOP, "fuzz"));
            move();
            show();
        }
    }

    void subsurface() {
        const Surface &parent = other();
        if (parent.proxy == nullptr || &parent == &it_ ||
            !begin_role(Role::subsurface, it_.subsurface)) {
            return;
        }
        it_.subsurface = client_.own(wl_subcompositor_get_subsurface(
            client_.global<wl_subcompositor>(wl_subcompositor_interface), surface(), parent.proxy));
        move();
        attach();
        wl_surface_commit(it_.proxy);
        wl_surface_commit(parent.proxy);
    }

    void cursor() {
        if (begin_role(Role::cursor, nullptr)) {
            const Choices::Box hotspot{in_.position(), in_.position()};
            wl_pointer_set_cursor(client_.pointer, 0, it_.proxy, hotspot.x, hotspot.y);
            attach();
            commit();
        }
    }

    void drag() {
        wl_surface *origin = other().proxy;
        world_.exchange();
        // wlroots asserts that there is one drag at a time.
        if (origin != nullptr && origin != it_.proxy && host_.seat->drag == nullptr &&
            begin_role(Role::drag_icon, nullptr)) {
            wl_data_device_start_drag(client_.data_device, nullptr, origin, it_.proxy, 0);
            attach();
            commit();
        }
    }

    void show() {
        surface();
        world_.exchange();
        // A host may have sent a configure already, and then the first commit can have a buffer.
        if (it_.base == nullptr || client_.serials(it_.base).empty() || in_.flag()) {
            commit();
            world_.exchange();
        }
        acknowledge_all_but(0);
        attach();
        wl_surface_commit(it_.proxy);
    }

    void acknowledge() { acknowledge_all_but(in_.one_of<size_t>({0, 0, 1, 2, 5})); }

    void move() {
        if (it_.subsurface != nullptr) {
            const Choices::Box box{in_.position(), in_.position()};
            wl_subsurface_set_position(it_.subsurface, box.x, box.y);
        } else if (it_.popup != nullptr) {
            // wlroots 0.19 and later fail an assertion otherwise.
            if (world_.is_initialized(it_.popup)) {
                xdg_popup_reposition(it_.popup, positioner(), 1);
            }
        } else if (it_.layer != nullptr) {
            const uint32_t anchor = in_.one_of({15U, 15U, 0U, 5U, 10U});
            const Choices::Box box = anchor == 15 ? Choices::Box{} : in_.box();
            zwlr_layer_surface_v1_set_anchor(it_.layer, anchor);
            zwlr_layer_surface_v1_set_size(it_.layer, static_cast<uint32_t>(box.width),
                                           static_cast<uint32_t>(box.height));
        }
    }

    void arrange() {
        if (it_.subsurface != nullptr) {
            (in_.flag() ? wl_subsurface_set_sync : wl_subsurface_set_desync)(it_.subsurface);
            if (wl_surface *sibling = other().proxy; sibling != nullptr && in_.below(4) == 3) {
                (in_.flag() ? wl_subsurface_place_above : wl_subsurface_place_below)(it_.subsurface,
                                                                                     sibling);
            }
        } else if (it_.popup != nullptr) {
            // A second grab corrupts a list of wlroots'.
            if (!std::exchange(it_.has_grabbed, true)) {
                xdg_popup_grab(it_.popup, client_.global<wl_seat>(wl_seat_interface), 0);
            }
        } else if (it_.toplevel != nullptr) {
            xdg_toplevel_set_app_id(it_.toplevel, in_.one_of({"a", "a.exe", "", "\xff\n"}));
        }
    }

    void geometry() {
        // wlroots asserts that the xdg surface's wl_surface is still there.
        if (it_.proxy != nullptr && it_.base != nullptr &&
            (it_.toplevel != nullptr || it_.popup != nullptr)) {
            send_box(xdg_surface_set_window_geometry, it_.base, in_.box());
        }
    }

    void ask() {
        if (it_.toplevel == nullptr || it_.proxy == nullptr) {
            return;
        }
        it_.has_asked = true;
        const auto set_fullscreen = [](xdg_toplevel *it) {
            xdg_toplevel_set_fullscreen(it, nullptr);
        };
        in_.one_of<void (*)(xdg_toplevel *)>({set_fullscreen, xdg_toplevel_unset_fullscreen,
                                              xdg_toplevel_set_maximized,
                                              xdg_toplevel_unset_maximized})(it_.toplevel);
    }

    void dialog() {
        const Surface &parent = other();
        if (it_.toplevel != nullptr && &parent != &it_) {
            xdg_toplevel_set_parent(it_.toplevel, parent.toplevel);
        }
    }

    void limit_size() {
        if (it_.toplevel != nullptr) {
            const Choices::Box least{.width = in_.size(), .height = in_.size()};
            const int32_t times = in_.one_of({1, 0, 3});
            xdg_toplevel_set_min_size(it_.toplevel, least.width, least.height);
            xdg_toplevel_set_max_size(it_.toplevel, least.width * times, least.height * times);
        }
    }

    void destroy() {
        switch (in_.below(10)) {
        case 0:
            client_.destroy(it_.proxy);
            break;
        case 1:
        case 2:
            destroy_role();
            break;
        case 3:
            client_.destroy(it_.base);
            break;
        case 4:
            client_.destroy(it_.fit);
            break;
        case 5:
            client_.destroy(it_.viewport);
            break;
        case 6:
            client_.destroy(it_.buffer);
            break;
        case 7:
            client_.destroy(it_.lock);
            client_.destroy(it_.confinement);
            break;
        case 8:
            destroy_all();
            break;
        default:
            world_.clients[client_index_].reset();
        }
    }

private:
    xdg_wm_base *shell() { return client_.global<xdg_wm_base>(xdg_wm_base_interface, 3); }

    xdg_surface *base() {
        if (it_.base == nullptr) {
            it_.base = client_.own(xdg_wm_base_get_xdg_surface(shell(), it_.proxy));
        }
        return it_.base;
    }

    // A surface may get a new role object once the last is gone, but only of the same kind.
    bool begin_role(Role role, const void *object) {
        surface();
        if (it_.role == Role::none && role != Role::subsurface) {
            hide();
            commit();
        }
        if (it_.role == Role::none || (it_.role == role && object == nullptr)) {
            it_.role = role;
            return true;
        }
        return false;
    }

    void acknowledge_all_but(size_t newest) {
        void *object = it_.layer != nullptr ? static_cast<void *>(it_.layer) : it_.base;
        if (object == nullptr || client_.serials(object).size() <= newest) {
            return;
        }
        std::vector<uint32_t> &serials = client_.serials(object);
        const auto end = serials.end() - static_cast<long>(newest);
        if (it_.layer != nullptr) {
            zwlr_layer_surface_v1_ack_configure(it_.layer, end[-1]);
        } else {
            xdg_surface_ack_configure(it_.base, end[-1]);
        }
        // What is kept comes up again, out of order.
        serials.erase(newest > 2 ? end - 1 : serials.begin(), end);
    }

    xdg_positioner *positioner() {
        xdg_positioner *made = client_.own(xdg_wm_base_create_positioner(shell()));
        const Choices::Box box = in_.box();
        xdg_positioner_set_size(made, box.width, box.height);
        xdg_positioner_set_anchor_rect(made, box.x, box.y, 1, 1);
        xdg_positioner_set_constraint_adjustment(made, in_.below(64));
        return made;
    }
};

constexpr Action actions[] = {
    DOES(toplevel), DOES(toplevel),   DOES(toplevel),    DOES(popup),      DOES(popup),
    DOES(layer),    DOES(subsurface), DOES(subsurface),  DOES(cursor),     DOES(drag),
    DOES(show),     SETS(hide),       SETS(acknowledge), SETS(move),       SETS(arrange),
    SETS(geometry), DOES(ask),        DOES(dialog),      SETS(limit_size), DOES(destroy),
};

} // namespace

std::span<const Action> role_actions() {
    return actions;
}

} // namespace wlfit::test
