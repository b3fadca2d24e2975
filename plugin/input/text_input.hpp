// A text input's cursor rectangle, turned into the host's units before the host reads it.
#pragma once

#include "window/desktop.hpp"

namespace wlfit {

void attach_text_input(Desktop &desktop, wlr_text_input_manager_v3 *manager);

} // namespace wlfit
