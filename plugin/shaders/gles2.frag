// Follows filter.glsl. SAMPLER and FILTER are defined when it is compiled.

varying vec2 pixel; // not gl_FragCoord, which may have as few as 11 bits
uniform SAMPLER source;
uniform sampler2D table;
uniform vec2 table_size;
uniform vec2 direction; // of the pass: (1, 0) or (0, 1)
// In the source's texture coordinates: the first tap of the first line, and the steps from there.
uniform vec2 origin;
uniform vec2 tap_step;
uniform vec2 line_step;
uniform float last_tap;
uniform float least_alpha; // 1 if the source's is padding
uniform float opacity;

vec4 read_table(float row) {
    return texture2D(table, (vec2(dot(floor(pixel), direction), row) + 0.5) / table_size);
}

vec4 read_tap(float index) {
    return texture2D(source, origin + line_step * dot(floor(pixel), direction.yx) +
                                 tap_step * clamp(index, 0.0, last_tap));
}

void main() {
    vec4 color = FILTER / 255.0;
    gl_FragColor = vec4(color.rgb, max(color.a, least_alpha)) * opacity;
}
