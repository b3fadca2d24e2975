#include "kiosk/output/outputs.hpp"

namespace wlfit::kiosk {
namespace {

// Empty unless it is in the layout.
wlr_box box_of(const Server &server, const Output &output) {
    wlr_box box;
    wlr_output_layout_get_box(server.layout, output.wlr, &box);
    return box;
}

bool is_empty(const wlr_box &box) {
    return wlr_box_empty(&box);
}

} // namespace

Outputs::Outputs(Server &server) : server_(server) {
    hooks_.on(server.layout->events.change, [this] { arrange(); });
}

Output *Outputs::add(wlr_output *wlr) {
    if (!wlr_output_init_render(wlr, server_.allocator, server_.renderer)) {
        return nullptr;
    }
    Output &output = all_.add();
    output.wlr = wlr;
    output.scene = checked(wlr_scene_output_create(server_.scene, wlr));
    // Before it is on, so that no surface enters it.
    if (server_.flags.mirrors) {
        set_mirror(output, choose_screen());
    }
    output.hooks.on(wlr->events.destroy, [this, &output] {
        // This callback goes with the output.
        Outputs &outputs = *this;
        wlr_output *gone = output.wlr;
        all_.remove(output);
        wlr_output_layout_remove(outputs.server_.layout, gone);
        outputs.arrange();
    });
    return &output;
}

const Output *Outputs::choose_screen() {
    const Output *chosen = nullptr;
    for (const Output &output : all_) {
        if (output.wlr->enabled && !is_empty(box_of(server_, output)) &&
            (chosen == nullptr || output.wlr->name == preferred_name)) {
            chosen = &output;
        }
    }
    return chosen;
}

void Outputs::set_mirror(Output &output, const Output *original) {
    const wlr_output *wanted = original != nullptr ? original->wlr : nullptr;
    if (std::exchange(output.mirrored, wanted) != wanted) {
        wlr_scene_output_destroy(output.scene);
        output.scene =
            checked(original != nullptr
                        ? wlfit_mirror_output_create(server_.wlfit, original->scene, output.wlr)
                        : wlr_scene_output_create(server_.scene, output.wlr));
    }
}

// Mirrors are in the layout only so that tools can name them. Returns whether one had to move.
bool Outputs::place_mirrors() {
    // Wider than the cursor, which would otherwise reach over from the screen.
    constexpr int gap = 256;
    const auto moves_to = [this](wlr_output *output, int x) {
        const wlr_output_layout_output *place = wlr_output_layout_get(server_.layout, output);
        const bool moves = place->auto_configured || place->x != x || place->y != 0;
        if (moves) {
            wlr_output_layout_add(server_.layout, output, x, 0);
        }
        return moves;
    };
    if (moves_to(screen_, 0)) {
        return true;
    }
    int x = screen_box_.width + gap;
    for (const Output &output : all_) {
        const wlr_box box = box_of(server_, output);
        if (output.wlr != screen_ && !is_empty(box) &&
            moves_to(output.wlr, std::exchange(x, x + box.width + gap))) {
            return true;
        }
    }
    return false;
}

void Outputs::arrange() {
    const Output *screen = choose_screen();
    screen_ = screen != nullptr ? screen->wlr : nullptr;
    if (screen != nullptr) {
        screen_box_ = box_of(server_, *screen);
    }
    const bool mirrors = server_.flags.mirrors && screen != nullptr;
    // A move has arranged everything, by the layout's signal.
    if (mirrors && place_mirrors()) {
        return;
    }
    // The screen first, since mirrors need its scene output.
    for (Output &output : all_) {
        if (!mirrors || &output == screen) {
            set_mirror(output, nullptr);
            const wlr_box box = box_of(server_, output);
            wlr_scene_output_set_position(output.scene, box.x, box.y);
        }
    }
    for (Output &output : all_) {
        if (mirrors && &output != screen) {
            set_mirror(output, screen);
        }
    }
    change.emit();
}

const Output *Outputs::named(std::string_view name) {
    for (const Output &output : all_) {
        if (output.wlr->enabled && output.wlr->name == name) {
            return &output;
        }
    }
    return nullptr;
}

wlr_box Outputs::centred_on_screen(int width, int height) const {
    return {screen_box_.x + (screen_box_.width - width) / 2,
            screen_box_.y + (screen_box_.height - height) / 2, width, height};
}

void send_frame_done(const Output &output) {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    wlr_scene_output_send_frame_done(output.scene, &now);
}

} // namespace wlfit::kiosk
