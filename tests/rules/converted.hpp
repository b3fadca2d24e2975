// Text in another encoding, by the C library's converter.
#pragma once

#include "support/check.hpp"

#include <iconv.h>

namespace wlfit::test {

inline std::string converted(std::string utf8, const char *encoding) {
    std::string bytes(utf8.size() * 4, '\0');
    char *in = utf8.data();
    char *out = bytes.data();
    size_t in_left = utf8.size();
    size_t out_left = bytes.size();
    iconv_t converter = iconv_open(encoding, "UTF-8");
    expect(iconv(converter, &in, &in_left, &out, &out_left) == 0, text("iconv to ", encoding));
    iconv_close(converter);
    return bytes.substr(0, bytes.size() - out_left);
}

} // namespace wlfit::test
