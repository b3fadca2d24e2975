// wlfit run: scales one program, on any desktop.
#pragma once

namespace wlfit::launcher {

// Takes what follows "run", up to a null pointer. Becomes wlfitctl or wlfit-kiosk, and returns only
// after it has printed the help or the version. Throws Failure.
void run_program(char **arguments);

} // namespace wlfit::launcher
