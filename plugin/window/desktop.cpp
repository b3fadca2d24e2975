#include "window/desktop.hpp"

#include "window/window.hpp"

namespace wlfit {
namespace {

// The area in common, or less than zero by the distance between them.
int64_t closeness(const LayoutRect &a, const LayoutRect &b) {
    const int64_t across = std::min(a.right(), b.right()) - std::max(a.x, b.x);
    const int64_t down = std::min(a.bottom(), b.bottom()) - std::max(a.y, b.y);
    return across > 0 && down > 0 ? across * down
                                  : std::min<int64_t>(across, 0) + std::min<int64_t>(down, 0);
}

template <class Map> auto lookup(const Map &map, const wlr_surface *surface) {
    const auto found = map.find(surface);
    return found == map.end() ? nullptr : found->second;
}

// Null for a surface that cannot have xdg popups.
wl_list *popups_of(wlr_surface *surface) {
    if (wlr_xdg_surface *xdg_surface = wlr_xdg_surface_try_from_wlr_surface(surface)) {
        return &xdg_surface->popups;
    }
    wlr_layer_surface_v1 *layer = wlr_layer_surface_v1_try_from_wlr_surface(surface);
    return layer != nullptr ? &layer->popups : nullptr;
}

} // namespace

Desktop::Desktop(wl_event_loop *event_loop, Options chosen)
    : loop(event_loop), options(std::move(chosen)),
      update_menus_(loop, [this] { menus.for_each([](Role &menu) { menu.update(); }); }) {
    set_config({});
}

Desktop::~Desktop() {
    popups.clear();
    menus.clear();
    windows.clear();
}

void Desktop::set_config(Config loaded) {
    config = std::move(loaded);
    config_generation++;
    has_rule_for_an_output =
        std::ranges::any_of(config.rules, [](const Rule &rule) { return rule.output.has_value(); });
    may_pin = options.settings.size || config.defaults.size ||
              std::ranges::any_of(config.rules,
                                  [](const Rule &rule) { return rule.settings.size.has_value(); });
    update_all();
}

const Requested &Desktop::requested(const wlr_surface *surface) const {
    static constexpr Requested initial;
    const Request *request = requests.find(surface);
    return request != nullptr ? request->current() : initial;
}

Role *Desktop::role_of(const wlr_surface *surface) const {
    return lookup(roles_by_surface, surface);
}

Piece *Desktop::piece_of(const wlr_surface *surface) const {
    return lookup(pieces, surface);
}

std::vector<Window *> Desktop::mapped_windows() const {
    std::vector<Window *> mapped;
    windows.for_each([&](Window &window) {
        if (window.view() != nullptr && window.surface()->mapped) {
            mapped.push_back(&window);
        }
    });
    std::ranges::sort(mapped, {}, &Window::id);
    return mapped;
}

const wlr_scene_output *Desktop::output_at(const View &view, const LayoutRect &box) const {
    const wlr_scene_output *best = nullptr;
    int64_t best_closeness = INT64_MIN;
    wlr_scene_output *each = nullptr;
    wl_list_for_each(each, &scene_of(*view.mount().root).outputs, link) {
        const int64_t score = closeness(grid_of(*each).box(), box);
        if (each->output->enabled && score > best_closeness) {
            best = each;
            best_closeness = score;
        }
    }
    return best;
}

Grid Desktop::grid_for(const wlr_scene_output *output) const {
    if (output == nullptr) {
        return {};
    }
    return preview && preview->output == output ? preview->grid : grid_of(*output);
}

template <class Visit> void Desktop::for_each_role(Visit visit) {
    windows.for_each(visit);
    popups.for_each(visit);
    menus.for_each(visit);
}

void Desktop::update_all() {
    for_each_role([](Role &role) { role.update(); });
}

void Desktop::update_for_frame() {
    for_each_role([](Role &role) { role.update_for_frame(); });
}

void Desktop::update_followers_of(const Role &leader) {
    wl_list *children = popups_of(leader.surface());
    if (children == nullptr) {
        // A menu must search for its window, so they all do that once, however many have changed.
        if (!menus.empty()) {
            update_menus_.schedule();
        }
        return;
    }
    wlr_xdg_popup *child = nullptr;
    wl_list_for_each(child, children, link) {
        if (Role *popup = popups.find(child)) {
            popup->update();
        }
    }
}

void Desktop::refresh_soon(wlr_surface *surface_or_subsurface) {
    const Role *role = role_of(wlr_surface_get_root_surface(surface_or_subsurface));
    if (role != nullptr && role->view() != nullptr) {
        role->view()->refresh_soon();
    }
}

} // namespace wlfit
