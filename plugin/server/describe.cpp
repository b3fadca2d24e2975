#include "server/describe.hpp"

#include "rules/setting_table.hpp"
#include "text/escape.hpp"

namespace wlfit {
namespace {

using std::to_string;

const char *name_of(Chooser chooser) {
    constexpr const char *names[] = {"wlfitctl", "run", "rule", "client", "flags", "default"};
    return names[static_cast<size_t>(chooser)];
}

const char *name_of(Presentation presentation) {
    constexpr const char *names[] = {"none", "composited", "overlay", "scan-out"};
    return names[static_cast<size_t>(presentation)];
}

template <class Space> std::string text_of(Size<Space, int64_t> size) {
    return to_string(size.width) + "x" + to_string(size.height);
}

std::string why_not_scaled(const Window &window) {
    const Decision &decision = window.decision();
    switch (decision.reason) {
    case Reason::turned_off:
        return std::string("not scaled: the mode is off (") + name_of(decision.chooser) + ")";
    case Reason::obedient:
        return "not scaled: the program already draws at the size of its window";
    default:
        if (!window.is_application()) {
            return "not scaled: a panel or other layer surface is scaled only if it or wlfitctl "
                   "asks";
        }
        if (window.parent() != nullptr) {
            return "not scaled: a dialog is scaled only as its parent is, or by a rule with a "
                   "title";
        }
        return "not scaled: it is neither fullscreen nor maximized, and no rule matches it";
    }
}

std::string how_it_meets(const PixelRect &content, const PixelRect &target) {
    if (!target.contains(content)) {
        return "cropped, because " + text_of(content.size()) + " is larger than the target";
    }
    if (content == target) {
        return "it covers the target";
    }
    if (content.height == target.height) {
        return "bars at the sides, because the picture is narrower than the target";
    }
    return content.width == target.width
               ? "bars above or below, because the picture is wider than the target"
               : "bars around it, because " + text_of(content.size()) +
                     " is smaller than the target";
}

std::string why_scaled_so(const Placement &root, const Fit &fit) {
    const PixelRect &target = root.target.pixels;
    const std::string mode = wlfit::name_of(fit.style.mode) + ": ";
    const auto source = fractional(turned(fit.source, fit.style.rotation));
    const double next_factor = static_cast<double>(fit.mapping.content.height + 1) / source.height;
    if (fit.style.max_scale && !fit.mapping.content.contains(target) &&
        (fit.mapping.factor != 0 ? static_cast<double>(fit.mapping.factor + 1) : next_factor) >
            *fit.style.max_scale) {
        return mode + "no larger, because of max_scale";
    }
    if (fit.style.mode != Mode::integer) {
        // A picture that was drawn for its target is copied, even if rounding has made it miss.
        return mode +
               how_it_meets(root.context.is_dense_enough ? target : fit.mapping.content, target);
    }
    const int64_t factor = fit.mapping.factor;
    return factor == 0 ? mode + "fitted, because factor 1 does not fit"
                       : mode + "factor " + to_string(factor) + ", because " +
                             to_string(factor + 1) + " does not fit";
}

std::vector<SettingSource> sources_of_settings(const Window &window) {
    const SettingSources sources = window.setting_sources();
    std::vector<SettingSource> all;
    for (const Setting &setting : setting_table()) {
        const auto has_it = [&](const Settings &settings) {
            Settings without = settings;
            setting.field.clear(without);
            return without != settings;
        };
        const bool is_inherited = window.decision().reason == Reason::dialog &&
                                  (setting.name == "zoom" || setting.name == "rotate");
        const std::optional<Chooser> chooser = chooser_of(sources, has_it);
        if (is_inherited || (chooser && has_it(window.decision().settings))) {
            all.push_back({setting.name, is_inherited ? "parent" : name_of(*chooser)});
        }
    }
    return all;
}

} // namespace

Description describe(const Window &window, const Presentations &presentations,
                     const WindowShaders &shaders) {
    const Decision &decision = window.decision();
    const auto &rule = window.rule();
    Description description{.id = window.id(),
                            .kind = window.kind(),
                            .identity = window.identity(),
                            .chosen_by = name_of(decision.chooser),
                            .rule_line = rule ? rule->line : 0,
                            .settings = {.mode = Mode::off, .size = decision.pin},
                            .why = why_not_scaled(window)};
    description.settings.fullscreen = window.is_forced_fullscreen();
    description.settings.confine = decision.confines;
    const char *no_pin =
        decision.refuses_pin ? "; size is not used, because the program has only one" : "";
    if (window.placement() == nullptr) {
        description.why += decision.reason == Reason::obedient ? no_pin : "";
        return description;
    }
    const Layout &layout = window.tree()->layout();
    const Placement &root = layout.surfaces.front();
    if (root.fit) {
        description.settings.mode = decision.style.mode;
        description.settings =
            description.settings.over(decision.settings).over(default_settings());
        description.settings.filter = root.fit->mapping.filter;
        description.fit = root.fit;
        description.target = root.target.pixels;
        description.filter_fallback = presentations.of(window.surface()).filter_fallback;
        description.shader = shaders.status_of(window);
        description.why = decision.reason == Reason::dialog
                              ? "a dialog: scaled as its parent is, or less to fit the output"
                              : why_scaled_so(root, *root.fit);
        description.why += decision.is_zoomed_less ? "; zoomed less, to fit the output" : "";
        description.why += no_pin;
        description.set_by = sources_of_settings(window);
    }
    for (const Layer &layer : layout.stack) {
        const Placement &placement = layout.surfaces[layer.surface];
        if (!layer.is_background) {
            const PresentationInfo shown =
                presentations.of(static_cast<const wlr_surface *>(placement.key));
            const char *role = placement.foreground ? "foreground" : "subsurface";
            description.surfaces.push_back(
                {layer.surface == 0 ? "content" : role, name_of(shown.presentation), shown.why});
        }
    }
    return description;
}

std::string log_line(const Description &description) {
    std::string line =
        "window " + to_string(description.id) + " " + in_quotes(description.identity.app_id) + ": ";
    if (description.fit) {
        const PixelRect &content = description.fit->mapping.content;
        line += text_of(description.fit->source) + " to " + text_of(content.size()) + " at " +
                to_string(content.x) + "," + to_string(content.y) + " in " +
                text_of(description.target.size()) + " (" + description.chosen_by + "); ";
    }
    line += description.why;
    if (description.filter_fallback != nullptr) {
        line +=
            std::string("; drawn with a simpler filter, because ") + description.filter_fallback;
    }
    if (description.shader) {
        line += std::string("; shader ") + name_of(description.shader->state);
    }
    for (const SurfaceDescription &surface : description.surfaces) {
        line += std::string("; ") + surface.role + " " + surface.shown + " (" + surface.why + ")";
    }
    return line;
}

} // namespace wlfit
