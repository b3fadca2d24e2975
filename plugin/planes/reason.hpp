// Why a surface is on a plane or is not.
#pragma once

namespace wlfit::planes {

enum class Reason {
    zero_copy,
    copied,

    // Of a whole output.
    turned_off,
    no_planes,
    no_liftoff,
    secondary_gpu,
    modeset,
    capture,
    software_cursor,
    host_effect,
    tearing,
    failed_commit,
    parent_stalled,

    // Of one surface.
    not_drawn,
    popup,
    opacity,
    color,
    explicit_sync,
    filter,
    fractional_source,
    transform,
    format,
    no_buffer,
    hides_window,
    covered,
    out_of_planes,
    refused,
    changing,
    on_trial,
};

inline bool is_on_plane(Reason reason) {
    return reason == Reason::zero_copy || reason == Reason::copied;
}

const char *text_of(Reason reason);

} // namespace wlfit::planes
