// wlroots' layer-shell header includes a generated header of this name for two enum types. The
// XML is not part of wayland-protocols, and wlfit uses none of the values.
#pragma once

#include <cstdint>

enum zwlr_layer_shell_v1_layer : uint32_t;
enum zwlr_layer_surface_v1_keyboard_interactivity : uint32_t;
