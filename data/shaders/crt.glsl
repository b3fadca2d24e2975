// crt: scanlines and an aperture grille. Part of wlfit, under the MIT licence.
//
// Both stay even at any ratio. The grille repeats in whole output pixels. A scanline is a pure wave
// in linear light, with no sharp edge to beat against the pixels. It follows the picture's rows
// where each has 3.5 pixels or more; below that, it too repeats in whole pixels.

//!PARAM scanlines
//!DESC How dark the gaps between scanlines are
//!TYPE float
//!MINIMUM 0.0
//!MAXIMUM 1.0
0.7

//!PARAM mask
//!DESC How strong the grille is
//!TYPE float
//!MINIMUM 0.0
//!MAXIMUM 1.0
0.3

//!PARAM mask_size
//!DESC Output pixels to a stripe of the grille
//!TYPE int
//!MINIMUM 1
//!MAXIMUM 8
1

//!PARAM softness
//!DESC How far a pixel runs into the next on its row
//!TYPE float
//!MINIMUM 0.0
//!MAXIMUM 1.0
0.5

//!PARAM brightness
//!DESC Makes up for the light that the gaps and the grille take
//!TYPE float
//!MINIMUM 0.5
//!MAXIMUM 4.0
1.8

//!HOOK MAIN
//!BIND HOOKED
//!WIDTH OUTPUT.w
//!HEIGHT OUTPUT.h
//!DESC crt

const float crt_gamma = 2.2;

vec3 light_at(vec2 texel) {
    return pow(max(HOOKED_tex((texel + 0.5) * HOOKED_pt).rgb, 0.0), vec3(crt_gamma));
}

vec4 hook() {
    vec2 ratio = target_size / HOOKED_size;
    vec2 pixel = floor(HOOKED_pos * target_size);

    // Neighbours blend over one output pixel, and along a row over more.
    vec2 position = (pixel + 0.5) / ratio - 0.5;
    vec2 first = floor(position);
    vec2 blend = min(max(1.0 / ratio, vec2(softness, 0.0)), 1.0);
    vec2 share = clamp((position - first - 0.5) / blend + 0.5, 0.0, 1.0);
    vec3 light = mix(mix(light_at(first), light_at(first + vec2(1.0, 0.0)), share.x),
                     mix(light_at(first + vec2(0.0, 1.0)), light_at(first + 1.0), share.x), share.y);

    // This never clips, which would give the wave an edge.
    light = light * brightness / (1.0 + (brightness - 1.0) * min(light, 1.0));

    // A bright beam is wider. Each row's last pixel is its darkest.
    float period = ratio.y >= 3.5 ? ratio.y : max(floor(ratio.y + 0.5), 2.0);
    float gap = 0.5 + 0.5 * cos(6.2831853 * fract((pixel.y + 1.0) / period));
    light *= 1.0 - gap * scanlines * (1.0 - 0.35 * light);

    int stripe = int(pixel.x) / mask_size % 3;
    light *= 1.0 - mask * vec3(notEqual(ivec3(stripe), ivec3(0, 1, 2)));

    return vec4(pow(light, vec3(1.0 / crt_gamma)), 1.0);
}
