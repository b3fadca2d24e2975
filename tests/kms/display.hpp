// QEMU's own displays, with the drivers that Debian's kernel has for them.
#pragma once

#include "support/picture.hpp"

namespace wlfit::test {

// What QEMU shows on the device with this id, which machine.sh gives. Its hardware cursor is not in
// the picture.
Picture shown_by_qemu(const std::string &device);

} // namespace wlfit::test
