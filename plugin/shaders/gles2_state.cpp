#include "shaders/gles2_state.hpp"

#include <GLES2/gl2ext.h>

namespace wlfit::shaders {
namespace {

GLint integer(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

GLint of_attribute(GLenum name) {
    GLint value = 0;
    glGetVertexAttribiv(0, name, &value);
    return value;
}

} // namespace

void set_enabled(GLenum capability, bool enabled) {
    (enabled ? glEnable : glDisable)(capability);
}

SavedGlState::SavedGlState(GLenum target, GLuint texture)
    : target_(target), texture_(texture), program_(integer(GL_CURRENT_PROGRAM)),
      framebuffer_(integer(GL_FRAMEBUFFER_BINDING)),
      array_buffer_(integer(GL_ARRAY_BUFFER_BINDING)), active_unit_(integer(GL_ACTIVE_TEXTURE)),
      unpack_alignment_(integer(GL_UNPACK_ALIGNMENT)), blends_(glIsEnabled(GL_BLEND)),
      scissors_(glIsEnabled(GL_SCISSOR_TEST)),
      attribute_{of_attribute(GL_VERTEX_ATTRIB_ARRAY_ENABLED),
                 of_attribute(GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING),
                 of_attribute(GL_VERTEX_ATTRIB_ARRAY_SIZE),
                 of_attribute(GL_VERTEX_ATTRIB_ARRAY_TYPE),
                 of_attribute(GL_VERTEX_ATTRIB_ARRAY_NORMALIZED),
                 of_attribute(GL_VERTEX_ATTRIB_ARRAY_STRIDE)} {
    glGetVertexAttribPointerv(0, GL_VERTEX_ATTRIB_ARRAY_POINTER, &attribute_.pointer);
    glGetIntegerv(GL_VIEWPORT, viewport_.data());
    for (const GLenum unit : {1, 0}) {
        glActiveTexture(GL_TEXTURE0 + unit);
        textures_[unit] = integer(GL_TEXTURE_BINDING_2D);
    }
    bound_to_target_ =
        target == GL_TEXTURE_2D ? textures_[0] : integer(GL_TEXTURE_BINDING_EXTERNAL_OES);
    glBindTexture(target, texture);
    glGetTexParameteriv(target, GL_TEXTURE_MIN_FILTER, &min_filter_);
    glGetTexParameteriv(target, GL_TEXTURE_MAG_FILTER, &mag_filter_);
}

SavedGlState::~SavedGlState() {
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(target_, texture_);
    glTexParameteri(target_, GL_TEXTURE_MIN_FILTER, min_filter_);
    glTexParameteri(target_, GL_TEXTURE_MAG_FILTER, mag_filter_);
    glBindTexture(target_, bound_to_target_);
    for (const GLenum unit : {0, 1}) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, textures_[unit]);
    }
    glActiveTexture(active_unit_);

    glBindBuffer(GL_ARRAY_BUFFER, attribute_.buffer);
    glVertexAttribPointer(0, attribute_.size, attribute_.type, attribute_.normalized,
                          attribute_.stride, attribute_.pointer);
    (attribute_.enabled != 0 ? glEnableVertexAttribArray : glDisableVertexAttribArray)(0);
    glBindBuffer(GL_ARRAY_BUFFER, array_buffer_);

    glPixelStorei(GL_UNPACK_ALIGNMENT, unpack_alignment_);
    set_enabled(GL_BLEND, blends_ != 0);
    set_enabled(GL_SCISSOR_TEST, scissors_ != 0);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    glViewport(viewport_[0], viewport_[1], viewport_[2], viewport_[3]);
    glUseProgram(program_);
}

} // namespace wlfit::shaders
