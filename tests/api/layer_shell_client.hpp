// The layer shell's client header, made fit for C++ beside wlroots' own.
#pragma once

// wlroots' header has declared these two enums, and an argument is named with a keyword.
#define zwlr_layer_shell_v1_layer client_layer
#define zwlr_layer_surface_v1_keyboard_interactivity client_keyboard_interactivity
#define namespace name_space // NOLINT(clang-diagnostic-keyword-macro)
#include "wlr-layer-shell-unstable-v1-client-protocol.h"
#undef namespace
#undef zwlr_layer_surface_v1_keyboard_interactivity
#undef zwlr_layer_shell_v1_layer
