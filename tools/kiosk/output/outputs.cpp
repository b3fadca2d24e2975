#include "kiosk/output/outputs.hpp"

namespace wlfit::kiosk {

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

void Outputs::arrange() {
    screen_ = nullptr;
    for (const Output &output : all_) {
        wlr_box box;
        wlr_output_layout_get_box(server_.layout, output.wlr, &box);
        wlr_scene_output_set_position(output.scene, box.x, box.y);
        if (screen_ == nullptr && output.wlr->enabled && !wlr_box_empty(&box)) {
            screen_ = output.wlr;
            screen_box_ = box;
        }
    }
    change.emit();
}

wlr_output *Outputs::named(std::string_view name) {
    for (const Output &output : all_) {
        if (output.wlr->enabled && output.wlr->name == name) {
            return output.wlr;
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
