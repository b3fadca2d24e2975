// Seeded values for property tests.
#pragma once

#include <cstdint>
#include <random>

namespace wlfit::test {

class Random {
public:
    explicit Random(uint64_t seed = 20261220) : engine_(seed) {}

    int64_t between(int64_t low, int64_t high) {
        return low + static_cast<int64_t>(engine_() % static_cast<uint64_t>(high - low + 1));
    }
    bool one_in(int64_t count) { return between(1, count) == 1; }
    // Each order of magnitude up to 2^bits is as likely as any other.
    int64_t magnitude(int bits) { return between(1, int64_t{1} << between(0, bits)); }
    template <class Enum> Enum one_of(Enum first, Enum last) {
        return static_cast<Enum>(between(static_cast<int64_t>(first), static_cast<int64_t>(last)));
    }

private:
    std::mt19937_64 engine_;
};

} // namespace wlfit::test
