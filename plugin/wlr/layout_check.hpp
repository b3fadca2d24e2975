// Whether the wlroots in this process lays out its structs as the headers did that wlfit was built
// with. wlfit reads and writes private fields, which a distribution's patch may move without
// changing the library's name.
#pragma once

namespace wlfit {

struct LayoutCheck {
    bool passed;
    // The struct that was looked at last: a string literal.
    const char *subject;
};

} // namespace wlfit

// Only for a child process that then ends: this frees nothing, and a wrong layout may crash it.
// The engine exports it to the shim. It is no part of the C API.
extern "C" __attribute__((visibility("default"))) void
wlfit_engine_check_layouts(wlfit::LayoutCheck *result);
