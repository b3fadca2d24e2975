#include "shader/gpu.hpp"

#include "shader/failure.hpp"
#include "text/escape.hpp"

#include <EGL/eglext.h>
#include <GLES2/gl2.h>
#include <drm_fourcc.h>
#include <gbm.h>
#include <xf86drm.h>

#include <fcntl.h>
#include <sys/resource.h>

namespace wlfit::shader {
namespace {

bool lists(const char *extensions, const std::string &name) {
    return extensions != nullptr &&
           (' ' + std::string(extensions) + ' ').find(' ' + name + ' ') != std::string::npos;
}

bool may_use_software() {
    const char *value = getenv("WLR_RENDERER_ALLOW_SOFTWARE");
    return value != nullptr && strcmp(value, "1") == 0;
}

bool is_software_context() {
    const auto *name = reinterpret_cast<const char *>(
        function_named<PFNGLGETSTRINGPROC>("glGetString")(GL_RENDERER));
    return name != nullptr && (strstr(name, "llvmpipe") || strstr(name, "softpipe") ||
                               strstr(name, "Software Rasterizer"));
}

std::vector<EGLDeviceEXT> all_devices() {
    std::vector<EGLDeviceEXT> devices(32);
    EGLint count = 0;
    const char *extensions = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    if (lists(extensions, "EGL_EXT_platform_device")) {
        function_named<PFNEGLQUERYDEVICESEXTPROC>("eglQueryDevicesEXT")(
            static_cast<EGLint>(devices.size()), devices.data(), &count);
    }
    devices.resize(static_cast<size_t>(count));
    return devices;
}

std::string text_of(EGLDeviceEXT device, EGLint name) {
    const char *text =
        function_named<PFNEGLQUERYDEVICESTRINGEXTPROC>("eglQueryDeviceStringEXT")(device, name);
    return text != nullptr ? text : "";
}

EGLContext create_context(EGLDisplay display) {
    struct Kind {
        EGLenum api;
        EGLint major;
        EGLint minor;
    };
    // So that the GPU draws the desktop first.
    const bool has_priorities =
        lists(eglQueryString(display, EGL_EXTENSIONS), "EGL_IMG_context_priority");
    // A driver gives the newest that is compatible. Those of small GPUs stop at GL 3.1.
    for (const Kind &kind :
         {Kind{EGL_OPENGL_API, 3, 2}, Kind{EGL_OPENGL_API, 3, 0}, Kind{EGL_OPENGL_ES_API, 3, 0}}) {
        const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION,
                                     kind.major,
                                     EGL_CONTEXT_MINOR_VERSION,
                                     kind.minor,
                                     has_priorities ? EGL_CONTEXT_PRIORITY_LEVEL_IMG : EGL_NONE,
                                     EGL_CONTEXT_PRIORITY_LOW_IMG,
                                     EGL_NONE};
        EGLContext context =
            eglBindAPI(kind.api) == EGL_TRUE
                ? eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes)
                : EGL_NO_CONTEXT;
        if (context != EGL_NO_CONTEXT) {
            return context;
        }
    }
    return EGL_NO_CONTEXT;
}

} // namespace

Gpu::Gpu(Log &log, const std::string &drm_node) {
    if (!(drm_node.empty() ? open_any() : open_node(drm_node))) {
        throw Failure(has_refused_software_
                          ? "there is no GPU for shaders; to run them on the CPU, start the "
                            "compositor with WLR_RENDERER_ALLOW_SOFTWARE=1"
                          : "there is no driver for OpenGL 3 to run shaders with");
    }
    pl_opengl_params params{};
    params.get_proc_addr = eglGetProcAddress;
    params.allow_software = true;
    params.egl_display = display_;
    params.egl_context = context_;
    opengl_ = pl_opengl_create(log.get(), &params);
    if (opengl_ == nullptr) {
        throw Failure("libplacebo cannot use the GPU: " + printable(log.cause()));
    }
}

bool Gpu::open(EGLenum platform, void *device) {
    display_ = eglGetPlatformDisplay(platform, device, nullptr);
    if (display_ == EGL_NO_DISPLAY || eglInitialize(display_, nullptr, nullptr) != EGL_TRUE) {
        return false;
    }
    context_ = create_context(display_);
    if (context_ != EGL_NO_CONTEXT &&
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_TRUE) {
        if (may_use_software() || !is_software_context()) {
            return true;
        }
        has_refused_software_ = true;
    }
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(display_);
    return false;
}

// In wlroots' order, so that both get the same driver.
bool Gpu::open_node(const std::string &drm_node) {
    for (EGLDeviceEXT device : all_devices()) {
        if ((text_of(device, EGL_DRM_RENDER_NODE_FILE_EXT) == drm_node ||
             text_of(device, EGL_DRM_DEVICE_FILE_EXT) == drm_node) &&
            open(EGL_PLATFORM_DEVICE_EXT, device)) {
            return true;
        }
    }
    const int node = ::open(drm_node.c_str(), O_RDWR | O_CLOEXEC);
    if (node < 0) {
        throw Failure("cannot open " + printable(drm_node) + ": " + strerror(errno));
    }
    // Whoever opens a display's node while nobody drives it becomes its master.
    if (drmIsMaster(node) != 0) {
        drmDropMaster(node);
    }
    gbm_device *device = gbm_create_device(node);
    return device != nullptr && open(EGL_PLATFORM_GBM_KHR, device);
}

bool Gpu::open_any() {
    std::vector<EGLDeviceEXT> devices = all_devices();
    const auto is_hardware = [](EGLDeviceEXT device) {
        return !lists(text_of(device, EGL_EXTENSIONS).c_str(), "EGL_MESA_device_software");
    };
    std::ranges::stable_partition(devices, is_hardware);
    return std::ranges::any_of(devices, [&](EGLDeviceEXT device) {
        if (!is_hardware(device) && !may_use_software()) {
            has_refused_software_ = true;
            return false;
        }
        // The driver's threads inherit this, and would otherwise crowd the desktop out.
        if (!is_hardware(device)) {
            setpriority(PRIO_PROCESS, 0, 10);
        }
        return open(EGL_PLATFORM_DEVICE_EXT, device);
    });
}

bool Gpu::has_modifiers() const {
    return lists(eglQueryString(display_, EGL_EXTENSIONS),
                 "EGL_EXT_image_dma_buf_import_modifiers");
}

std::vector<uint64_t> Gpu::modifiers() const {
    constexpr EGLint most = std::extent_v<decltype(shading::Report::modifiers)> - 1;
    EGLuint64KHR offered[most];
    EGLBoolean is_only_sampled[most];
    EGLint count = 0;
    if (has_modifiers()) {
        function_named<PFNEGLQUERYDMABUFMODIFIERSEXTPROC>("eglQueryDmaBufModifiersEXT")(
            display_, DRM_FORMAT_ARGB8888, most, offered, is_only_sampled, &count);
    }
    std::vector<uint64_t> modifiers{DRM_FORMAT_MOD_INVALID};
    if (count == 0) {
        modifiers.push_back(DRM_FORMAT_MOD_LINEAR);
    }
    for (EGLint index = 0; index < count; index++) {
        if (is_only_sampled[index] == EGL_FALSE) {
            modifiers.push_back(offered[index]);
        }
    }
    return modifiers;
}

} // namespace wlfit::shader
