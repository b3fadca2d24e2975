#include "api/containment.hpp"

#include "wlr/convert.hpp"

#include <memory>

namespace wlfit::test {
namespace {

using Window = Compositor::Window;

auto stock_hit_test(wlr_surface *surface) {
    const std::unique_ptr<wlr_scene_tree, DestroyNode> tree{&wlr_scene_create()->tree};
    return wlr_scene_surface_create(tree.get(), surface)->buffer->point_accepts_input;
}

// Empty unless wlfit draws the window and it has a box. A floating one has the box that wlfit
// reports, provided that it is scaled as a whole and has set no geometry, outside which is its
// shadow.
std::optional<LayoutRect> box_to_keep(const Compositor &compositor, const Window &window) {
    static const auto stock = stock_hit_test(window.surface);
    bool drawn_by_wlfit = false;
    bool has_bars = false;
    for_each_buffer(window.content->node, [&](wlr_scene_buffer &node, LayoutPoint) {
        if (node.point_accepts_input != stock) {
            drawn_by_wlfit = true;
            has_bars |= node.buffer == nullptr && surface_of(node.node) == window.surface;
        }
    });
    LayoutRect box = rect_in<LayoutSpace>(window.box);
    if (window.state != Compositor::State::floating) {
        return drawn_by_wlfit && !box.empty() ? std::optional(box) : std::nullopt;
    }
    if (!has_bars || window.toplevel == nullptr ||
        !wlr_box_empty(&window.toplevel->base->current.geometry)) {
        return std::nullopt;
    }
    // It is not cut to its box, and may be a pixel over, which is two units at the least scale.
    return LayoutRect::at(box.origin(), rect_in<LayoutSpace>(compositor.geometry_of(window)).size())
        .grown(2);
}

bool draws_outside(const LayoutRect &box, const wlr_scene_output &scene_output, wlr_buffer &frame) {
    const wlr_output &output = *scene_output.output;
    const Transform transform = transform_of(output.transform);
    const PixelSize size = turned(PixelSize{output.width, output.height}, transform);
    const double scale = output.scale;
    // A pixel that an edge runs through may go to either side. So may those that lie beyond the
    // output's last whole unit.
    const auto whole_units = [&](int64_t side) {
        return floor_to_whole(std::floor(static_cast<double>(side) / scale - 1e-3) * scale);
    };
    const auto local = fractional(box.moved({-scene_output.x, -scene_output.y}));
    const PixelRect allowed =
        turned(rounded_out(stretched<PixelSpace>(local, {0, 0, 1, 1}, {0, 0, scale, scale})),
               inverse(transform), size);
    const PixelRect judged =
        turned(PixelRect{0, 0, whole_units(size.width), whole_units(size.height)},
               inverse(transform), size);

    void *data = nullptr;
    uint32_t format = 0;
    size_t stride = 0;
    if (!wlr_buffer_begin_data_ptr_access(&frame, WLR_BUFFER_DATA_PTR_ACCESS_READ, &data, &format,
                                          &stride)) {
        return !allowed.contains(judged); // a client's buffer is the whole frame
    }
    bool found = false;
    for (int64_t y = judged.y; y < judged.bottom(); y++) {
        const uint32_t *row = static_cast<uint32_t *>(data) + static_cast<size_t>(y) * stride / 4;
        for (int64_t x = judged.x; x < judged.right(); x++) {
            if (!found && (row[x] & 0xffffff) != Compositor::backdrop &&
                !allowed.contains(PixelPoint{x, y})) {
                fprintf(stderr, "pixel %d,%d of %s is %08x; the box is %dx%d at %d,%d\n",
                        clamp_to_int32(x), clamp_to_int32(y), output.name, row[x],
                        clamp_to_int32(allowed.width), clamp_to_int32(allowed.height),
                        clamp_to_int32(allowed.x), clamp_to_int32(allowed.y));
                found = true;
            }
        }
    }
    wlr_buffer_end_data_ptr_access(&frame);
    return found;
}

bool takes_input_outside(const LayoutRect &box, const Window &window) {
    bool found = false;
    // The scene offers a point to a node only if the node's rectangle has it.
    for_each_buffer(window.frame->node, [&](wlr_scene_buffer &node, LayoutPoint position) {
        if (surface_of(node.node) != nullptr &&
            !box.contains(LayoutRect::at(position, {node.dst_width, node.dst_height}))) {
            fprintf(stderr,
                    "a node of a %s is %dx%d at %d,%d; the box is %dx%d at %d,%d, in state %d\n",
                    surface_of(node.node) == window.surface ? "window" : "subsurface",
                    node.dst_width, node.dst_height, clamp_to_int32(position.x),
                    clamp_to_int32(position.y), clamp_to_int32(box.width),
                    clamp_to_int32(box.height), clamp_to_int32(box.x), clamp_to_int32(box.y),
                    static_cast<int>(window.state));
            found = true;
        }
    });
    return found;
}

const char *escape_when_alone(Compositor &compositor, const Window &window) {
    // wlfit learns of a move when it draws.
    compositor.render();
    wl_event_loop_dispatch_idle(wl_display_get_event_loop(compositor.display));
    const std::optional<LayoutRect> box = box_to_keep(compositor, window);
    if (!box) {
        return nullptr;
    }
    const char *escape =
        takes_input_outside(*box, window) ? "it takes input outside its box" : nullptr;
    compositor.render([&](const wlr_scene_output &output, wlr_buffer &frame) {
        escape = draws_outside(*box, output, frame) ? "it draws outside its box" : escape;
    });
    return escape;
}

} // namespace

const char *escape_of(Compositor &compositor, Window &window) {
    if (window.content == nullptr || window.copy != nullptr ||
        std::ranges::none_of(compositor.outputs, &wlr_output::enabled)) {
        return nullptr;
    }
    wl_event_loop_dispatch_idle(wl_display_get_event_loop(compositor.display));
    const auto show_others = [&](bool shown) {
        wlr_scene_node_set_enabled(&compositor.drag_icons->node, shown);
        for (const Window &other : compositor.windows) {
            wlr_scene_node_set_enabled(&other.frame->node, shown || &other == &window);
        }
        for (const Window &popup : compositor.popups) {
            if (popup.content != nullptr) {
                wlr_scene_node_set_enabled(&popup.content->node, shown);
            }
        }
    };
    wlr_cursor_unset_image(compositor.cursor);
    show_others(false);
    const char *escape = escape_when_alone(compositor, window);
    show_others(true);
    return escape;
}

} // namespace wlfit::test
