#include "shaders/gles2_filter.hpp"

#include "shaders/gles2_sources.hpp"
#include "shaders/gles2_state.hpp"
#include "shaders/known_picture.hpp"

#include <GLES2/gl2ext.h>

#include <numeric>
#include <utility>

namespace wlfit::shaders {
namespace {

using Vector = std::array<double, 2>;

void attach_shader(GLuint program, GLenum stage, std::initializer_list<const char *> sources,
                   std::string &log) {
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, static_cast<GLsizei>(sources.size()), sources.begin(), nullptr);
    glCompileShader(shader);
    std::array<char, 512> text{};
    glGetShaderInfoLog(shader, text.size(), nullptr, text.data());
    glAttachShader(program, shader);
    glDeleteShader(shader);
    log += text.data();
}

// For the texture that is bound. One with no mipmaps is black until its filter is set.
void set_filter(GLenum target) {
    // Taps lie on the centres of pixels, so all that linear blends is a video's coarser chroma.
    const GLint filter = target == GL_TEXTURE_EXTERNAL_OES ? GL_LINEAR : GL_NEAREST;
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
}

// Leaves it bound.
void fill_texture(GLuint &texture, PixelSize size, const void *bytes) {
    if (texture == 0) {
        glGenTextures(1, &texture);
    }
    glBindTexture(GL_TEXTURE_2D, texture);
    set_filter(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, clamp_to_int32(size.width), clamp_to_int32(size.height),
                 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
}

// Leaves the framebuffer bound. Returns whether it works.
bool draw_into(GLuint &framebuffer, GLuint texture) {
    if (framebuffer == 0) {
        glGenFramebuffers(1, &framebuffer);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

void draw_boxes(std::span<const PixelRect> boxes, PixelPoint origin) {
    std::vector<GLfloat> corners;
    for (const PixelRect &box : boxes) {
        const auto area = fractional(box.moved(-origin));
        for (const int corner : {0, 1, 2, 1, 3, 2}) {
            corners.push_back(static_cast<GLfloat>(corner % 2 == 0 ? area.x : area.right()));
            corners.push_back(static_cast<GLfloat>(corner < 2 ? area.y : area.bottom()));
        }
    }
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, corners.data());
    glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(corners.size() / 2));
}

} // namespace

// It reads the texture that is bound to unit 0.
struct Gles2Filter::Pass {
    GLuint program;
    bool down;
    PixelRect viewport;
    Vector texture_size;
    Vector first_tap; // of the first line, as a pixel of the texture
    bool taps_along_y;
    bool has_alpha;
    float opacity;
};

Gles2Filter::~Gles2Filter() {
    for (const GLuint program : programs_) {
        if (program != 0) {
            glDeleteProgram(program);
        }
    }
    if (tables_[0] != 0) {
        glDeleteTextures(2, tables_.data());
    }
    free_texture();
}

void Gles2Filter::free_texture() {
    if (between_ != 0) {
        glDeleteFramebuffers(1, &framebuffer_);
        glDeleteTextures(1, &between_);
    }
    framebuffer_ = 0;
    between_ = 0;
    between_size_ = {};
}

int64_t Gles2Filter::longest_side() {
    std::array<GLint, 4> limits{};
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, limits.data());
    glGetIntegerv(GL_MAX_RENDERBUFFER_SIZE, &limits[1]);
    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, &limits[2]);
    return std::ranges::min(limits);
}

bool Gles2Filter::draw(const Job &job) {
    if (job.clip.empty() || failure_ != nullptr) {
        return failure_ == nullptr;
    }
    return has_passed_trial(job.axes.across.taps() == scaler::Axis::Taps::six) &&
           has_passed_trial(job.axes.down.taps() == scaler::Axis::Taps::six) && draw_passes(job);
}

bool Gles2Filter::has_passed_trial(bool detail) {
    if (std::exchange(is_tried_[detail ? 1 : 0], true)) {
        return true;
    }
    const KnownPicture picture(detail);
    constexpr PixelRect part = KnownPicture::part;
    const SavedGlState saved(GL_TEXTURE_2D, 0);
    std::array<GLuint, 2> textures{};
    glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
    fill_texture(textures[0], same_in<PixelSpace>(KnownPicture::source_size),
                 picture.source().data());
    fill_texture(textures[1], part.size(), nullptr);
    GLuint framebuffer = 0;
    draw_into(framebuffer, textures[1]);
    KnownPicture::Pixels pixels{};
    if (draw_passes({GL_TEXTURE_2D,
                     textures[0],
                     KnownPicture::source_size,
                     true,
                     picture.axes(),
                     {&part, 1}})) {
        glReadPixels(0, 0, part.width, part.height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
        failure_ = picture.is_drawn_in(pixels) ? nullptr : drew_wrongly;
    }
    glDeleteFramebuffers(1, &framebuffer);
    glDeleteTextures(textures.size(), textures.data());
    return failure_ == nullptr;
}

bool Gles2Filter::draw_passes(const Job &job) {
    const PixelRect all = std::accumulate(job.clip.begin(), job.clip.end(), job.clip.front(),
                                          [](PixelRect a, PixelRect b) { return a.joined(b); });
    const TapTable across(job.axes.across, {all.x, all.width});
    const TapTable down(job.axes.down, {all.y, all.height});
    const PixelRect lines{all.x, down.footprint.start, all.width, down.footprint.length};
    std::vector<PixelRect> needed;
    for (const PixelRect &box : job.clip) {
        const scaler::Span used = job.axes.down.footprint({box.y, box.height});
        needed.push_back(
            PixelRect{box.x, used.start, box.width, used.length}.moved(-lines.origin()));
    }
    const GLuint first = program_for(job.target, across.detail);
    const GLuint second = first != 0 ? program_for(GL_TEXTURE_2D, down.detail) : 0;
    if (second == 0) {
        return false;
    }

    const SavedGlState saved(job.target, job.texture);
    set_filter(job.target);
    if (!make_room(lines.size())) {
        return false;
    }
    glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glEnableVertexAttribArray(0);
    glDisable(GL_SCISSOR_TEST);

    const auto size = fractional(job.size);
    const auto [tap, line] = fractional(PixelPoint{across.footprint.start, lines.y});
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    glDisable(GL_BLEND);
    glBindTexture(job.target, job.texture);
    run({first,
         false,
         PixelRect::at({}, lines.size()),
         {size.width, size.height},
         job.axes.swapped ? Vector{line, tap} : Vector{tap, line},
         job.axes.swapped,
         job.has_alpha,
         1},
        across, needed);

    const auto room = fractional(between_size_);
    glBindFramebuffer(GL_FRAMEBUFFER, saved.framebuffer());
    set_enabled(GL_BLEND, job.blend && (job.has_alpha || job.opacity < 1));
    glBindTexture(GL_TEXTURE_2D, between_);
    run({second, true, all, {room.width, room.height}, {0, 0}, true, true, job.opacity}, down,
        job.clip);
    return true;
}

GLuint Gles2Filter::program_for(GLenum target, bool detail) {
    const bool external = target == GL_TEXTURE_EXTERNAL_OES;
    GLuint &program = programs_[(external ? 2 : 0) + (detail ? 1 : 0)];
    if (program != 0) {
        return program;
    }
    program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, {vertex_source}, driver_log_);
    attach_shader(program, GL_FRAGMENT_SHADER,
                  {external ? "#extension GL_OES_EGL_image_external : require\n"
                              "#define SAMPLER samplerExternalOES\n"
                            : "#define SAMPLER sampler2D\n",
                   detail ? "#define FILTER detail()\n" : "#define FILTER weighted(table_size.y)\n",
                   "precision highp float;\nprecision mediump sampler2D;\n", filter_source,
                   fragment_source},
                  driver_log_);
    glBindAttribLocation(program, 0, "position");
    glLinkProgram(program);
    GLint linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked == 0) {
        failure_ = "the GPU's driver refused the shader";
        return 0;
    }
    return program;
}

bool Gles2Filter::make_room(PixelSize size) {
    if (size.width <= between_size_.width && size.height <= between_size_.height) {
        return true;
    }
    between_size_ = {std::max(size.width, between_size_.width),
                     std::max(size.height, between_size_.height)};
    fill_texture(between_, between_size_, nullptr);
    // A texture that cannot grow keeps its old size, and can still be drawn into.
    if (std::max(size.width, size.height) > longest_side() || !draw_into(framebuffer_, between_)) {
        failure_ = "the GPU cannot draw into a texture of that size";
    }
    return failure_ == nullptr;
}

void Gles2Filter::run(const Pass &pass, const TapTable &table, std::span<const PixelRect> boxes) {
    const PixelSize table_size{static_cast<int64_t>(table.columns),
                               static_cast<int64_t>(table.rows)};
    glActiveTexture(GL_TEXTURE1);
    fill_texture(tables_[pass.down ? 1 : 0], table_size, table.bytes.data());
    glActiveTexture(GL_TEXTURE0);

    glUseProgram(pass.program);
    const auto uniform = [&](const char *name) { return glGetUniformLocation(pass.program, name); };
    const auto set = [&](const char *name, double x, double y) {
        glUniform2f(uniform(name), static_cast<GLfloat>(x), static_cast<GLfloat>(y));
    };
    const auto set_step = [&](const char *name, bool along_y) {
        set(name, along_y ? 0 : 1 / pass.texture_size[0], along_y ? 1 / pass.texture_size[1] : 0);
    };
    const auto viewport = fractional(pass.viewport);
    set("viewport", viewport.width, viewport.height);
    set("table_size", fractional(table_size).width, fractional(table_size).height);
    set("direction", pass.down ? 0 : 1, pass.down ? 1 : 0);
    set("origin", (pass.first_tap[0] + 0.5) / pass.texture_size[0],
        (pass.first_tap[1] + 0.5) / pass.texture_size[1]);
    set_step("tap_step", pass.taps_along_y);
    set_step("line_step", !pass.taps_along_y);
    glUniform1i(uniform("table"), 1);
    glUniform1f(uniform("last_tap"), static_cast<GLfloat>(table.footprint.length - 1));
    glUniform1f(uniform("least_alpha"), pass.has_alpha ? 0 : 1);
    glUniform1f(uniform("opacity"), pass.opacity);

    glViewport(clamp_to_int32(pass.viewport.x), clamp_to_int32(pass.viewport.y),
               clamp_to_int32(pass.viewport.width), clamp_to_int32(pass.viewport.height));
    draw_boxes(boxes, pass.viewport.origin());
}

} // namespace wlfit::shaders
