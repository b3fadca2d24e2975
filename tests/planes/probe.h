// Memory that a test shares with the probe in its host, through the file that PROBE_FILE names.
// Each atomic request is a line of PROBE_REQUESTS: its flags, then each object, property and value.
#pragma once

#include <stdint.h>

struct probe_counts {
    int64_t painted_pixels; // that any render pass was asked for
    int64_t output_tests;
    int64_t drm_calls;
    int64_t kernel_tests;
    int64_t kernel_commits;
    int64_t framebuffers_with_modifiers;
    int64_t refused_buffers;
    int64_t destroyed_renderers;
    int64_t waits_for_gpu; // for a Vulkan queue or fence

    // Of the layered output.
    int64_t commits;
    int64_t failed_commits;
    int64_t refused_layers;
    int64_t commits_that_forgot_layers;
    int64_t buffers_written_on_screen;
};

struct probe_memory {
    struct probe_counts counts;
    int32_t layers_on_screen;
    // A buffer that the renderer cannot import gets a black texture.
    int32_t imports_any_buffer;
    // For this many commits, each new state allows a modeset.
    int32_t commits_that_configure;
    // The kernel seems to refuse this many atomic commits, though they pass a test.
    int32_t commits_that_fail;
    // No buffer of this width can be allocated.
    int32_t refused_width;
    // This many render passes find the GPU reset.
    int32_t passes_that_reset;

    // What the layered output is like.
    int32_t planes;
    int32_t scales;
    int32_t fails_with_layers;
};

enum { LAYERED_WIDTH = 320, LAYERED_HEIGHT = 240 };

struct probe_memory *probe_file(void);
