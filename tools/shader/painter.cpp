#include "shader/painter.hpp"

#include "text/escape.hpp"

namespace wlfit::shader {
namespace {

// In all passes of one picture: 4 GiB of half floats.
constexpr int64_t max_pass_pixels = int64_t{1} << 29;

pl_frame rgb_frame(const Canvas &canvas) {
    pl_frame frame{};
    frame.num_planes = 1;
    pl_plane &plane = frame.planes[0];
    plane.texture = canvas.texture;
    plane.components = 3;
    plane.component_mapping[0] = canvas.is_swapped ? PL_CHANNEL_B : PL_CHANNEL_R;
    plane.component_mapping[1] = PL_CHANNEL_G;
    plane.component_mapping[2] = canvas.is_swapped ? PL_CHANNEL_R : PL_CHANNEL_B;
    frame.repr = pl_color_repr_rgb;
    frame.repr.alpha = PL_ALPHA_NONE;
    frame.color = pl_color_space_srgb;
    frame.crop = {0, 0, static_cast<float>(canvas.size.width),
                  static_cast<float>(canvas.size.height)};
    return frame;
}

pl_fmt deep_format(pl_gpu gpu, int components) {
    const auto needs = static_cast<pl_fmt_caps>(PL_FMT_CAP_RENDERABLE | PL_FMT_CAP_LINEAR);
    const pl_fmt half = pl_find_fmt(gpu, PL_FMT_FLOAT, components, 16, 0, needs);
    return half != nullptr ? half : pl_find_fmt(gpu, PL_FMT_UNORM, components, 8, 0, needs);
}

const pl_filter_config *nearest_equal_of(Filter filter) {
    switch (filter) {
    case Filter::nearest:
        return &pl_filter_nearest;
    case Filter::sharp:
        return &pl_filter_oversample;
    case Filter::detail:
        return &pl_filter_lanczos;
    default:
        return &pl_filter_bilinear;
    }
}

} // namespace

Painter::Painter(pl_gpu gpu, Log &log, Hooks &hooks)
    : gpu_(gpu), log_(log), hooks_(hooks), renderer_(pl_renderer_create(log.get(), gpu)),
      dispatch_(pl_dispatch_create(log.get(), gpu)) {}

Painter::~Painter() {
    pl_dispatch_destroy(&dispatch_);
    pl_renderer_destroy(&renderer_);
}

bool Painter::hooks_any(int stages) const {
    return std::ranges::any_of(
        hooks_, [&](const Hook &hook) { return (hook.get()->stages & stages) != 0; });
}

void Painter::paint(const Canvas &input, const Canvas &output, Filter filter, bool is_opaque) {
    log_.clear();
    const pl_frame image = read(input, is_opaque);
    if (is_opaque) {
        render(image, output, filter);
        return;
    }
    without_alpha_.make(output.size, pl_find_named_fmt(gpu_, "rgba8"));
    render(image, {without_alpha_.get(), output.size, output.is_swapped}, filter);
    add_alpha(output, filter);
}

void Painter::copy(pl_tex from, PixelSize size, pl_tex to, const char *glsl,
                   const std::function<void(pl_shader)> &before) {
    pl_shader shader = pl_dispatch_begin(dispatch_);
    pl_sample_src source{};
    source.tex = from;
    source.rect = {0, 0, static_cast<float>(size.width), static_cast<float>(size.height)};
    pl_shader_sample_nearest(shader, &source);
    if (before) {
        before(shader);
    }
    pl_custom_shader custom{};
    custom.body = glsl;
    custom.input = custom.output = PL_SHADER_SIG_COLOR;
    pl_shader_custom(shader, &custom);
    pl_dispatch_params params{};
    params.shader = &shader;
    params.target = to;
    params.rect = {0, 0, clamp_to_int32(size.width), clamp_to_int32(size.height)};
    if (!pl_dispatch_finish(dispatch_, &params)) {
        throw Failure("the GPU cannot copy the picture: " + printable(log_.cause()));
    }
}

// A shader sees its whole texture, so that must be the picture and no more.
pl_frame Painter::read(const Canvas &input, bool is_opaque) {
    picture_.make(input.size, pl_find_named_fmt(gpu_, "rgba8"));
    std::string glsl = input.is_swapped ? "color = color.bgra;" : "";
    glsl += is_opaque ? "" : "color.rgb /= max(color.a, 1e-3);";
    copy(input.texture, input.size, picture_.get(), glsl.c_str());
    pl_frame image = rgb_frame({picture_.get(), input.size, false});
    if (!hooks_any(PL_HOOK_LUMA_INPUT | PL_HOOK_CHROMA_INPUT | PL_HOOK_CHROMA_SCALED)) {
        return image;
    }
    // As wlroots reads YUV, so that a video gets its own luma back.
    image.repr.sys = PL_COLOR_SYSTEM_BT_601;
    const auto encode = [&](pl_shader shader) { pl_shader_encode_color(shader, &image.repr); };
    copy(picture_.get(), input.size, luma_.make(input.size, deep_format(gpu_, 1)), "", encode);
    copy(picture_.get(), input.size, chroma_.make(input.size, deep_format(gpu_, 2)),
         "color.xy = color.yz;", encode);
    image.num_planes = 2;
    image.planes[0].texture = luma_.get();
    image.planes[0].components = 1;
    image.planes[0].component_mapping[0] = PL_CHANNEL_Y;
    image.planes[1].texture = chroma_.get();
    image.planes[1].components = 2;
    image.planes[1].component_mapping[0] = PL_CHANNEL_CB;
    image.planes[1].component_mapping[1] = PL_CHANNEL_CR;
    return image;
}

void Painter::render(const pl_frame &image, const Canvas &output, Filter filter) {
    int64_t pixels_left = max_pass_pixels;
    std::vector<const pl_hook *> hooks;
    for (Hook &hook : hooks_) {
        hook.begin_picture(pixels_left);
        hooks.push_back(hook.get());
    }
    pl_render_params params = pl_render_fast_params;
    params.hooks = hooks.data();
    params.num_hooks = static_cast<int>(hooks.size());
    params.upscaler = nearest_equal_of(filter);
    params.downscaler = filter == Filter::nearest ? &pl_filter_nearest : &pl_filter_bilinear;
    params.antiringing_strength = 1;
    params.correct_subpixel_offsets = true;
    params.border = PL_CLEAR_SKIP;
    // wlfit's filters work on the values as they are. Only a hook asks for linear light.
    params.disable_linear_scaling = !hooks_any(PL_HOOK_LINEAR | PL_HOOK_SIGMOID);
    params.sigmoid_params = hooks_any(PL_HOOK_SIGMOID) ? &pl_sigmoid_default_params : nullptr;

    const pl_frame target = rgb_frame(output);
    pl_renderer_reset_errors(renderer_, nullptr);
    if (!pl_render_image(renderer_, &image, &target, &params) ||
        (pl_renderer_get_errors(renderer_).errors & (PL_RENDER_ERR_HOOKS | PL_RENDER_ERR_FBO)) !=
            0) {
        explain_failure();
    }
}

void Painter::explain_failure() {
    const pl_render_errors errors = pl_renderer_get_errors(renderer_);
    const auto dropped = std::ranges::find_if(hooks_, [&](const Hook &hook) {
        return errors.num_disabled_hooks > 0 && hook.get()->signature == errors.disabled_hooks[0];
    });
    if (dropped == hooks_.end()) {
        throw Failure("libplacebo cannot draw the picture: " + printable(log_.cause()));
    }
    const Source &source = dropped->source();
    if (!dropped->refusal().empty()) {
        throw Failure({source.path(), 0, dropped->refusal()});
    }
    if (!log_.of_compiler().empty()) {
        compile_error_ = source.compile_error(log_.of_compiler());
    }
    if (compile_error_ && compile_error_->file == source.path()) {
        throw Failure(*compile_error_);
    }
    throw Failure({source.path(), 0, "libplacebo has dropped it: " + printable(log_.cause())});
}

void Painter::add_alpha(const Canvas &output, Filter filter) {
    const auto size = fractional(output.size);
    const float step[] = {static_cast<float>(1 / size.width), static_cast<float>(1 / size.height)};
    copy(without_alpha_.get(), output.size, output.texture, "color.rgb *= color.a;",
         [&](pl_shader shader) {
             pl_shader_desc picture{};
             picture.desc.name = "with_alpha";
             picture.desc.type = PL_DESC_SAMPLED_TEX;
             picture.binding.object = picture_.get();
             picture.binding.sample_mode = filter == Filter::nearest || filter == Filter::sharp
                                               ? PL_TEX_SAMPLE_NEAREST
                                               : PL_TEX_SAMPLE_LINEAR;
             const pl_shader_var variable{pl_var_vec2("pixel_step"), step, false};
             pl_custom_shader custom{};
             custom.body = "color.a = texture(with_alpha, gl_FragCoord.xy * pixel_step).a;";
             custom.input = custom.output = PL_SHADER_SIG_COLOR;
             custom.descriptors = &picture;
             custom.variables = &variable;
             custom.num_descriptors = custom.num_variables = 1;
             pl_shader_custom(shader, &custom);
         });
}

} // namespace wlfit::shader
