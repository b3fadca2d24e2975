// The yardstick: what a program draws at a size with no wlfit, in a bare sway of that size.
#pragma once

#include "programs/session.hpp"

namespace wlfit::test {

// Call it before the session starts, so that two programs need not run at once. The pictures are
// kept for later cases, by the program's name and size.
void take_own_pictures(const Program &program, Protocol protocol);

// Waits until the focused window shows the program's own picture at `program.size`, with bars
// around it. It is to be on `content`, or else fitted into whatever box the host has given it.
void expect_own_picture(Session &session, const std::string &step,
                        std::optional<Box> content = std::nullopt, Where where = Where::current());

// Opens the program's menu with the mouse, compares the picture, and closes it again.
void expect_own_menu(Session &session, const Box &content);

// The same two, for a program that is to have the size of its screen.
void take_own_pictures_unscaled(const Program &program, Protocol protocol);
void expect_own_picture_unscaled(Session &session, const std::string &step,
                                 Where where = Where::current());

} // namespace wlfit::test
