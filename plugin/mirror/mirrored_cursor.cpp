#include "mirror/mirrored_cursor.hpp"

#include "scene/limits.hpp"
#include "wlr/convert.hpp"
#include "wlr/scan_out.hpp"

#include <drm_fourcc.h>

namespace wlfit {
namespace {

const wlr_output_cursor *first_shown_cursor(const wlr_output &output) {
    const wlr_output_cursor *each = nullptr;
    wl_list_for_each(each, &output.cursors, link) {
        if (each->enabled && each->visible && each->texture != nullptr) {
            return each;
        }
    }
    return nullptr;
}

} // namespace

MirroredCursor::MirroredCursor(wlr_output &mirror)
    : cursor_(or_throw(wlr_output_cursor_create(&mirror)), wlr_output_cursor_destroy) {}

void MirroredCursor::follow(const wlr_output &original, const MirrorView &view) {
    const wlr_output &mirror = *cursor_->output;
    const wlr_output_cursor *shown = first_shown_cursor(original);
    Look look;
    if (shown != nullptr && shown->texture->renderer == mirror.renderer) {
        const MirrorView factors{PixelRect::at({}, view.from.size()),
                                 PixelRect::at({}, view.to.size())};
        look = {shown->texture,
                factors.to_mirror(
                    PixelRect{-shown->hotspot_x, -shown->hotspot_y, shown->width, shown->height}),
                mirror.scale, mirror.transform};
        const PixelPosition at = view.to_mirror(PixelPosition{shown->x, shown->y});
        wlr_output_cursor_move(cursor_.get(), at.x / mirror.scale, at.y / mirror.scale);
    }
    if (look.box.empty() || std::max(look.box.width, look.box.height) > max_cursor_side) {
        look = {};
    }
    if (std::exchange(look_, look) == look) {
        return;
    }
    if (shown != nullptr && look.texture != nullptr) {
        copy_image(*shown);
    } else {
        wlr_output_cursor_set_buffer(cursor_.get(), nullptr, 0, 0);
    }
}

// An output takes only a buffer, and the original has only a texture.
void MirroredCursor::copy_image(const wlr_output_cursor &original) {
    const wlr_output &mirror = *cursor_->output;
    const OwnedBuffer image =
        allocate(mirror.allocator, look_.box.size(), DRM_FORMAT_ARGB8888,
                 wlr_renderer_is_pixman(mirror.renderer)
                     ? std::vector<uint64_t>{DRM_FORMAT_MOD_LINEAR}
                     : modifiers_to_draw_and_sample(*mirror.renderer, DRM_FORMAT_ARGB8888));
    wlr_render_pass *pass =
        image ? wlr_renderer_begin_buffer_pass(mirror.renderer, image.get(), nullptr) : nullptr;
    if (pass == nullptr) {
        return;
    }
    const wlr_render_texture_options options{
        .texture = original.texture,
        .src_box = original.src_box,
        .dst_box = box_of(PixelRect::at({}, look_.box.size())),
        .transform = wlr_output_transform_invert(original.transform),
        .blend_mode = WLR_RENDER_BLEND_MODE_NONE,
    };
    wlr_render_pass_add_texture(pass, &options);
    if (wlr_render_pass_submit(pass)) {
        wlr_output_cursor_set_buffer(cursor_.get(), image.get(), clamp_to_int32(-look_.box.x),
                                     clamp_to_int32(-look_.box.y));
    }
}

} // namespace wlfit
