// Runs shell commands with the built programs on PATH, headless, in a folder of their own.
#pragma once

#include "launcher/run.hpp"

namespace wlfit::test {

Outcome run_shell(const Scratch &scratch, const std::string &script);

// As the program of a wlfit-kiosk on a 1280x720 output. `wait_for TEXT` returns once wlfitctl lists
// the text, and `start COMMAND...` runs a client until the script ends.
Outcome run_in_kiosk(const Scratch &scratch, const std::string &script,
                     const std::string &flags = "");

void expect_status(const Outcome &outcome, int status, Where where = Where::current());

// That standard error is one line, with all of the words in it.
void expect_one_line(const Outcome &outcome, const Words &words, Where where = Where::current());

} // namespace wlfit::test
