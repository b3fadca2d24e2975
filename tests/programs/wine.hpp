// Wine's prefix and its server, for the length of one case.
#pragma once

#include "support/process.hpp"

namespace wlfit::test {

class Wine {
public:
    // Makes the prefix on first use. That takes longer than any case, so it stays in the build
    // folder.
    Wine();
    // Wine's processes leave their group, and would serve the next case from a display that is
    // gone.
    ~Wine();
    Wine(const Wine &) = delete;
    Wine &operator=(const Wine &) = delete;

    static Environment environment();
    // win32/game.c, which is there while a Wine lives.
    static std::string game();
};

} // namespace wlfit::test
