#include "input/hidden_cursors.hpp"

#include "wlr/scan_out.hpp"

namespace wlfit {

HiddenCursors::Hiding::Hiding(wlr_scene_output &output, std::function<void()> destroy)
    : scene_output(output) {
    wlr_output_lock_software_cursors(output.output, true);
    destroy_.connect(output.events.destroy, std::move(destroy));
}

HiddenCursors::Hiding::~Hiding() {
    wlr_output_lock_software_cursors(scene_output.output, false);
}

void HiddenCursors::Hiding::hide(std::vector<const wlr_output_cursor *> cursors) {
    wlr_output *output = scene_output.output;
    const PixelRect screen = PixelRect::at({}, grid_of(scene_output).pixels);
    wlr_output_cursor *cursor = nullptr;
    wl_list_for_each(cursor, &output->cursors, link) {
        const bool hides = std::ranges::count(cursors, cursor) > 0;
        const bool hid = std::ranges::count(hidden_, cursor) > 0;
        const PixelRect box = box_of_cursor(*cursor).cut_to(screen);
        if (hides || hid) {
            cursor->visible = !hides && !box.empty();
        }
        if (hides != hid) {
            const PixelRegion damage(box);
            wlr_output_event_damage event{output, damage.get()};
            wl_signal_emit_mutable(&output->events.damage, &event);
        }
    }
    hidden_ = std::move(cursors);
}

HiddenCursors::HiddenCursors(wl_event_loop *loop, const Roles &roles, Windows &windows)
    : roles_(roles), update_(loop, [this] { update(); }) {
    windows.on_update().connect(window_update_, [this](const Window &window) {
        if (window.decision().settings.cursor == Cursor::hidden ? windows_.insert(&window).second
                                                                : windows_.erase(&window) > 0) {
            update_.schedule();
        }
    });
    windows.on_remove().connect(window_remove_,
                                [this](const Window &window) { windows_.erase(&window); });
}

bool HiddenCursors::is_over_a_window(const wlr_scene_output &output,
                                     const wlr_output_cursor &cursor) const {
    const LayoutPosition at = grid_of(output).to_layout({cursor.x, cursor.y});
    wlr_scene_node *node =
        wlr_scene_node_at(&output.scene->tree.node, at.x, at.y, nullptr, nullptr);
    return node != nullptr && windows_.contains(roles_.window_of(surface_of(*node)));
}

void HiddenCursors::before_frame(wlr_scene_output &output) {
    if (windows_.empty() && outputs_.empty()) {
        return;
    }
    std::vector<const wlr_output_cursor *> cursors;
    const wlr_output_cursor *cursor = nullptr;
    wl_list_for_each(cursor, &output.output->cursors, link) {
        if (is_over_a_window(output, *cursor)) {
            cursors.push_back(cursor);
        }
    }
    const auto forget = [this, &output] { outputs_.erase(&output); };
    if (!cursors.empty()) {
        outputs_.find_or_add(&output, output, forget).hide(std::move(cursors));
    } else if (Hiding *hiding = outputs_.find(&output)) {
        hiding->hide({});
        forget();
    }
}

void HiddenCursors::update_soon() {
    if (!windows_.empty()) {
        update_.schedule();
    }
}

void HiddenCursors::update() {
    outputs_.for_each([this](const Hiding &each) { before_frame(each.scene_output); });
    const auto shown =
        std::ranges::find_if(windows_, [](const Role *each) { return each->tree() != nullptr; });
    if (shown != windows_.end()) {
        wlr_scene_output *each = nullptr;
        wl_list_for_each(each, &(*shown)->tree()->scene().outputs, link) {
            before_frame(*each);
        }
    }
}

} // namespace wlfit
