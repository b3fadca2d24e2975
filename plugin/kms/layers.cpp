#include "kms/layers.hpp"

#include "wlr/convert.hpp"

namespace wlfit {

OutputLayers::OutputLayers(wlr_output *output) : OutputPlanes(output) {
    constexpr uint32_t most_layers = 8;
    for (uint32_t id = 0; id < most_layers; id++) {
        device_.planes.push_back({.id = id, .highest = most_layers, .conversions = {{}}});
    }
}

// A shallow copy, because a host may use its state again.
wlr_output_state OutputLayers::with_layers(wlr_output_state state, const PlaneLayers &layers) {
    states_.reserve(layers.size());
    while (states_.size() < layers.size()) {
        states_.push_back({.layer = or_throw(wlr_output_layer_create(output_))});
    }
    for (size_t i = 0; i < states_.size(); i++) {
        states_[i] = {.layer = states_[i].layer};
        if (i < layers.size()) {
            const PlaneLayer &layer = layers[i];
            states_[i].buffer = layer.buffer.get();
            states_[i].src_box = box_of(fractional(layer.place.shape.from));
            states_[i].dst_box = box_of(layer.place.shape.to);
            states_[i].damage = layer.damage ? layer.damage->get() : nullptr;
        }
    }
    if (!states_.empty()) {
        wlr_output_state_set_layers(&state, states_.data(), states_.size());
    }
    return state;
}

bool OutputLayers::test(const PlaneLayers &layers) {
    // The Wayland backend places a layer as if a pixel were a unit of the parent's, which it is
    // not in a window that has the parent's scale.
    if (wlr_output_is_wl(output_) && output_->scale != 1) {
        return false;
    }
    const OutputState nothing;
    const wlr_output_state state = with_layers(nothing, layers);
    return wlr_output_test_state(output_, &state) &&
           std::all_of(states_.begin(), states_.begin() + std::ssize(layers),
                       [](const wlr_output_layer_state &layer) { return layer.accepted; });
}

bool OutputLayers::commit(const wlr_output_state &state) {
    const bool worked = OutputPlanes::commit(with_layers(state, staged));
    // The Wayland backend misplaces a layer that comes back with the boxes that it had.
    if (worked) {
        keep_only(staged.size());
    }
    return worked;
}

void OutputLayers::withdraw() {
    staged.clear();
    keep_only(0);
}

void OutputLayers::keep_only(size_t count) {
    for (; states_.size() > count; states_.pop_back()) {
        wlr_output_layer_destroy(states_.back().layer);
    }
}

} // namespace wlfit
