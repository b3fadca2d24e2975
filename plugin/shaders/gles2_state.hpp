// The part of a GL context's state that the filter changes.
#pragma once

#include <GLES2/gl2.h>

#include <array>

namespace wlfit::shaders {

// Puts it back when it goes: the program, the target, blending and scissoring, vertex attribute 0,
// the 2D textures of units 0 and 1, and the filters of one texture, which it binds to unit 0.
class SavedGlState {
public:
    SavedGlState(GLenum target, GLuint texture);
    ~SavedGlState();
    SavedGlState(const SavedGlState &) = delete;
    SavedGlState &operator=(const SavedGlState &) = delete;

    GLuint framebuffer() const { return framebuffer_; }

private:
    GLenum target_;
    GLuint texture_;
    GLint program_;
    GLint framebuffer_;
    GLint array_buffer_;
    GLint active_unit_;
    GLint unpack_alignment_;
    GLboolean blends_;
    GLboolean scissors_;
    std::array<GLint, 4> viewport_{};
    std::array<GLint, 2> textures_{};
    GLint bound_to_target_ = 0;
    GLint min_filter_ = 0;
    GLint mag_filter_ = 0;

    struct Attribute {
        GLint enabled;
        GLint buffer;
        GLint size;
        GLint type;
        GLint normalized;
        GLint stride;
        void *pointer = nullptr;
    } attribute_;
};

void set_enabled(GLenum capability, bool enabled);

} // namespace wlfit::shaders
