// The answer to info, for people.
#pragma once

#include <string>

struct json_object;

namespace wlfit::ctl {

std::string info_as_blocks(json_object *info);

} // namespace wlfit::ctl
