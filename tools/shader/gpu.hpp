// A GL context of our own, for libplacebo. It is desktop GL where the driver has that, because many
// shaders do not compile as GL ES.
#pragma once

#include "shader/log.hpp"
#include "shading/messages.hpp"

#include <EGL/egl.h>
#include <libplacebo/opengl.h>

namespace wlfit::shader {

// One to a process, with which it ends.
class Gpu {
public:
    // On the device of this DRM node, or else on any. Throws a Failure.
    Gpu(Log &log, const std::string &drm_node);

    pl_gpu get() const { return opengl_->gpu; }
    EGLDisplay display() const { return display_; }
    bool has_modifiers() const;
    // With which it can both sample and draw a dmabuf.
    std::vector<uint64_t> modifiers() const;

private:
    bool open(EGLenum platform, void *device);
    bool open_node(const std::string &drm_node);
    bool open_any();

    EGLDisplay display_ = EGL_NO_DISPLAY;
    EGLContext context_ = EGL_NO_CONTEXT;
    bool has_refused_software_ = false;
    pl_opengl opengl_ = nullptr;
};

// Through EGL, so that no GL library need be linked.
template <class Function> Function function_named(const char *name) {
    return reinterpret_cast<Function>(eglGetProcAddress(name));
}

} // namespace wlfit::shader
