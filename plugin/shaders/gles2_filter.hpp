// Draws a stretch with GLES2: across into a texture of its own, then down into the framebuffer.
#pragma once

#include "shaders/tap_table.hpp"

#include <GLES2/gl2.h>

#include <span>
#include <string>

namespace wlfit::shaders {

// One GL context must be current for each call, and when a filter that has drawn is destroyed.
class Gles2Filter {
public:
    struct Job {
        GLenum target; // GL_TEXTURE_2D or GL_TEXTURE_EXTERNAL_OES
        GLuint texture;
        BufferSize size;
        bool has_alpha;
        const scaler::Axes &axes;        // both fit a TapTable
        std::span<const PixelRect> clip; // inside the framebuffer and the axes
        bool blend = false;              // by the context's blend function
        float opacity = 1;
    };

    Gles2Filter() = default;
    ~Gles2Filter();
    Gles2Filter(const Gles2Filter &) = delete;
    Gles2Filter &operator=(const Gles2Filter &) = delete;

    // Of a texture that can be drawn into.
    static int64_t longest_side();

    // Leaves the context's state as it was. False, with nothing drawn, once there is a failure. The
    // first use of each of the two filters waits for the GPU, to see it draw a known picture.
    bool draw(const Job &job);
    // Null while all is well.
    const char *failure() const { return failure_; }
    // What the driver said of a shader that it refused.
    const std::string &driver_log() const { return driver_log_; }

    bool has_texture() const { return !between_size_.empty(); }
    void free_texture();

private:
    struct Pass;

    bool has_passed_trial(bool detail);
    bool draw_passes(const Job &job);
    GLuint program_for(GLenum target, bool detail);
    bool make_room(PixelSize size);
    void run(const Pass &pass, const TapTable &table, std::span<const PixelRect> boxes);

    std::array<GLuint, 4> programs_{};
    std::array<GLuint, 2> tables_{};
    std::array<bool, 2> is_tried_{}; // by whether it is detail
    // What the first pass leaves for the second.
    GLuint between_ = 0;
    GLuint framebuffer_ = 0;
    PixelSize between_size_;
    const char *failure_ = nullptr;
    std::string driver_log_;
};

} // namespace wlfit::shaders
