#include "kms/layers.hpp"

#include "wlr/convert.hpp"

namespace wlfit {

Layers::Layers(wlr_output *output) : output_(output) {}

template <class Submit>
bool Layers::submit(const wlr_output_state &state, std::vector<Entry> &entries, Submit call) {
    while (layers_.size() < entries.size()) {
        layers_.reserve(entries.size());
        layers_.push_back(or_throw(wlr_output_layer_create(output_)));
    }
    std::vector<wlr_output_layer_state> states(layers_.size());
    for (size_t i = 0; i < layers_.size(); i++) {
        states[i].layer = layers_[i];
        if (i < entries.size()) {
            const Entry &entry = entries[i];
            states[i].buffer = entry.buffer.get();
            states[i].src_box = box_of(fractional(entry.shape.from));
            states[i].dst_box = box_of(entry.shape.to);
            states[i].damage = entry.damage ? entry.damage->get() : nullptr;
        }
    }
    // A shallow copy, because a host may use its state again.
    wlr_output_state with_layers = state;
    if (!states.empty()) {
        wlr_output_state_set_layers(&with_layers, states.data(), states.size());
    }
    const bool worked = call(output_, &with_layers);
    for (size_t i = 0; i < entries.size(); i++) {
        entries[i].accepted = worked && states[i].accepted;
    }
    return worked;
}

bool Layers::test(std::vector<Entry> &entries) {
    return submit(OutputState(), entries, wlr_output_test_state);
}

bool Layers::commit(const wlr_output_state &state, std::vector<Entry> &entries) {
    for (const Entry &entry : entries) {
        committing_.emplace_back(wlr_buffer_lock(entry.buffer.get()));
    }
    if (!commit_.connected() && !entries.empty()) {
        commit_.connect(output_->events.commit, [this](void *data) {
            handle_commit(*static_cast<wlr_output_event_commit *>(data)->state);
        });
    }
    const bool worked = submit(state, entries, wlr_output_commit_state);
    committing_.clear();
    if (worked) {
        keep_only(entries.size());
    }
    return worked;
}

void Layers::remove() {
    keep_only(0);
}

void Layers::keep_only(size_t count) {
    for (; layers_.size() > count; layers_.pop_back()) {
        wlr_output_layer_destroy(layers_.back());
    }
}

void Layers::handle_commit(const wlr_output_state &state) {
    if ((state.committed & WLR_OUTPUT_STATE_LAYERS) == 0 && !layers_.empty()) {
        return;
    }
    std::ranges::move(committed_, std::back_inserter(leaving_));
    committed_ = std::exchange(committing_, {});
    if (!output_->enabled) {
        leaving_.clear();
    }
    if (committed_.empty()) {
        commit_.disconnect();
    }
    if (!leaving_.empty()) {
        present_.connect(output_->events.present, [this] {
            leaving_.clear();
            present_.disconnect();
        });
    }
}

} // namespace wlfit
