// Reads the bytes of one step as choices. Most numbers come out small, and a few extreme.
#pragma once

#include <array>
#include <cstdint>
#include <cstdio>
#include <initializer_list>
#include <span>
#include <string>

namespace wlfit::test {

class Choices {
public:
    Choices(std::span<const uint8_t> bytes, bool traced) : bytes_(bytes), traced_(traced) {}

    uint32_t below(size_t limit) { return noted(static_cast<uint32_t>(next() % limit)); }
    bool flag() { return below(2) == 1; }
    bool rarely() { return noted(next() >= 250); }

    template <class T> T one_of(std::initializer_list<T> values) {
        return values.begin()[below(values.size())];
    }

    // No larger than 2^28, as wlroots adds several of these in an int.
    int32_t size() {
        constexpr std::array extremes{255, 4000, 32767, 32768, 65537, 1 << 23, 1 << 24, 1 << 28};
        const uint8_t byte = next();
        return noted(byte < 240 ? 1 + byte % 80 : extremes[byte % extremes.size()]);
    }

    int32_t position() {
        constexpr std::array extremes{4000, 32768, 1 << 24, 1 << 26};
        const uint8_t byte = next();
        if (byte >= 240) {
            return noted(extremes[byte % extremes.size()] * (byte < 248 ? 1 : -1));
        }
        return noted(byte < 60 ? 0 : byte % 90 - 20);
    }

    // Braces make the compiler read these in order.
    struct Box {
        int32_t x, y, width, height;
    };
    Box box() { return {position(), position(), size(), size()}; }

    // Adds to the trace.
    void note(const std::string &words) const {
        if (traced_) {
            fprintf(stderr, " %s", words.c_str());
        }
    }

private:
    uint8_t next() { return read_ < bytes_.size() ? bytes_[read_++] : 0; }

    template <class T> T noted(T value) const {
        if (traced_) {
            fprintf(stderr, " %lld", static_cast<long long>(value));
        }
        return value;
    }

    std::span<const uint8_t> bytes_;
    bool traced_;
    size_t read_ = 0;
};

} // namespace wlfit::test
