// Draws a frame with one contender, for neon.sh to count its instructions.
// Usage: count CONTENDER FROM-WIDTH FROM-HEIGHT TO-WIDTH TO-HEIGHT
#include "bench/stage.hpp"

// The emulator's log names this function when it runs.
extern "C" [[gnu::noinline]] void mark() {
    asm volatile("");
}

int main(int argc, char **argv) {
    using namespace wlfit::scaler;
    const auto number = [&](int index) { return std::strtoll(argv[index], nullptr, 10); };
    for (const Contender &contender : packed_contenders()) {
        if (argc == 6 && contender.name == argv[1]) {
            Stage stage({{number(2), number(3)}, {number(4), number(5)}}, best_kernels());
            const Draw draw_frame = contender.prepare(stage);
            mark();
            draw_frame();
            mark();
            return 0;
        }
    }
    return 2;
}
