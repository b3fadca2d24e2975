#include "scene/draw_hint.hpp"

#include <vector>

namespace wlfit {
namespace {

// A copy of a node may stay on screen while the node itself is resized a few times.
constexpr size_t hints_kept = 8;

struct Entry {
    int width;
    int height;
    wlr_fbox source;
    DrawHint hint;

    bool is_for(const wlr_scene_buffer &node) const {
        return width == node.dst_width && height == node.dst_height &&
               wlr_fbox_equal(&source, &node.src_box);
    }
};

struct Hints : wlr_addon {
    std::shared_ptr<char> token;
    std::vector<Entry> entries;
};

const wlr_addon_interface hints_interface{
    .name = "wlfit_draw_hints",
    .destroy =
        [](wlr_addon *addon) {
            wlr_addon_finish(addon);
            delete static_cast<Hints *>(addon);
        },
};

Hints *hints_of(wlr_buffer *buffer, const void *owner) {
    return static_cast<Hints *>(wlr_addon_find(&buffer->addons, owner, &hints_interface));
}

} // namespace

void DrawHints::set(const wlr_scene_buffer &node, const DrawHint &hint) {
    Hints *hints = hints_of(node.buffer, token_.get());
    if (hints == nullptr) {
        hints = new Hints{{}, token_, {}};
        wlr_addon_init(hints, &node.buffer->addons, token_.get(), &hints_interface);
    }
    std::erase_if(hints->entries, [&](const Entry &entry) { return entry.is_for(node); });
    if (hints->entries.size() == hints_kept) {
        hints->entries.erase(hints->entries.begin());
    }
    hints->entries.push_back({node.dst_width, node.dst_height, node.src_box, hint});
}

const DrawHint *DrawHints::find(const wlr_scene_buffer &node) const {
    if (const auto own = own_.find(&node.node); own != own_.end() && node.buffer != nullptr) {
        return &own->second;
    }
    const Hints *hints = node.buffer != nullptr ? hints_of(node.buffer, token_.get()) : nullptr;
    if (hints != nullptr) {
        for (const Entry &entry : hints->entries) {
            if (entry.is_for(node)) {
                return &entry.hint;
            }
        }
    }
    return nullptr;
}

} // namespace wlfit
