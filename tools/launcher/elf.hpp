// What an ELF program's headers say about how it is linked.
#pragma once

#include "rules/file.hpp"

#include <vector>

namespace wlfit::launcher {

struct Linkage {
    enum class Kind { dynamic, statically, other_machine, damaged };

    Kind kind = Kind::damaged;
    std::string loader;              // PT_INTERP
    std::vector<std::string> needed; // DT_NEEDED
};

// Trusts no offset or count in the file, which must start with the ELF magic number.
Linkage read_linkage(RegularFile &file);

} // namespace wlfit::launcher
