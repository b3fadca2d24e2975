#include "window/piece.hpp"

#include "window/desktop.hpp"
#include "window/surface_state.hpp"
#include "window/view.hpp"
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
                   Transform transform) {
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
    const int64_t slack = plain ? 0 : ceil_to_whole(error + 2 * step) + 1;
    return {box, turned_back(source, transform, buffer),
            static_cast<int>(std::min(slack, std::max(buffer.width, buffer.height)))};
}

float opacity_of(wlr_surface *surface) {
    const auto *state = wlr_alpha_modifier_v1_get_surface_state(surface);
    return state != nullptr ? static_cast<float>(state->multiplier) : 1;
}

} // namespace

Piece::Piece(Desktop &desktop, View &view, wlr_scene_tree *parent, wlr_surface *surface)
    : desktop_(desktop), view_(view), parent_(parent), surface_(surface),
      picture_(parent, surface,
               [this](LayoutPosition &position) { return hit(picture_.node(), position, false); }),
      seen_commit_(surface->current.seq) {
    show_buffer(picture_.scene_surface(), nullptr, nullptr);
    // The root's commits reach the view through its role. A synchronized subsurface commits in
    // the middle of its parent's commit, so the view waits until that is over.
    if (surface != view.surface()) {
        commit_.connect(surface->events.commit, [this] {
            collect_damage();
            view_.refresh_soon();
        });
        unmap_.connect(surface->events.unmap, [this] { view_.drop_piece(surface_); });
    }
    destroy_.connect_first(surface->events.destroy, [this] { view_.drop_piece(surface_); });
    desktop.pieces[surface] = this;
}

Piece::~Piece() {
    if (desktop_.piece_of(surface_) == this) {
        desktop_.pieces.erase(surface_);
    }
}

void Piece::collect_damage() {
    if (surface_->current.seq != seen_commit_) {
        seen_commit_ = surface_->current.seq;
        damage_.add(BufferRegion(surface_->buffer_damage));
        committed_ = true;
    }
}

bool Piece::apply(const Placement &placement, LayoutPoint origin,
                  std::optional<LayoutPoint> corner) {
    const LayoutContext old_context = placement_.context;
    const LayoutPoint old_corner = corner_;
    placement_ = placement;
    origin_ = origin;
    collect_damage();

    if (placement.fit && !placement.fit->box.empty()) {
        if (!bars_) {
            bars_ = std::make_unique<Bars>(parent_, surface_, [this](LayoutPosition &position) {
                return hit(bars_->input_node(), position, true);
            });
        }
        bars_->apply(*placement.fit, placement.context, origin, desktop_.hints);
    } else {
        bars_.reset();
    }
    if (placement.picture) {
        apply_picture(*placement.picture);
    } else {
        hide_picture();
    }
    damage_ = {};
    committed_ = false;

    corner_ = corner.value_or(origin + LayoutPoint{picture_.node().x, picture_.node().y});
    return placement.context != old_context || corner_ != old_corner;
}

void Piece::apply_picture(const Picture &picture) {
    wlr_scene_buffer *node = &picture_.buffer();
    const wlr_surface_state &state = surface_->current;
    const NodeShape shape =
        shape_of(picture, placement_.context, {state.buffer_width, state.buffer_height},
                 transform_of(state.transform));
    const PixelRect node_pixels = grid().to_pixels(shape.box);
    const DrawHint hint{
        .node = node_pixels.size(),
        .to = picture.to.moved(-node_pixels.origin()),
        .visible = picture.visible.moved(-node_pixels.origin()),
        .from = picture.from,
        .filter = placement_.context.filter,
        .sharpness = placement_.context.sharpness,
        .opaque = surface_->opaque ||
                  SurfaceRegion(surface_->opaque_region).contains(rounded_out(picture.part)),
        .is_popup = view_.is_popup(),
    };

    const wlr_box local = box_of(shape.box.moved(-origin_));
    const wlr_fbox source = box_of(fractional(shape.source));
    wlr_scene_node_set_position(&node->node, local.x, local.y);
    wlr_scene_buffer_set_dest_size(node, local.width, local.height);
    wlr_scene_buffer_set_source_box(node, &source);
    wlr_scene_buffer_set_transform(node, state.transform);
    // Only on a change: sway multiplies its own opacity into the node.
    if (const float opacity = opacity_of(surface_); opacity != opacity_) {
        opacity_ = opacity;
        wlr_scene_buffer_set_opacity(node, opacity);
    }

    if (hint != hint_ || node->buffer == nullptr) {
        show_buffer(picture_.scene_surface(), surface_->buffer, nullptr);
    } else if (committed_) {
        show_buffer(picture_.scene_surface(), surface_->buffer, &damage_.grow(shape.damage_slack));
    }
    hint_ = hint;
    desktop_.hints.set(*node, hint);

    const LayoutRect opaque = hint.opaque ? grid().covered_by(picture.visible) : LayoutRect{};
    wlr_scene_buffer_set_opaque_region(node, LayoutRegion(opaque.moved(-shape.box.origin())).get());
    wlr_scene_node_set_enabled(&node->node, true);

    // A commit with no damage may still be waiting for a frame callback.
    if (committed_ && wl_list_empty(&state.frame_callback_list) == 0 &&
        node->primary_output != nullptr) {
        wlr_output_schedule_frame(node->primary_output->output);
    }
}

void Piece::hide_picture() {
    wlr_scene_node_set_enabled(&picture_.node(), false);
    show_buffer(picture_.scene_surface(), nullptr, nullptr);
}

bool Piece::hit(const wlr_scene_node &node, LayoutPosition &position, bool anywhere) const {
    position = position + fractional(origin_ + LayoutPoint{node.x, node.y} - corner_);
    return anywhere || accepts(position);
}

LayoutPoint Piece::corner() const {
    return corner_ - origin_ + origin_of(parent_->node);
}

SurfacePosition Piece::to_client(LayoutPosition host) const {
    // What a wl_fixed_t can carry.
    constexpr double limit = (1 << 23) - 1;
    const SurfacePosition client =
        placement_.context.projection.to_surface(host + fractional(corner_));
    return {std::clamp(client.x, -limit, limit), std::clamp(client.y, -limit, limit)};
}

LayoutPosition Piece::to_host(SurfacePosition client) const {
    return placement_.context.projection.to_layout(client) - fractional(corner_);
}

LayoutRect Piece::to_host(const SurfaceArea &area) const {
    constexpr double noise = 1e-6;
    const LayoutPosition first = to_host(area.origin());
    const LayoutPosition last = to_host(SurfacePosition{area.right(), area.bottom()});
    const LayoutRect inside =
        LayoutRect::from_edges(ceil_to_whole(first.x - noise), ceil_to_whole(first.y - noise),
                               ceil_to_whole(last.x - noise), ceil_to_whole(last.y - noise));
    const PixelRect shown = placement_.picture ? placement_.picture->visible : PixelRect{};
    return kept_inside(inside, grid().covered_by(shown).moved(-corner_));
}

bool Piece::accepts(LayoutPosition host) const {
    if (!placement_.picture) {
        return false;
    }
    // A float scale puts a point that is on the content's first edge a hair before it.
    constexpr double noise = 1e-3;
    const PixelPosition pixel = grid().to_pixels(host + fractional(corner_));
    if (!fractional(placement_.picture->visible).contains(pixel + PixelPosition{noise, noise})) {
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
