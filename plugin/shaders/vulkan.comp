#version 450
#extension GL_GOOGLE_include_directive : require

// A group makes one tile. vulkan_filter.cpp has the same size.
const int tile = 32;
const int group_rows = 4;
layout(local_size_x = tile, local_size_y = group_rows) in;

layout(binding = 0) uniform sampler2D source;
layout(binding = 1, rgba8) uniform writeonly image2D destination;
layout(binding = 2) readonly buffer Tables { uint tables[]; };
// The lines, scaled across, that the first of two passes leaves for the second.
layout(binding = 3) buffer Lines { uint lines[]; };
// In one pass a tile keeps its own. That is enough to shrink by two.
shared uint tile_lines[2 * tile + 8][tile];

struct Axis {
    int table_start;
    int table_rows;
    int first_tap;
    int last_tap; // counted from the first
    int size;     // of the part that is drawn
    int start;    // of that part, in the destination
    bool is_detail;
};

const int across_only = 0;
const int down_only = 1;
const int both = 2;

// PassConstants in vulkan_filter.cpp.
layout(push_constant) uniform Pass {
    layout(offset = 0) Axis across;
    layout(offset = 32) Axis down;
    layout(offset = 64) int work;
    bool is_swapped;
};

#include "filter.glsl"

bool is_down;
ivec2 pixel; // across, its y is a line
int first_line; // of the tile

vec4 read_table(float row) {
    return unpackUnorm4x8(is_down ? tables[down.table_start + int(row) * down.size + pixel.y]
                                  : tables[int(row) * across.size + pixel.x]);
}

vec4 read_tap(float index) {
    if (is_down) {
        int line = clamp(int(index), 0, down.last_tap);
        return unpackUnorm4x8(work == both ? tile_lines[line - first_line][gl_LocalInvocationID.x]
                                           : lines[line * across.size + pixel.x]);
    }
    ivec2 at = ivec2(across.first_tap + clamp(int(index), 0, across.last_tap),
                     down.first_tap + pixel.y);
    return texelFetch(source, is_swapped ? at.yx : at, 0);
}

vec4 filtered(Axis axis) {
    return (axis.is_detail ? detail() : weighted(float(axis.table_rows))) / 255.0;
}

int first_line_of(int row) {
    return int(tables[down.table_start + row] & 0xffffu) - 3;
}

void main() {
    pixel.x = int(gl_GlobalInvocationID.x);
    int top = int(gl_WorkGroupID.y) * tile;
    int bottom = min(top + tile, work == across_only ? down.last_tap + 1 : down.size) - 1;
    bool is_inside = pixel.x < across.size;

    first_line = top;
    int last_line = bottom;
    if (work == both) {
        // The rows may run either way through the lines.
        ivec2 ends = ivec2(first_line_of(top), first_line_of(bottom));
        int taps = down.is_detail ? 6 : 2 * down.table_rows - 1;
        first_line = clamp(min(ends.x, ends.y), 0, down.last_tap);
        last_line = clamp(max(ends.x, ends.y) + taps - 1, 0, down.last_tap);
    }
    is_down = false;
    pixel.y = first_line + int(gl_LocalInvocationID.y);
    for (; is_inside && work != down_only && pixel.y <= last_line; pixel.y += group_rows) {
        uint color = packUnorm4x8(filtered(across));
        if (work == both) {
            tile_lines[pixel.y - first_line][gl_LocalInvocationID.x] = color;
        } else {
            lines[pixel.y * across.size + pixel.x] = color;
        }
    }
    barrier();
    is_down = true;
    pixel.y = top + int(gl_LocalInvocationID.y);
    for (; is_inside && work != across_only && pixel.y <= bottom; pixel.y += group_rows) {
        imageStore(destination, ivec2(across.start, down.start) + pixel, filtered(down));
    }
}
