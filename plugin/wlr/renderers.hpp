// wlroots' GPU renderers. Apart from wlroots.hpp, because they bring in all of GL and Vulkan.
#pragma once

#include "wlr/wlroots.hpp"

extern "C" {
#if WLR_HAS_GLES2_RENDERER
#include <wlr/render/egl.h>
#include <wlr/render/gles2.h>
#endif
#if WLR_HAS_VULKAN_RENDERER
#include <wlr/render/vulkan.h>
#endif
}
