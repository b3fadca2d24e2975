// pixel-art: smooth diagonals, and no blur. Part of wlfit, under the MIT licence.
//
// A pixel keeps its colour, but where it is a step of a staircase, a straight line cuts its corner
// off and gives that to the neighbours. Corners of boxes, and lone pixels, stay square. The first
// pass decides the cuts, and the second draws them, blending over one output pixel at most.

//!PARAM tolerance
//!DESC How far apart two colours may be and still count as one
//!TYPE float
//!MINIMUM 0.0
//!MAXIMUM 1.0
0.12

//!PARAM slopes
//!DESC 1 also straightens steps of two pixels, and 0 only those of one
//!TYPE int
//!MINIMUM 0
//!MAXIMUM 1
1

//!HOOK MAIN
//!BIND HOOKED
//!SAVE CUTS
//!COMPONENTS 4
//!WHEN OUTPUT.w HOOKED.w > OUTPUT.h HOOKED.h > +
//!DESC pixel-art: cuts

// Offsets count towards the corner.
vec3 color_at(vec2 corner, int x, int y) {
    return HOOKED_texOff(corner * vec2(x, y)).rgb;
}

float apart(vec3 a, vec3 b) {
    return dot(abs(a - b), vec3(0.3, 0.5, 0.2));
}

// 0 for none, 1 for a diagonal, 2 for a shallow cut, 3 for a steep one and 4 for both.
float cut_of(vec2 corner) {
    vec3 own = color_at(corner, 0, 0);
    vec3 beside = color_at(corner, 1, 0);
    vec3 under = color_at(corner, 0, 1);
    float contrast = min(apart(own, beside), apart(own, under));
    // Beside a strong edge, shades of one colour count as that colour.
    float near = min(max(tolerance, 0.35 * contrast), 0.6 * contrast);
    if (contrast <= 0.5 * tolerance + 0.002 || apart(beside, under) > near) {
        return 0.0;
    }
    bool goes_up = apart(own, color_at(corner, 1, -1)) <= near;
    bool goes_back = apart(own, color_at(corner, -1, 1)) <= near;
    bool is_crossing = apart(own, color_at(corner, 1, 1)) <= near;
    if (is_crossing) {
        // Of two diagonals that cross, the rarer colour is the line, and the other its background.
        float votes = 0.0;
        for (int y = -1; y <= 2; y++) {
            for (int x = -1; x <= 2; x++) {
                vec3 each = color_at(corner, x, y);
                votes += sign(apart(each, beside) - apart(each, own));
            }
        }
        if (votes <= 0.0) {
            return 0.0;
        }
    } else if (!goes_up && !goes_back) {
        return 0.0;
    }
    bool is_shallow = goes_up && apart(own, color_at(corner, -1, 0)) <= near &&
                      apart(under, color_at(corner, -1, 1)) <= near;
    bool is_steep = goes_back && apart(own, color_at(corner, 0, -1)) <= near &&
                    apart(beside, color_at(corner, 1, -1)) <= near;
    return 1.0 + float(slopes) * (float(is_shallow) + 2.0 * float(is_steep));
}

vec4 hook() {
    return vec4(cut_of(vec2(-1.0, -1.0)), cut_of(vec2(1.0, -1.0)), cut_of(vec2(-1.0, 1.0)),
                cut_of(vec2(1.0, 1.0))) / 4.0;
}

//!HOOK MAIN
//!BIND HOOKED
//!BIND CUTS
//!WIDTH OUTPUT.w
//!HEIGHT OUTPUT.h
//!WHEN OUTPUT.w HOOKED.w > OUTPUT.h HOOKED.h > +
//!DESC pixel-art

// How much of an output pixel at `point` lies beyond the line dot(normal, point) = 0.5.
float beyond(vec2 normal, vec2 point, vec2 ratio) {
    return clamp((dot(normal, point) - 0.5) / length(normal / ratio) + 0.5, 0.0, 1.0);
}

vec3 color_in(vec2 texel, vec2 position, vec2 ratio) {
    vec2 centre = (texel + 0.5) * HOOKED_pt;
    vec3 color = HOOKED_tex(centre).rgb;
    vec4 cuts = floor(4.0 * CUTS_tex(centre) + 0.5);
    for (int index = 0; index < 4; index++) {
        float cut = cuts[index];
        if (cut > 0.0) {
            vec2 corner = 2.0 * vec2(index % 2, index / 2) - 1.0;
            vec2 point = corner * (position - texel - 0.5);
            float share = beyond(vec2(1.0, 1.0), point, ratio);
            if (cut == 2.0 || cut == 4.0) {
                share = max(share, beyond(vec2(1.0, 2.0), point, ratio));
            }
            if (cut >= 3.0) {
                share = max(share, beyond(vec2(2.0, 1.0), point, ratio));
            }
            vec3 beside = HOOKED_tex(centre + vec2(corner.x, 0.0) * HOOKED_pt).rgb;
            vec3 under = HOOKED_tex(centre + vec2(0.0, corner.y) * HOOKED_pt).rgb;
            color = mix(color, 0.5 * (beside + under), share);
        }
    }
    return color;
}

vec4 hook() {
    vec2 ratio = target_size / HOOKED_size;
    vec2 position = (floor(HOOKED_pos * target_size) + 0.5) / ratio;
    // An output pixel may lie across two of the picture's, each way.
    vec2 first = floor(position - 0.5);
    vec2 share = clamp((position - first - 1.0) * max(ratio, 1.0) + 0.5, 0.0, 1.0);
    vec3 color = vec3(0.0);
    for (int index = 0; index < 4; index++) {
        vec2 next = vec2(index % 2, index / 2);
        vec2 weights = mix(1.0 - share, share, next);
        if (weights.x * weights.y > 0.0) {
            color += weights.x * weights.y * color_in(first + next, position, ratio);
        }
    }
    return vec4(color, 1.0);
}
