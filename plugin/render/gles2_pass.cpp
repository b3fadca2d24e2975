#include "render/gles2_pass.hpp"

#include "shaders/gles2_filter.hpp"
#include "wlr/renderers.hpp"
#include "wlr/scan_out.hpp"

#include <cstdio>

namespace wlfit {
namespace {

// Makes the renderer's context current for as long as it lives.
class CurrentContext {
public:
    explicit CurrentContext(wlr_egl *egl) : own_display_(wlr_egl_get_display(egl)) {
        eglMakeCurrent(own_display_, EGL_NO_SURFACE, EGL_NO_SURFACE, wlr_egl_get_context(egl));
    }
    ~CurrentContext() {
        eglMakeCurrent(display_ != EGL_NO_DISPLAY ? display_ : own_display_, draw_, read_,
                       context_);
    }
    CurrentContext(const CurrentContext &) = delete;
    CurrentContext &operator=(const CurrentContext &) = delete;

private:
    EGLDisplay own_display_;
    EGLDisplay display_ = eglGetCurrentDisplay();
    EGLContext context_ = eglGetCurrentContext();
    EGLSurface draw_ = eglGetCurrentSurface(EGL_DRAW);
    EGLSurface read_ = eglGetCurrentSurface(EGL_READ);
};

std::string gl_text(GLenum name) {
    const auto *text = reinterpret_cast<const char *>(glGetString(name));
    return text != nullptr ? text : "";
}

class Gles2Pass : public ShaderPass {
public:
    explicit Gles2Pass(wlr_renderer *renderer) : egl_(wlr_gles2_renderer_get_egl(renderer)) {
        const CurrentContext current(egl_);
        gpu_ = {gl_text(GL_RENDERER), gl_text(GL_VERSION), shaders::Gles2Filter::longest_side()};
    }
    ~Gles2Pass() override {
        const CurrentContext current(egl_);
        filter_.reset();
    }

    const char *failure() const override { return filter_->failure(); }

    // The texture between the passes has a side of the output's and a side of the source's, and the
    // GPU has already taken both.
    const char *prepare(wlr_scene_buffer &, const Blit &) override {
        is_used_ = true;
        return filter_->failure();
    }

    const char *draw(BufferPass &pass, wlr_scene_buffer &node, const Blit &blit,
                     const PixelRegion &clip) override {
        if (has_fence(node)) {
            wlr_render_texture_options options = blit.rest;
            options.texture = blit.texture;
            pass.draw_nothing_of(options);
        }
        wlr_gles2_texture_attribs texture{};
        wlr_gles2_texture_get_attribs(blit.texture, &texture);
        const bool drawn = filter_->draw({
            .target = texture.target,
            .texture = texture.tex,
            .size = {blit.texture->width, blit.texture->height},
            .has_alpha = texture.has_alpha,
            .axes = axes_of(blit),
            .clip = PixelRegion(clip).cut_to(blit.visible).boxes(),
            .blend = !blit.opaque || blit.opacity < 1,
            .opacity = blit.opacity,
        });
        if (!drawn) {
            fprintf(stderr, "wlfit: %s\n%s", filter_->failure(), filter_->driver_log().c_str());
        }
        return filter_->failure();
    }

    void finish() override {
        if (!std::exchange(is_used_, false) && filter_->has_texture()) {
            const CurrentContext current(egl_);
            filter_->free_texture();
        }
    }

private:
    wlr_egl *egl_;
    std::unique_ptr<shaders::Gles2Filter> filter_ = std::make_unique<shaders::Gles2Filter>();
    bool is_used_ = false;
};

} // namespace

std::unique_ptr<ShaderPass> create_gles2_pass(wlr_renderer *renderer) {
    return wlr_renderer_is_gles2(renderer) ? std::make_unique<Gles2Pass>(renderer) : nullptr;
}

int export_gles2_fence(wlr_renderer *renderer) {
    if (!wlr_renderer_is_gles2(renderer)) {
        return -1;
    }
    wlr_egl *egl = wlr_gles2_renderer_get_egl(renderer);
    EGLDisplay display = wlr_egl_get_display(egl);
    const char *extensions = eglQueryString(display, EGL_EXTENSIONS);
    if (extensions == nullptr || strstr(extensions, "EGL_ANDROID_native_fence_sync") == nullptr) {
        return -1;
    }
    static const auto create =
        reinterpret_cast<PFNEGLCREATESYNCKHRPROC>(eglGetProcAddress("eglCreateSyncKHR"));
    static const auto destroy =
        reinterpret_cast<PFNEGLDESTROYSYNCKHRPROC>(eglGetProcAddress("eglDestroySyncKHR"));
    static const auto duplicate = reinterpret_cast<PFNEGLDUPNATIVEFENCEFDANDROIDPROC>(
        eglGetProcAddress("eglDupNativeFenceFDANDROID"));
    const CurrentContext current(egl);
    EGLSyncKHR sync = create(display, EGL_SYNC_NATIVE_FENCE_ANDROID, nullptr);
    if (sync == EGL_NO_SYNC_KHR) {
        return -1;
    }
    glFlush();
    const int file = duplicate(display, sync);
    destroy(display, sync);
    return file;
}

} // namespace wlfit
