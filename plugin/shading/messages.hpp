// What the compositor and wlfit-shader say to each other, over a socket that keeps messages whole.
//
//   wlfit-shader VERSION MODE CONFIG_FILE DRM_NODE SHADERS [OPTIONS]
//
// It first reports `ready` or `failed`, and then once for each job. `saved` may come at any time.
#pragma once

#include "geometry/space.hpp"
#include "geometry/style.hpp"
#include "rules/owned_file.hpp"
#include "rules/shader_list.hpp"

#include <cstddef>
#include <span>

namespace wlfit::shading {

// wlfit may be upgraded while a compositor runs. Raise this with any change here.
inline constexpr char messages_version[] = "1";
inline constexpr int socket_file = 3;

// Four bytes to a pixel, as DRM_FORMAT_ARGB8888.
struct SharedBuffer {
    enum class Kind {
        memory,
        dmabuf,
        clients, // its own shared memory, which it may cut short
    };

    uint64_t serial = 0; // never that of another buffer
    int32_t width = 0;
    int32_t height = 0;
    uint32_t planes = 1;
    uint32_t offset[4]{};
    uint32_t stride[4]{};
    uint64_t modifier = 0;
    Kind kind = Kind::memory;
};

// With a file for each plane of the input, the same for the output, and perhaps a sync_file that
// signals when the input is drawn.
struct Job {
    SharedBuffer input;
    SharedBuffer output;
    // The pictures lie in the buffers' corners.
    PixelSize input_size;
    PixelSize output_size;
    Filter filter = Filter::linear;
    bool is_opaque = true;
    char options[max_shader_options_bytes + 1]{};
};

struct Report {
    enum class Kind : uint32_t {
        ready,
        drawn,   // and finished, so that the compositor's GPU never waits for a shader
        skipped, // no pass of any shader applies
        failed,
        saved, // a file has changed
    };
    struct Problem {
        int32_t line;
        char file[1024];
        char cause[512];
    };

    Kind kind = Kind::failed;
    // When ready: what the GPU can both sample and draw.
    int32_t longest_side = 0;
    uint32_t modifier_count = 0;
    uint64_t modifiers[128]{};
    // Only as many are sent as there are.
    uint32_t problem_count = 0;
    Problem problems[8]{};

    size_t bytes() const { return offsetof(Report, problems) + problem_count * sizeof(Problem); }
};

// Neither raises SIGPIPE, nor waits if the socket does not.
bool send_message(int socket, const void *bytes, size_t size, std::span<const int> files = {});
// The result is as recv()'s.
ssize_t receive_message(int socket, void *bytes, size_t size, std::vector<OwnedFile> &files);

} // namespace wlfit::shading
