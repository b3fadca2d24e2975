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

// Whether a program or a library imports or exports a symbol whose name ends so.
bool names_symbol(RegularFile &file, const std::string &name);

} // namespace wlfit::launcher
