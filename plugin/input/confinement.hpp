// The confine setting: a pointer that is on the focused window's content stays there.
#pragma once

#include "input/constraint.hpp"

namespace wlfit {

// Where a cursor that the host moves from `from` to `to` may go.
LayoutPosition confined(const Roles &roles, const Constraints &constraints, wlr_seat &seat,
                        LayoutPosition from, LayoutPosition to);

} // namespace wlfit
