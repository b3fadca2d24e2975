// One pixel of one pass, for both GLSL ES 1.00 and Vulkan. tap_table.hpp describes the table.
// Colours are levels from 0 to 255, on which detail's sums are exact in floats.

// The pixel's four bytes in one row of the table, from 0 to 1.
vec4 read_table(float row);
// A pixel of the line that this one is made from, from 0 to 1.
vec4 read_tap(float index);

vec4 levels(vec4 fractions) {
    return floor(fractions * 255.0 + 0.5);
}

float number(vec2 bytes) {
    return bytes.x + 256.0 * bytes.y;
}

vec4 half_above(vec4 value, vec4 other) {
    return ceil(max(value - other, 0.0) / 2.0);
}

// As detail_of in scaler/simd/detail-inl.hpp.
vec4 detail() {
    vec4 head = levels(read_table(0.0));
    vec4 tail = levels(read_table(1.0)) - 128.0;
    float first = number(head.xy) - 3.0;
    vec4 p0 = levels(read_tap(first));
    vec4 p1 = levels(read_tap(first + 1.0));
    vec4 p2 = levels(read_tap(first + 2.0));
    vec4 p3 = levels(read_tap(first + 3.0));
    vec4 p4 = levels(read_tap(first + 4.0));
    vec4 p5 = levels(read_tap(first + 5.0));
    vec4 sum = (head.z - 128.0) * p0 + (head.w - 128.0) * p1 + tail.x * p2 + tail.y * p3 +
               tail.z * p4 + tail.w * p5;
    vec4 high = max(p2, p3);
    vec4 low = min(p2, p3);
    return clamp(floor(sum / 64.0 + 0.5), max(low - half_above(min(p1, p4), low), 0.0),
                 min(high + half_above(high, max(p1, p4)), 255.0));
}

vec4 weighted(float rows) {
    vec4 head = levels(read_table(0.0));
    float first = number(head.xy) - 3.0;
    vec4 sum = number(head.zw) * read_tap(first);
    // GLSL ES wants a constant bound: max_table_rows.
    for (float row = 1.0; row < 1024.0; row += 1.0) {
        if (row >= rows) {
            break;
        }
        vec4 weights = levels(read_table(row));
        sum += number(weights.xy) * read_tap(first + 2.0 * row - 1.0) +
               number(weights.zw) * read_tap(first + 2.0 * row);
    }
    return levels(sum / 65535.0);
}
