// Runs a fuzz target without libFuzzer, the same way every time.
//
//   PROGRAM COUNT [FILE...]   each file, then COUNT inputs: mutations of the files, or else noise
#include "fuzz/target.hpp"

#include <fstream>
#include <iterator>
#include <random>
#include <string>
#include <vector>

namespace {

using Random = std::mt19937;

std::string noise(Random &random, size_t size) {
    std::string bytes(size, '\0');
    for (char &byte : bytes) {
        byte = static_cast<char>(random());
    }
    return bytes;
}

std::string mutation(Random &random, const std::vector<std::string> &seeds) {
    std::string input = seeds[random() % seeds.size()];
    for (size_t changes = 1 + random() % 3; changes > 0; changes--) {
        const std::string &donor = seeds[random() % seeds.size()];
        const size_t from = random() % (donor.size() + 1);
        const size_t length = random() % 12;
        const std::string patch = random() % 4 == 0 ? noise(random, 1) : donor.substr(from, length);
        const size_t at = random() % (input.size() + 1);
        input.replace(at, random() % 4, patch);
    }
    return input;
}

void run(const std::string &input) {
    LLVMFuzzerTestOneInput(reinterpret_cast<const uint8_t *>(input.data()), input.size());
}

} // namespace

int main(int argc, char **argv) {
    const long count = argc > 1 ? strtol(argv[1], nullptr, 10) : -1;
    wlfit::test::require(count > 0 || (count == 0 && argc > 2),
                         "the arguments are COUNT [FILE...]");
    std::vector<std::string> seeds;
    for (int index = 2; index < argc; index++) {
        std::ifstream file(argv[index], std::ios::binary);
        wlfit::test::require(file.is_open(), "each file can be read");
        run(seeds.emplace_back(std::istreambuf_iterator<char>(file),
                               std::istreambuf_iterator<char>()));
    }
    Random random(1);
    for (long round = 0; round < count; round++) {
        run(seeds.empty() ? noise(random, 1200) : mutation(random, seeds));
    }
    printf("%zu files and %ld generated inputs passed\n", seeds.size(), count);
}
