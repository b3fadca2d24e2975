#include "window/window.hpp"

#include "window/describe.hpp"
#include "window/desktop.hpp"
#include "window/surface_state.hpp"

namespace wlfit {

Window::Window(Desktop &desktop) : Role(desktop), id_(++desktop.last_window_id) {}

LayoutSize Window::own_size() const {
    return surface() != nullptr ? same_in<LayoutSpace>(geometry_of(desktop_, *surface()).size())
                                : LayoutSize{};
}

void Window::match_rules() {
    const auto text = [](const char *name) { return name != nullptr ? name : ""; };
    const Names now = names();
    const char *output = identity_.output.c_str();
    if (view() != nullptr) {
        const wlr_scene_output *scene_output =
            desktop_.output_at(*view(), LayoutRect::at(view()->origin(), decision_.box));
        output = scene_output != nullptr ? scene_output->output->name : "";
    }
    if (matched_config_ == desktop_.config_generation && identity_.app_id == text(now.app_id) &&
        identity_.title == text(now.title) && identity_.output == output) {
        return;
    }
    identity_ = {text(now.app_id), text(now.title), output};
    matched_config_ = desktop_.config_generation;
    rule_ = is_application() ? desktop_.config.match(identity_) : std::nullopt;
}

Decision Window::decide_for(const Configure &offer) {
    match_rules();
    const Requested &requested = desktop_.requested(surface());
    SettingSources sources{control, rule_, requested.settings, requested.target};
    if (is_application()) {
        sources.launcher = desktop_.options.settings;
        sources.defaults = desktop_.config.defaults;
        sources.scale_maximized = desktop_.options.scale_maximized;
    }
    return decide(sources, offer, own_size());
}

void Window::update() {
    const Decision previous = std::exchange(decision_, decide_for(offer()));
    decided(previous);
    Role::update();
    // Rules were matched on the old box's output, and the new box may be on another.
    if (decision_.box != previous.box) {
        laid_out_in_.reset();
    }
    const bool is_left_alone =
        !decision_.scaled() && view() != nullptr && view()->layout().surfaces.empty();
    left_alone_on_ = is_left_alone ? std::optional(grounds()) : std::nullopt;
    log_change();
}

bool Window::commit_changes_nothing() const {
    return left_alone_on_ && desktop_.requests.empty() && *left_alone_on_ == grounds();
}

std::optional<SurfaceSize> Window::claimed_size() const {
    // Only while wlroots' own nodes are hidden, as they would take it for true.
    return decision_.scaled() && view() != nullptr && view()->draws()
               ? std::optional(same_in<SurfaceSpace>(decision_.box))
               : std::nullopt;
}

Window::Surroundings Window::surroundings(const View &view) const {
    const LayoutPoint origin = view.origin();
    const wlr_scene_output *output =
        desktop_.output_at(view, LayoutRect::at(origin, decision_.box));
    return {origin, output, desktop_.grid_for(output), offer()};
}

void Window::update_for_frame() {
    if (view() == nullptr) {
        return;
    }
    if (view()->draws() && !view()->is_stale() && laid_out_in_ == surroundings(*view())) {
        view()->report();
        log_change();
    } else if (desktop_.has_rule_for_an_output) {
        update();
    } else {
        Role::update_for_frame();
    }
}

// The first frames in a new mode are drawn before the host has resized anything. A window that
// fills the screen grows by as much as its output did, until the host has its say.
LayoutSize Window::box_on(const wlr_scene_output *output, const Grid &grid) {
    const Configure now = offer();
    if (output == nullptr || !(now.fullscreen || now.maximized) || now.size != decision_.box) {
        room_.reset();
        return decision_.box;
    }
    if (!room_ || room_->output != output->output || room_->offer != now) {
        // The nearest output stands in for one that is off, and its size says nothing.
        if (LayoutRect::at(view()->origin(), now.size).cut_to(grid_of(*output).box()).empty()) {
            room_.reset();
            return decision_.box;
        }
        room_ = Room{output->output, grid_of(*output).box().size(), now};
    }
    const LayoutSize output_size = grid.box().size();
    const auto follow = [](int64_t side, int64_t before, int64_t after) {
        return std::clamp<int64_t>(side + after - before, 1, max_target_side);
    };
    return {follow(now.size.width, room_->output_size.width, output_size.width),
            follow(now.size.height, room_->output_size.height, output_size.height)};
}

std::optional<LayoutSize> Window::size_to_keep_within(LayoutSize box) const {
    // A client must not keep a larger box by never answering.
    const Configure newest = newest_offer();
    if (newest != offer() && newest.dictates_size() && !newest.size.empty()) {
        return newest.size;
    }
    return decision_.scaled() || offer().dictates_size() ? std::optional(box) : std::nullopt;
}

std::optional<Stance> Window::stance(View &view, bool wants_reports) {
    if (!surface()->mapped || (!decision_.scaled() && !wants_reports)) {
        room_.reset();
        return std::nullopt;
    }
    const Surroundings now = laid_out_in_.emplace(surroundings(view));
    const Grid &grid = now.grid;

    Stance stance{.fitting = requested_fitting(desktop_, *surface())};
    Fitting &fitting = stance.fitting;
    fitting.style = decision_.style;
    fitting.box = box_on(now.output, grid);
    fitting.target = decision_.target;
    fitting.aspect_of_pixels = fitting.aspect_of_pixels || aspect_of_pixels();
    stance.corner = corner();

    const LayoutPoint box_at_root = view.origin() - same_in<LayoutSpace>(fitting.geometry.origin());
    stance.context.projection =
        Projection::native(grid, decision_.scaled() ? box_at_root : stance.corner);
    // The host's clip reaches only wlroots' own nodes.
    if (const std::optional<LayoutSize> size = size_to_keep_within(fitting.box)) {
        const LayoutRect bounds = LayoutRect::at(view.origin(), *size);
        stance.context.bounds = bounds;
        stance.context.clip = grid.to_pixels(bounds);
    }
    return stance;
}

void Window::log_change() {
    if (!desktop_.options.verbose || view() == nullptr || !surface()->mapped) {
        return;
    }
    std::string line = log_line(describe(desktop_, *this));
    if (line != logged_) {
        fprintf(stderr, "wlfit: %s\n", line.c_str());
        logged_ = std::move(line);
    }
}

} // namespace wlfit
