#include "scene/scaled_surface.hpp"

#include "scene/surface_state.hpp"
#include "wlr/internals.hpp"

namespace wlfit {
namespace {

// How a node shows a picture, in the whole numbers that the scene has.
struct NodeShape {
    LayoutRect box;
    BufferRect source;
    // The scene works out damage from the two above. It is right once the client's damage has
    // grown by this many buffer pixels.
    int damage_slack;
};

NodeShape shape_of(const Picture &picture, const LayoutContext &context, BufferSize buffer,
                   Filter filter) {
    const Transform transform = picture.transform;
    const Grid &grid = context.projection.grid();
    const BufferArea upright = turned(picture.from, transform, fractional(buffer));
    const auto source_of = [&](const PixelRect &pixels) {
        return stretched(fractional(pixels), fractional(picture.to), upright);
    };
    const LayoutRect box = context.covering(picture.visible);
    const BufferRect limit = BufferRect::at({}, turned(buffer, transform));
    BufferRect source = rounded_out(source_of(picture.visible)).cut_to(limit);
    if (source.empty()) {
        source = limit;
    }

    const BufferArea exact = source_of(grid.to_pixels(box));
    const BufferArea given = fractional(source);
    const double error =
        std::max({std::abs(exact.x - given.x), std::abs(exact.right() - given.right()),
                  std::abs(exact.y - given.y), std::abs(exact.bottom() - given.bottom())});
    const BufferArea pixel = source_of({0, 0, 1, 1});
    const double step = std::max(pixel.width, pixel.height);
    const bool plain = error < 1e-6 && step <= 1 && picture.visible == picture.to &&
                       grid.scale == std::floor(grid.scale);
    const int64_t reach = filter == Filter::detail ? 3 : 0;
    const int64_t slack = reach + (plain ? 0 : ceil_to_whole(error + 2 * step) + 1);
    return {box, turned_back(source, transform, buffer),
            static_cast<int>(std::min(slack, std::max(buffer.width, buffer.height)))};
}

} // namespace

ScaledSurface::ScaledSurface(Index<wlr_surface, ScaledSurface> &index, DrawHints &hints,
                             wlr_scene_tree *parent, wlr_surface *surface, Callbacks callbacks)
    : index_(index), hints_(hints), parent_(parent), surface_(surface),
      is_subsurface_(callbacks.subsurface_committed != nullptr),
      picture_(parent, surface,
               [this](LayoutPosition &position) {
                   measure_from_corner(picture_.node(), position);
                   return accepts(position);
               }),
      seen_commit_(surface->current.seq) {
    show_buffer(picture_.scene_surface(), nullptr, nullptr);
    // After wlroots has told the output's own scale.
    outputs_update_.connect(picture_.buffer().events.outputs_update, [this] {
        if (placement_.context.client_scale != 1) {
            tell_preferred_scale();
        }
    });
    if (is_subsurface_) {
        commit_.connect(surface->events.commit, [this, tell = callbacks.subsurface_committed] {
            collect_damage();
            tell();
        });
        unmap_.connect(surface->events.unmap, callbacks.gone);
    }
    destroy_.connect_first(surface->events.destroy, std::move(callbacks.gone));
    index.add(surface, this);
}

ScaledSurface::~ScaledSurface() {
    index_.remove(surface_, this);
}

void ScaledSurface::collect_damage() {
    if (surface_->current.seq != seen_commit_) {
        seen_commit_ = surface_->current.seq;
        damage_.add(BufferRegion(surface_->buffer_damage));
        committed_ = true;
    }
}

bool ScaledSurface::apply(const Placement &placement, const TreeInfo &tree) {
    const LayoutPoint origin = tree.origin;
    const LayoutContext old_context = placement_.context;
    const LayoutPoint old_corner = corner_;
    placement_ = placement;
    origin_ = origin;
    takes_input_ = tree.takes_input;
    collect_damage();
    was_redrawn_ = !damage_.empty();

    if (placement.fit && !placement.fit->box.empty()) {
        if (!bars_) {
            bars_ = std::make_unique<Bars>(parent_, surface_, [this](LayoutPosition &position) {
                measure_from_corner(bars_->input_node(), position);
                return is_on_bar(position);
            });
        }
        bars_->apply(*placement.fit, placement.context, origin, hints_);
    } else {
        bars_.reset();
    }
    if (placement.picture) {
        apply_picture(*placement.picture, tree);
    } else {
        hide_picture();
    }
    damage_ = {};
    committed_ = false;
    if (placement.context.client_scale != old_context.client_scale) {
        tell_preferred_scale();
    }

    corner_ = tree.corner.value_or(origin + LayoutPoint{picture_.node().x, picture_.node().y});
    return placement.context != old_context || corner_ != old_corner;
}

void ScaledSurface::apply_picture(const Picture &picture, const TreeInfo &tree) {
    wlr_scene_buffer *node = &picture_.buffer();
    const wlr_surface_state &state = surface_->current;
    const NodeShape shape =
        shape_of(picture, placement_.context, {state.buffer_width, state.buffer_height},
                 placement_.context.filter);
    const PixelRect node_pixels = grid().to_pixels(shape.box);
    DrawHint hint{
        .node = node_pixels.size(),
        .to = picture.to.moved(-node_pixels.origin()),
        .visible = picture.visible.moved(-node_pixels.origin()),
        .from = picture.from,
        .filter = placement_.context.filter,
        .sharpness = placement_.context.sharpness,
        .opaque = is_opaque(*surface_, picture.part),
        .is_popup = tree.is_popup,
    };
    bool awaits_image = false;
    if (const std::optional<Shaded> &shaded = tree.shaded) {
        hint.opaque = hint.opaque && shaded->is_opaque;
        hint.shaded = {shaded->image, shaded->content.moved(-picture.to.origin()),
                       picture.to.size(), shaded->rotation};
        // The screen changes when the shaders have drawn, and not before. A frame now would only
        // take the refresh that theirs could have.
        if (hints_.images().find(shaded->image) && shaded->content.contains(picture.visible)) {
            awaits_image = !std::exchange(damage_, {}).empty();
        }
    }

    const wlr_box local = box_of(shape.box.moved(-origin_));
    const wlr_fbox source = box_of(fractional(shape.source));
    wlr_scene_node_set_position(&node->node, local.x, local.y);
    wlr_scene_buffer_set_dest_size(node, local.width, local.height);
    wlr_scene_buffer_set_source_box(node, &source);
    wlr_scene_buffer_set_transform(node, static_cast<wl_output_transform>(picture.transform));
    // Only on a change: sway multiplies its own opacity into the node.
    if (const float opacity = opacity_of(surface_); opacity != opacity_) {
        opacity_ = opacity;
        was_redrawn_ = true;
        wlr_scene_buffer_set_opacity(node, opacity);
    }

    if (hint != hint_ || node->buffer == nullptr) {
        show_buffer(picture_.scene_surface(), surface_->buffer, nullptr);
    } else if (committed_) {
        show_buffer(picture_.scene_surface(), surface_->buffer, &damage_.grow(shape.damage_slack));
    }
    hint_ = hint;
    hints_.set(*node, hint);

    const LayoutRect opaque = hint.opaque ? grid().covered_by(picture.visible) : LayoutRect{};
    wlr_scene_buffer_set_opaque_region(node, LayoutRegion(opaque.moved(-shape.box.origin())).get());
    wlr_scene_node_set_enabled(&node->node, true);

    // A commit with no damage may still be waiting for a frame callback, which from wlroots 0.20
    // comes from the fastest of the surface's outputs.
    if (committed_ && !awaits_image && wl_list_empty(&state.frame_callback_list) == 0 &&
        node->primary_output != nullptr) {
        const wlr_surface_output *each = nullptr;
        wl_list_for_each(each, &surface_->current_outputs, link) {
            wlr_output_schedule_frame(each->output);
        }
    }
}

void ScaledSurface::tell_preferred_scale() const {
    if (const wlr_scene_output *output = picture_.buffer().primary_output) {
        const double scale = output->output->scale * placement_.context.client_scale;
        wlr_fractional_scale_v1_notify_scale(surface_, scale);
        wlr_surface_set_preferred_buffer_scale(surface_, clamp_to_int32(ceil_to_whole(scale)));
    }
}

void ScaledSurface::hide_picture() {
    wlr_scene_node_set_enabled(&picture_.node(), false);
    show_buffer(picture_.scene_surface(), nullptr, nullptr);
}

void ScaledSurface::measure_from_corner(const wlr_scene_node &node,
                                        LayoutPosition &position) const {
    position = position + fractional(origin_ + LayoutPoint{node.x, node.y} - corner_);
}

LayoutRect ScaledSurface::box() const {
    const PixelRect picture = placement_.picture ? placement_.picture->visible : PixelRect{};
    return placement_.context.covering(bars_ && placement_.fit ? placement_.fit->box : picture);
}

LayoutPoint ScaledSurface::corner() const {
    return corner_ - origin_ + origin_of(parent_->node);
}

SurfacePosition ScaledSurface::to_client(LayoutPosition host) const {
    // What a wl_fixed_t can carry.
    constexpr double limit = (1 << 23) - 1;
    const SurfacePosition client =
        placement_.context.projection.to_surface(host + fractional(corner_));
    // The picture's edges are rounded to pixels, so its rim may lie just outside the surface.
    if (is_on_picture(host)) {
        const SurfaceSize size = size_of(*surface_);
        const auto inside = [](double value, int64_t side) {
            return std::max(0.,
                            std::min({value, static_cast<double>(side) - 1. / 256, double{limit}}));
        };
        return {inside(client.x, size.width), inside(client.y, size.height)};
    }
    const auto carried = [&](double value) {
        // A float scale must not put a point on the first edge outside the surface.
        constexpr double noise = 0.01;
        return value < 0 && value > -noise ? 0 : std::clamp(value, -limit, limit);
    };
    return {carried(client.x), carried(client.y)};
}

LayoutPosition ScaledSurface::to_host(SurfacePosition client) const {
    return placement_.context.projection.to_layout(client) - fractional(corner_);
}

LayoutRect ScaledSurface::to_host(const SurfaceArea &area) const {
    constexpr double noise = 1e-6;
    const LayoutArea host =
        spanning(to_host(area.origin()), to_host(SurfacePosition{area.right(), area.bottom()}));
    const LayoutRect inside = LayoutRect::from_edges(
        ceil_to_whole(host.x - noise), ceil_to_whole(host.y - noise),
        ceil_to_whole(host.right() - noise), ceil_to_whole(host.bottom() - noise));
    const PixelRect shown = placement_.picture ? placement_.picture->visible : PixelRect{};
    return kept_inside(inside, grid().covered_by(shown).moved(-corner_));
}

bool ScaledSurface::is_on_picture(LayoutPosition host) const {
    if (!placement_.picture) {
        return false;
    }
    // A float scale puts a point that is on an edge, or where the cursor stops short of one, a hair
    // outside in pixels. Whole units have no such error.
    const LayoutPosition position = host + fractional(corner_);
    const PixelRect &visible = placement_.picture->visible;
    if (fractional(grid().covered_by(visible)).contains(position)) {
        return true;
    }
    constexpr double noise = 1e-3;
    return fractional(visible).contains(grid().to_pixels(position) + PixelPosition{noise, noise});
}

bool ScaledSurface::is_on_bar(LayoutPosition host) const {
    const bool passes_input_on = is_subsurface_ && input_region_of(*surface_).empty();
    return bars_ && !passes_input_on && !is_on_picture(host);
}

bool ScaledSurface::accepts(LayoutPosition host) const {
    if (!takes_input_ || !is_on_picture(host)) {
        return false;
    }
    const SurfacePosition client = to_client(host);
    const SurfaceSize size = size_of(*surface_);
    const auto nearest = [](double position, int64_t side) {
        return clamp_to_int32(std::max<int64_t>(0, std::min(floor_to_whole(position), side - 1)));
    };
    return pixman_region32_contains_point(&surface_->current.input, nearest(client.x, size.width),
                                          nearest(client.y, size.height), nullptr) != 0;
}

} // namespace wlfit
