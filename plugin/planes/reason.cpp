#include "planes/reason.hpp"

namespace wlfit::planes {

const char *text_of(Reason reason) {
    switch (reason) {
    case Reason::zero_copy:
        return "its own buffer is on a plane";
    case Reason::copied:
        return "a copy at source size is on a plane";
    case Reason::zero_copy_primary:
        return "its own buffer is on the primary plane";
    case Reason::copied_primary:
        return "a copy at source size is on the primary plane";
    case Reason::no_planes:
        return "no overlay planes";
    case Reason::liftoff:
        return "wlroots was told to use libliftoff";
    case Reason::legacy:
        return "wlroots is using legacy DRM";
    case Reason::unhooked:
        return "wlfit cannot add to the compositor's DRM commits";
    case Reason::secondary_gpu:
        return "the output is on a secondary GPU";
    case Reason::modeset:
        return "the output is being configured";
    case Reason::capture:
        return "the screen is being captured";
    case Reason::host_effect:
        return "the compositor alters the whole frame";
    case Reason::tearing:
        return "the compositor asks for tearing";
    case Reason::failed_commit:
        return "a commit with planes failed";
    case Reason::parent_stalled:
        return "the parent compositor stopped asking for frames";
    case Reason::not_drawn:
        return "wlfit did not draw it in the last frame";
    case Reason::turned_off:
        return "planes are off";
    case Reason::unlisted_driver:
        return "the driver is not among those whose planes are trusted";
    case Reason::driver_fault:
        return "the driver may show it wrongly";
    case Reason::hardware_cursor:
        return "the driver may show the pointer wrongly over it";
    case Reason::parent_filter:
        return "the parent compositor would scale it with its own filter";
    case Reason::resizing:
        return "its size is still changing";
    case Reason::whole_frame:
        return "it is the whole frame";
    case Reason::popup:
        return "popups are not put on planes";
    case Reason::opacity:
        return "it has an opacity";
    case Reason::color:
        return "its colours need converting";
    case Reason::explicit_sync:
        return "a layer cannot wait for its fence";
    case Reason::shader:
        return "a user shader draws it";
    case Reason::filter:
        return "a plane cannot apply its filter";
    case Reason::fractional_source:
        return "its crop splits source pixels";
    case Reason::transform:
        return "no plane can turn its buffer";
    case Reason::format:
        return "no plane takes its format";
    case Reason::too_small:
        return "it is too small for a plane";
    case Reason::too_large:
        return "it is too large to copy for a plane";
    case Reason::no_buffer:
        return "no scan-out buffer could be made";
    case Reason::hides_window:
        return "the parent compositor would take its window for hidden";
    case Reason::covered:
        return "something composited is above it";
    case Reason::software_cursor:
        return "a cursor drawn in software is over it";
    case Reason::out_of_planes:
        return "no plane is left";
    case Reason::refused:
        return "the device refused it";
    }
    return "";
}

} // namespace wlfit::planes
