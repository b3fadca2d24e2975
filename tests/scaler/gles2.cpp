// The GLES2 filter by itself, on Mesa's llvmpipe.
#include "scaler/shader_cases.hpp"
#include "shaders/gles2_filter.hpp"
#include "support/next.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES2/gl2ext.h>

namespace {

bool has_only_half_floats = false;

} // namespace

// As on lima, which takes highp for mediump and does not say so.
void glShaderSource(GLuint shader, GLsizei count, const GLchar *const *string,
                    const GLint *length) {
    std::vector<const GLchar *> parts(string, string + count);
    if (has_only_half_floats && count > 1) {
        parts.insert(parts.begin() + 1, "#define highp mediump\n");
    }
    NEXT(glShaderSource)(shader, static_cast<GLsizei>(parts.size()), parts.data(), length);
}

namespace wlfit::test {
namespace {

class Context {
public:
    Context()
        : display_(
              eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)) {
        const EGLint version[]{EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE};
        expect(eglInitialize(display_, nullptr, nullptr) == EGL_TRUE, "Mesa's surfaceless EGL");
        context_ = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version);
        expect(eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_TRUE &&
                   context_ != EGL_NO_CONTEXT,
               "a GLES2 context");
        glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    }
    ~Context() {
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(display_, context_);
    }
    Context(const Context &) = delete;
    Context &operator=(const Context &) = delete;

    // The same pixels, as a video's are.
    GLuint as_external(GLuint texture) const {
        // NOLINTNEXTLINE(performance-no-int-to-ptr): so EGL takes a texture's name
        auto *name = reinterpret_cast<EGLClientBuffer>(uintptr_t{texture});
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        EGLImage image = eglCreateImage(display_, context_, EGL_GL_TEXTURE_2D, name, nullptr);
        expect(image != EGL_NO_IMAGE, "an EGL image");
        GLuint external = 0;
        glGenTextures(1, &external);
        glBindTexture(GL_TEXTURE_EXTERNAL_OES, external);
        reinterpret_cast<PFNGLEGLIMAGETARGETTEXTURE2DOESPROC>(
            eglGetProcAddress("glEGLImageTargetTexture2DOES"))(GL_TEXTURE_EXTERNAL_OES, image);
        eglDestroyImage(display_, image);
        return external;
    }

private:
    EGLDisplay display_;
    EGLContext context_;
};

GLuint texture_of(const Picture &picture) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, clamp_to_int32(picture.size().width),
                 clamp_to_int32(picture.size().height), 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 picture.data());
    return texture;
}

void draw_into(const Picture &picture) {
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_of(picture),
                           0);
}

Picture read_back(PixelSize size) {
    Picture picture(size);
    glReadPixels(0, 0, clamp_to_int32(size.width), clamp_to_int32(size.height), GL_RGBA,
                 GL_UNSIGNED_BYTE, picture.data());
    expect_eq<GLenum>(glGetError(), GL_NO_ERROR, "GL's error");
    return picture;
}

bool draw(shaders::Gles2Filter &filter, const ShaderCase &each, GLenum target, GLuint texture) {
    return filter.draw({.target = target,
                        .texture = texture,
                        .size = same_in<BufferSpace>(each.source.size()),
                        .has_alpha = true,
                        .axes = each.axes(),
                        .clip = each.clip,
                        .blend = each.job.blend,
                        .opacity = each.job.opacity});
}

TEST(gles2_draws_what_the_cpu_does) {
    const Context context;
    shaders::Gles2Filter filter;
    for (uint32_t seed = 0; seed < 400; seed++) {
        ShaderCase each(seed);
        each.job.blend = seed % 5 == 0;
        each.job.opacity = seed % 10 == 0 ? 0.6F : 1;
        const GLuint texture = texture_of(each.source);
        draw_into(each.under);
        expect(seed % 3 == 0
                   ? draw(filter, each, GL_TEXTURE_EXTERNAL_OES, context.as_external(texture))
                   : draw(filter, each, GL_TEXTURE_2D, texture),
               "no failure: " + filter.driver_log());
        each.expect_as_on_cpu(read_back(each.under.size()));
    }
}

TEST(gles2_shrinks_stripes_to_an_even_grey) {
    const Context context;
    shaders::Gles2Filter filter;
    const ShaderCase stripes = ShaderCase::stripes();
    draw_into(stripes.under);
    expect(draw(filter, stripes, GL_TEXTURE_2D, texture_of(stripes.source)), "no failure");
    stripes.expect_grey(read_back(stripes.under.size()));
}

std::string state_of_context() {
    std::string state;
    const auto add = [&](auto get, auto... names) {
        std::array<GLint, 4> values{};
        get(names..., values.data());
        state += text(values[0], ' ', values[1], ' ', values[2], ' ', values[3], ", ");
    };
    for (const GLenum name :
         {GL_ACTIVE_TEXTURE, GL_ARRAY_BUFFER_BINDING, GL_BLEND, GL_BLEND_DST_RGB, GL_BLEND_SRC_RGB,
          GL_COLOR_WRITEMASK, GL_CURRENT_PROGRAM, GL_DITHER, GL_FRAMEBUFFER_BINDING, GL_SCISSOR_BOX,
          GL_SCISSOR_TEST, GL_UNPACK_ALIGNMENT, GL_VIEWPORT}) {
        add(glGetIntegerv, name);
    }
    for (const GLenum name : {GL_VERTEX_ATTRIB_ARRAY_ENABLED, GL_VERTEX_ATTRIB_ARRAY_SIZE,
                              GL_VERTEX_ATTRIB_ARRAY_STRIDE, GL_VERTEX_ATTRIB_ARRAY_TYPE,
                              GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING}) {
        add(glGetVertexAttribiv, 0, name);
    }
    for (const GLenum unit : {GL_TEXTURE0, GL_TEXTURE1, GL_TEXTURE2}) {
        glActiveTexture(unit);
        add(glGetIntegerv, GL_TEXTURE_BINDING_2D);
        add(glGetIntegerv, GL_TEXTURE_BINDING_EXTERNAL_OES);
        add(glGetTexParameteriv, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER);
        add(glGetTexParameteriv, GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER);
    }
    return state;
}

TEST(gles2_works_in_any_state_and_leaves_it_as_it_was) {
    const Context context;
    for (const GLenum target : {GL_TEXTURE_2D, GL_TEXTURE_EXTERNAL_OES}) {
        ShaderCase each(target);
        draw_into(each.under);
        const GLuint plain = texture_of(each.source);
        const GLuint source = target == GL_TEXTURE_2D ? plain : context.as_external(plain);
        glBindTexture(GL_TEXTURE_EXTERNAL_OES, context.as_external(texture_of(each.under)));
        glActiveTexture(GL_TEXTURE1);
        texture_of(each.under);
        glActiveTexture(GL_TEXTURE2);
        glBindTexture(GL_TEXTURE_2D, plain);
        for (const GLuint buffer : {7, 8}) {
            glVertexAttribPointer(0, 3, GL_SHORT, GL_TRUE, 12, nullptr);
            glBindBuffer(GL_ARRAY_BUFFER, buffer);
        }
        glViewport(1, 2, 3, 4);
        glScissor(0, 0, 1, 1);
        glEnable(GL_SCISSOR_TEST);
        glEnable(GL_BLEND);
        glPixelStorei(GL_UNPACK_ALIGNMENT, 8);

        const std::string before = state_of_context();
        {
            shaders::Gles2Filter filter;
            expect(draw(filter, each, target, source), "no failure");
        }
        expect_eq(state_of_context(), before, "the state");
        each.expect_as_on_cpu(read_back(each.under.size()));
        glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
        glActiveTexture(GL_TEXTURE0);
    }
}

TEST(gles2_draws_nothing_with_half_floats) {
    const Context context;
    const ShaderCase stripes = ShaderCase::stripes();
    draw_into(stripes.under);
    shaders::Gles2Filter filter;
    has_only_half_floats = true;
    const bool drawn = draw(filter, stripes, GL_TEXTURE_2D, texture_of(stripes.source));
    has_only_half_floats = false;
    expect(!drawn, "a failure");
    expect_contains(filter.failure(), "known picture");
    expect_same(read_back(stripes.under.size()), stripes.under);
}

TEST(gles2_says_why_it_cannot_draw) {
    const Context context;
    ShaderCase each(1);
    const GLuint texture = texture_of(each.source);
    draw_into(each.under);
    each.job.to.width = 2 * shaders::Gles2Filter::longest_side();
    each.clip = {each.job.to};

    shaders::Gles2Filter filter;
    expect(!draw(filter, each, GL_TEXTURE_2D, texture), "a failure");
    expect_contains(filter.failure(), "size");
    glGetError();
    expect_same(read_back(each.under.size()), each.under);
}

} // namespace
} // namespace wlfit::test
