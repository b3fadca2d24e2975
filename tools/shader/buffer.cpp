#include "shader/buffer.hpp"

#include <EGL/eglext.h>
#include <GLES3/gl3.h>
#include <drm_fourcc.h>

#include <GLES2/gl2ext.h>

#include <poll.h>
#include <sys/mman.h>

namespace wlfit::shader {
namespace {

using shading::SharedBuffer;

void transfer(pl_gpu gpu, bool (*function)(pl_gpu, const pl_tex_transfer_params *), pl_tex texture,
              void *pixels, size_t stride) {
    pl_tex_transfer_params params{};
    params.tex = texture;
    params.row_pitch = stride;
    params.ptr = pixels;
    if (!function(gpu, &params)) {
        throw Failure("the picture cannot be copied to or from the GPU");
    }
}

class Memory : public Buffer {
public:
    Memory(pl_gpu gpu, const SharedBuffer &shared, int file)
        : gpu_(gpu), texture_(gpu), stride_(shared.stride[0]),
          bytes_(stride_ * static_cast<size_t>(shared.height)),
          pixels_(mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)) {
        if (pixels_ == MAP_FAILED) {
            throw Failure("there is no memory for the picture");
        }
    }
    ~Memory() override { munmap(pixels_, bytes_); }

    bool is_swapped() const override { return true; }

    pl_tex read(PixelSize size) override {
        begin_writing(size);
        transfer(gpu_, pl_tex_upload, texture_.get(), pixels_, stride_);
        return texture_.get();
    }
    pl_tex begin_writing(PixelSize size) override {
        return texture_.make(size, pl_find_named_fmt(gpu_, "rgba8"), true);
    }
    void end_writing() override {
        transfer(gpu_, pl_tex_download, texture_.get(), pixels_, stride_);
    }

private:
    pl_gpu gpu_;
    Texture texture_;
    size_t stride_;
    size_t bytes_;
    void *pixels_;
};

std::vector<EGLAttrib> attributes_of(const SharedBuffer &shared, std::span<const OwnedFile> files,
                                     bool has_modifiers) {
    constexpr EGLAttrib names[4][5] = {
        {EGL_DMA_BUF_PLANE0_FD_EXT, EGL_DMA_BUF_PLANE0_OFFSET_EXT, EGL_DMA_BUF_PLANE0_PITCH_EXT,
         EGL_DMA_BUF_PLANE0_MODIFIER_LO_EXT, EGL_DMA_BUF_PLANE0_MODIFIER_HI_EXT},
        {EGL_DMA_BUF_PLANE1_FD_EXT, EGL_DMA_BUF_PLANE1_OFFSET_EXT, EGL_DMA_BUF_PLANE1_PITCH_EXT,
         EGL_DMA_BUF_PLANE1_MODIFIER_LO_EXT, EGL_DMA_BUF_PLANE1_MODIFIER_HI_EXT},
        {EGL_DMA_BUF_PLANE2_FD_EXT, EGL_DMA_BUF_PLANE2_OFFSET_EXT, EGL_DMA_BUF_PLANE2_PITCH_EXT,
         EGL_DMA_BUF_PLANE2_MODIFIER_LO_EXT, EGL_DMA_BUF_PLANE2_MODIFIER_HI_EXT},
        {EGL_DMA_BUF_PLANE3_FD_EXT, EGL_DMA_BUF_PLANE3_OFFSET_EXT, EGL_DMA_BUF_PLANE3_PITCH_EXT,
         EGL_DMA_BUF_PLANE3_MODIFIER_LO_EXT, EGL_DMA_BUF_PLANE3_MODIFIER_HI_EXT},
    };
    const bool names_modifier = has_modifiers && shared.modifier != DRM_FORMAT_MOD_INVALID;
    std::vector<EGLAttrib> all{EGL_WIDTH,
                               shared.width,
                               EGL_HEIGHT,
                               shared.height,
                               EGL_LINUX_DRM_FOURCC_EXT,
                               DRM_FORMAT_ARGB8888,
                               EGL_IMAGE_PRESERVED,
                               EGL_TRUE};
    for (size_t plane = 0; plane < files.size(); plane++) {
        const uint64_t values[] = {static_cast<uint64_t>(files[plane].get()), shared.offset[plane],
                                   shared.stride[plane], shared.modifier & UINT32_MAX,
                                   shared.modifier >> 32};
        for (size_t index = 0; index < (names_modifier ? 5 : 3); index++) {
            all.insert(all.end(), {names[plane][index], static_cast<int32_t>(values[index])});
        }
    }
    all.push_back(EGL_NONE);
    return all;
}

// libplacebo's own import takes one plane, and compressed layouts have more.
class Dmabuf : public Buffer {
public:
    Dmabuf(const Gpu &gpu, const SharedBuffer &shared, std::span<const OwnedFile> files)
        : gpu_(gpu), file_(dup(files[0].get())),
          image_(eglCreateImage(gpu.display(), EGL_NO_CONTEXT, EGL_LINUX_DMA_BUF_EXT, nullptr,
                                attributes_of(shared, files, gpu.has_modifiers()).data())) {
        if (image_ == EGL_NO_IMAGE) {
            throw Failure("the GPU's driver cannot import the compositor's dmabuf");
        }
        function_named<PFNGLGENTEXTURESPROC>("glGenTextures")(1, &name_);
        const auto bind = function_named<PFNGLBINDTEXTUREPROC>("glBindTexture");
        bind(GL_TEXTURE_2D, name_);
        function_named<PFNGLEGLIMAGETARGETTEXTURE2DOESPROC>("glEGLImageTargetTexture2DOES")(
            GL_TEXTURE_2D, image_);
        bind(GL_TEXTURE_2D, 0);
        pl_opengl_wrap_params params{};
        params.texture = name_;
        params.width = shared.width;
        params.height = shared.height;
        params.iformat = GL_RGBA8;
        texture_ = pl_opengl_wrap(gpu.get(), &params);
    }
    ~Dmabuf() override {
        pl_tex_destroy(gpu_.get(), &texture_);
        function_named<PFNGLDELETETEXTURESPROC>("glDeleteTextures")(1, &name_);
        eglDestroyImage(gpu_.display(), image_);
    }

    bool is_swapped() const override { return false; }
    pl_tex read(PixelSize /*size*/) override { return texture_after(POLLIN); }
    pl_tex begin_writing(PixelSize /*size*/) override { return texture_after(POLLOUT); }
    void end_writing() override { pl_gpu_finish(gpu_.get()); }

private:
    pl_tex texture_after(short events) const {
        if (texture_ == nullptr) {
            throw Failure("libplacebo cannot use the compositor's dmabuf");
        }
        wait_for_fence(file_.get(), events);
        return texture_;
    }

    const Gpu &gpu_;
    OwnedFile file_;
    EGLImage image_;
    GLuint name_ = 0;
    pl_tex texture_ = nullptr;
};

} // namespace

std::unique_ptr<Buffer> Buffer::import(const Gpu &gpu, const SharedBuffer &shared,
                                       std::span<const OwnedFile> files) {
    if (shared.kind == SharedBuffer::Kind::dmabuf) {
        return std::make_unique<Dmabuf>(gpu, shared, files);
    }
    return std::make_unique<Memory>(gpu.get(), shared, files[0].get());
}

pl_tex ClientsMemory::read(const SharedBuffer &shared, int file) {
    const size_t row = static_cast<size_t>(shared.width) * 4;
    pixels_.assign(row * static_cast<size_t>(shared.height), 0);
    // What has been cut off stays black, as under wlroots.
    for (size_t y = 0; y < static_cast<size_t>(shared.height); y++) {
        const auto offset = static_cast<off_t>(shared.offset[0] + y * shared.stride[0]);
        if (pread(file, &pixels_[y * row], row, offset) <= 0) {
            break;
        }
    }
    texture_.make({shared.width, shared.height}, pl_find_named_fmt(gpu_, "rgba8"), true);
    transfer(gpu_, pl_tex_upload, texture_.get(), pixels_.data(), row);
    return texture_.get();
}

void wait_for_fence(int file, short events) {
    pollfd waited{file, events, 0};
    while (poll(&waited, 1, -1) < 0 && errno == EINTR) {
    }
}

} // namespace wlfit::shader
