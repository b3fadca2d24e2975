#include "window/window.hpp"

#include "scene/surface_state.hpp"

namespace wlfit {

Window::Window(const Init &init, const SizeNegotiation &negotiation)
    : Role(init.roles), policy_(init.policy), grids_(init.grids), on_update_(init.on_update),
      id_(init.id), negotiation_(negotiation) {}

void Window::set_control(const std::optional<Settings> &settings) {
    control_ = settings;
    update();
}

bool Window::may_alter_configures() const {
    return policy_.may_alter_configures() || (control_ && control_->alter_configures());
}

void Window::match_rules() {
    const auto text = [](const char *name) { return name != nullptr ? name : ""; };
    const Names now = names();
    const char *output = identity_.output.c_str();
    if (tree() != nullptr) {
        const wlr_scene_output *scene_output =
            output_at(tree()->scene(), LayoutRect::at(tree()->origin(), decision().box));
        output = scene_output != nullptr ? scene_output->output->name : "";
    }
    if (matched_generation_ == policy_.generation() && identity_.app_id == text(now.app_id) &&
        identity_.title == text(now.title) && identity_.output == output) {
        return;
    }
    identity_ = {text(now.app_id), text(now.title), output};
    matched_generation_ = policy_.generation();
    rule_ = is_application() ? policy_.match(identity_) : std::nullopt;
}

SettingSources Window::setting_sources() const {
    const RequestedState &requested = requests().state_of(surface());
    SettingSources sources = is_application() ? policy_.sources() : SettingSources{};
    sources.control = control_;
    sources.rule = rule_;
    sources.client = requested.settings;
    sources.client_target = requested.target;
    return sources;
}

void Window::update_negotiation() {
    // wlfit's own commit dresses the surface up for the host.
    if (!is_emitting_commit()) {
        match_rules();
        negotiation_.update(client_state(), setting_sources());
    }
}

void Window::update() {
    const LayoutSize old_box = decision().box;
    update_negotiation();
    decided();
    Role::update();
    // Rules were matched on the old box's output, and the new box may be on another.
    if (decision().box != old_box) {
        laid_out_in_.reset();
    }
    const bool is_left_alone =
        !decision().scaled() && tree() != nullptr && tree()->layout().surfaces.empty();
    left_alone_in_ = is_left_alone ? std::optional(client_state()) : std::nullopt;
    on_update_.emit(*this);
}

bool Window::commit_changes_nothing() const {
    return left_alone_in_ && negotiation_.state() == SizeNegotiation::State::at_rest &&
           requests().empty() && *left_alone_in_ == client_state();
}

void Window::handle_commit() {
    update();
    negotiation_.client_committed();
}

std::optional<SurfaceSize> Window::claimed_size() const {
    // Only while wlroots' own nodes are suspended, as they would take it for true.
    return decision().scaled() && tree() != nullptr && tree()->draws()
               ? std::optional(same_in<SurfaceSpace>(decision().box))
               : std::nullopt;
}

Window::HostPlacement Window::host_placement() const {
    const LayoutPoint origin = tree()->origin();
    const wlr_scene_output *output =
        output_at(tree()->scene(), LayoutRect::at(origin, decision().box));
    return {origin, output, grids_.of(output), client_state().configure};
}

void Window::update_for_frame() {
    if (tree() == nullptr) {
        return;
    }
    if (tree()->draws() && !tree()->is_stale() && laid_out_in_ == host_placement()) {
        on_update_.emit(*this);
    } else if (policy_.has_rule_for_an_output()) {
        update();
    } else {
        Role::update_for_frame();
    }
}

void Window::stop_following_output() {
    growth_.reset();
    laid_out_in_.reset();
}

std::optional<LayoutSize> Window::size_to_keep_within(LayoutSize box) const {
    // A client must not keep a larger box by never answering.
    const Configure &newest = negotiation_.newest();
    const Configure &in_force = negotiation_.in_force();
    if (newest != in_force && newest.dictates_size() && !newest.size.empty()) {
        return newest.size;
    }
    return decision().scaled() || in_force.dictates_size() ? std::optional(box) : std::nullopt;
}

std::optional<LayoutParams> Window::layout_params(bool wants_reports) {
    if (!surface()->mapped || (!decision().scaled() && !wants_reports)) {
        growth_.reset();
        return std::nullopt;
    }
    const HostPlacement now = laid_out_in_.emplace(host_placement());

    LayoutParams params{.fitting = requested_fitting(requests(), *surface()), .corner = corner()};
    Fitting &fitting = params.fitting;
    fitting.style = decision().style;
    fitting.box = growth_.size_on(now.output, now.grid, LayoutRect::at(now.origin, decision().box),
                                  negotiation_.in_force());
    fitting.target = decision().target;
    fitting.aspect_of_pixels = fitting.aspect_of_pixels || aspect_of_pixels();

    const LayoutPoint box_at_root = now.origin - same_in<LayoutSpace>(fitting.geometry.origin());
    params.context.projection =
        Projection::native(now.grid, decision().scaled() ? box_at_root : corner());
    // The host's clip reaches only wlroots' own nodes.
    if (const std::optional<LayoutSize> size = size_to_keep_within(fitting.box)) {
        const LayoutRect bounds = LayoutRect::at(now.origin, *size);
        params.context.bounds = bounds;
        params.context.clip = now.grid.to_pixels(bounds);
    }
    return params;
}

} // namespace wlfit
