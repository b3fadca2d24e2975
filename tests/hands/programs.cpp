#include "hands/programs.hpp"

namespace wlfit::test {

Shown &Programs::add() {
    const int code = first_code + static_cast<int>(all_.size());
    expect(code <= last_code, "a code for one more surface");
    return all_.emplace_back(code);
}

Shown *Programs::find(int code) {
    const auto found = std::ranges::find(all_, code, &Shown::code);
    return found != all_.end() ? &*found : nullptr;
}

void Programs::open(Shown &window, const Plan &plan, Shown *parent,
                    std::optional<LayoutPoint> place) {
    const int32_t width = clamp_to_int32(plan.size.width);
    const int32_t height = clamp_to_int32(plan.size.height);
    if (plan.is_x11) {
        window.x11 = x11.create_tiled(
            coded(window.code, code_tile),
            LayoutRect::at(place.value_or(LayoutPoint{}), same_in<LayoutSpace>(plan.size)));
        x11.set_class(window.x11, plan.app_id);
        if (plan.is_fixed) {
            x11.fix_size(window.x11, width, height, place.has_value());
        }
        if (parent != nullptr) {
            x11.set_parent(window.x11, parent->x11);
        }
        x11.map(window.x11);
        return;
    }
    auto owned = std::make_shared<Toplevel>(wayland, plan.app_id);
    Toplevel &toplevel = *owned;
    window.wayland = std::move(owned);
    window.toplevel = toplevel.role;
    window.drawn = plan.size;
    if (plan.is_fixed) {
        xdg_toplevel_set_min_size(toplevel.role, width, height);
        xdg_toplevel_set_max_size(toplevel.role, width, height);
    } else {
        toplevel.on_answer = [&window, &toplevel] {
            const PixelSize told = toplevel.configured_size();
            if (!told.empty()) {
                toplevel.attach(coded(window.code, window.drawn = told));
            }
        };
    }
    if (parent != nullptr) {
        xdg_toplevel_set_parent(toplevel.role, parent->toplevel);
    }
    toplevel.wait_for_configure();
    toplevel.show(coded(window.code, plan.size));
}

Shown &Programs::open_window(const Plan &plan) {
    open(add(), plan, nullptr, std::nullopt);
    return newest();
}

Shown &Programs::open_dialog(Shown &parent, PixelSize size, bool places_itself) {
    std::optional<LayoutPoint> place;
    if (parent.x11 != 0 && places_itself) {
        const LayoutRect box = x11.box_of(parent.x11);
        place = {box.x + (box.width - size.width) / 2, box.y + (box.height - size.height) / 2};
    }
    open(add(), {parent.x11 != 0, true, size, "dialog"}, &parent, place);
    return newest();
}

Shown &Programs::open_menu(Shown &parent, SurfacePoint at, PixelSize size) {
    Shown &menu = add();
    menu.drawn = size;
    menu.is_menu = true;
    if (parent.x11 == 0) {
        auto popup =
            std::make_shared<Popup>(*parent.wayland, Box::at(same_in<PixelSpace>(at), size),
                                    XDG_POSITIONER_CONSTRAINT_ADJUSTMENT_SLIDE_X |
                                        XDG_POSITIONER_CONSTRAINT_ADJUSTMENT_SLIDE_Y);
        popup->wait_for_configure();
        popup->show(coded(menu.code, size));
        menu.popup = popup->role;
        menu.wayland = std::move(popup);
        return menu;
    }
    const LayoutPoint wanted = x11.box_of(parent.x11).origin() + same_in<LayoutSpace>(at);
    const LayoutSize screen = x11.screen_size();
    const auto flipped = [](int64_t start, int64_t length, int64_t end) {
        return std::clamp<int64_t>(start + length > end ? start - length : start, 0, end - length);
    };
    menu.x11 =
        x11.create_tiled(coded(menu.code, code_tile),
                         {flipped(wanted.x, size.width, screen.width),
                          flipped(wanted.y, size.height, screen.height), size.width, size.height},
                         true);
    x11.set_parent(menu.x11, parent.x11);
    x11.map(menu.x11);
    return menu;
}

void Programs::close_newest() {
    Shown &surface = newest();
    if (surface.x11 != 0) {
        x11.destroy(surface.x11);
    } else {
        surface.wayland->answers = false;
        if (surface.toplevel != nullptr) {
            xdg_toplevel_destroy(surface.toplevel);
        } else {
            xdg_popup_destroy(surface.popup);
        }
        xdg_surface_destroy(surface.wayland->base);
        wl_surface_destroy(surface.wayland->proxy);
        closed_.push_back(std::move(surface.wayland));
    }
    all_.pop_back();
}

void Programs::set_fullscreen(Shown &window, bool fullscreen) {
    if (window.x11 != 0) {
        x11.set_fullscreen(window.x11, fullscreen);
    } else if (fullscreen) {
        xdg_toplevel_set_fullscreen(window.toplevel, nullptr);
    } else {
        xdg_toplevel_unset_fullscreen(window.toplevel);
    }
}

SurfaceSize Programs::size_of(const Shown &surface) {
    return surface.x11 != 0 ? same_in<SurfaceSpace>(x11.box_of(surface.x11).size())
                            : same_in<SurfaceSpace>(surface.drawn);
}

void Programs::catch_up() {
    for (const Shown &surface : all_) {
        if (surface.x11 != 0) {
            x11.repaint(surface.x11);
        }
    }
    x11.take_notified_sizes();
    wayland.sync();
}

} // namespace wlfit::test
