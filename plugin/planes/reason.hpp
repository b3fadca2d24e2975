// Why a surface is on a plane or is not.
#pragma once

namespace wlfit::planes {

enum class Reason {
    zero_copy,
    copied,
    zero_copy_primary,
    copied_primary,

    // Of a whole output.
    no_planes,
    liftoff,
    legacy,
    unhooked,
    secondary_gpu,
    modeset,
    capture,
    host_effect,
    tearing,
    failed_commit,
    parent_stalled,

    // Of one surface.
    not_drawn,
    turned_off,
    unlisted_driver,
    driver_fault,
    hardware_cursor,
    parent_filter,
    resizing,
    whole_frame,
    popup,
    opacity,
    color,
    explicit_sync,
    filter,
    shader,
    fractional_source,
    transform,
    format,
    too_small,
    too_large,
    no_buffer,
    hides_window,
    covered,
    software_cursor,
    out_of_planes,
    refused,
};

inline bool is_on_primary(Reason reason) {
    return reason == Reason::zero_copy_primary || reason == Reason::copied_primary;
}

inline bool is_on_plane(Reason reason) {
    return reason == Reason::zero_copy || reason == Reason::copied || is_on_primary(reason);
}

const char *text_of(Reason reason);

} // namespace wlfit::planes
