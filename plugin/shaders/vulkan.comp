#version 450
#extension GL_GOOGLE_include_directive : require

layout(local_size_x = 16, local_size_y = 4) in;

layout(binding = 0) uniform sampler2D source;
layout(binding = 1) readonly buffer Tables { uint tables[]; };
// The lines that the first pass makes, and after them the picture that the second makes.
layout(binding = 2) buffer Pixels { uint pixels[]; };

// PassConstants in vulkan_filter.cpp.
layout(push_constant) uniform Pass {
    ivec2 size;
    ivec2 origin; // the first tap, and the first line
    int table_start;
    int table_rows;
    int last_tap;
    int out_start;
    bool is_down;
    bool is_swapped;
    bool is_detail;
};

#include "filter.glsl"

ivec2 pixel;

vec4 read_table(float row) {
    int columns = is_down ? size.y : size.x;
    return unpackUnorm4x8(tables[table_start + int(row) * columns + (is_down ? pixel.y : pixel.x)]);
}

vec4 read_tap(float index) {
    int tap = clamp(int(index), 0, last_tap);
    if (is_down) {
        return unpackUnorm4x8(pixels[tap * size.x + pixel.x]);
    }
    ivec2 at = origin + ivec2(tap, pixel.y);
    return texelFetch(source, is_swapped ? at.yx : at, 0);
}

void main() {
    pixel = ivec2(gl_GlobalInvocationID.xy);
    if (all(lessThan(pixel, size))) {
        vec4 color = is_detail ? detail() : weighted(float(table_rows));
        pixels[out_start + pixel.y * size.x + pixel.x] = packUnorm4x8(color / 255.0);
    }
}
