// Draws hinted nodes in the scene's render pass, and passes everything else on.
#pragma once

#include "render/filters.hpp"

namespace wlfit {

// The result frees itself when it is submitted, which must be while `frame` lives.
wlr_render_pass *begin_pass(const Frame &frame, Filters &filters, wlr_renderer *renderer,
                            wlr_buffer *buffer, const wlr_buffer_pass_options *options);

} // namespace wlfit
