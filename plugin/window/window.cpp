#include "window/window.hpp"

#include "scene/host_frame.hpp"
#include "scene/surface_state.hpp"

namespace wlfit {

Window::Window(const Init &init, const SizeNegotiation &negotiation)
    : Role(init.roles), policy_(init.policy), launches_(init.launches), grids_(init.grids),
      panels_(init.panels), on_update_(init.on_update), id_(init.id), negotiation_(negotiation) {}

void Window::set_control(const std::optional<Settings> &settings) {
    control_ = settings;
    update();
}

void Window::set_fullscreen(bool fullscreen) {
    control_set_fullscreen_ = fullscreen && (control_set_fullscreen_ || !is_fullscreen());
    negotiation_.force_fullscreen(fullscreen && is_application());
    update();
}

void Window::forget_fullscreen() {
    if (was_set_fullscreen()) {
        set_fullscreen(false);
    }
}

bool Window::may_alter_configures() const {
    return policy_.may_alter_configures() || decision().scaled() || is_forced_fullscreen() ||
           control_ || launch_ || negotiation_.was_altered();
}

void Window::find_launch() {
    if (const pid_t pid = client_pid(); std::exchange(launch_pid_, pid) != pid) {
        launch_ = launches_.settings_of(pid);
    }
}

const Fit *Window::fit() const {
    if (!decision().scaled() || tree() == nullptr || !tree()->draws()) {
        return nullptr;
    }
    const std::optional<Fit> &root = tree()->layout().surfaces.front().fit;
    return root ? &*root : nullptr;
}

LayoutRect Window::content_box() const {
    const Fit *fitted = fit();
    if (fitted == nullptr) {
        return LayoutRect::at(tree()->origin(), decision().box);
    }
    const Placement &root = tree()->layout().surfaces.front();
    return root.context.projection.grid().covered_by(
        fitted->mapping.content.cut_to(root.target.pixels));
}

ParentWindow Window::as_parent() const {
    ParentWindow parent;
    if (tree() != nullptr) {
        parent.output = host_placement().grid.box().size();
    }
    if (fit() != nullptr) {
        const LayoutContext &context = tree()->layout().surfaces.front().context;
        const auto factors = context.projection.factors();
        const double factor = std::min(factors.width, factors.height);
        // A zoomed window's factors are off by the rounding of its box.
        const double zoom = decision().sizing.zoom;
        parent.is_scaled = true;
        parent.factor =
            negotiation_.has_size_for_box() && std::abs(factor / zoom - 1) < 0.01 ? zoom : factor;
        parent.filter = context.filter;
        parent.sharpness = context.sharpness;
        parent.rotation = context.projection.rotation();
        parent.draws_denser = context.client_scale != 1;
    }
    return parent;
}

void Window::follow_parent() {
    if (parent_surface() == nullptr) {
        parent_rescale_.disconnect();
    } else if (!parent_rescale_.connected()) {
        roles().on_rescale().connect(parent_rescale_, [this](const Role &role) {
            if (role.surface() == parent_surface() && tree() != nullptr) {
                tree()->refresh_soon();
            }
        });
    }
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
    if (!is_application()) {
        identity_ = {text(now.app_id), text(now.title), output};
        return;
    }
    if (matched_generation_ == policy_.generation() && identity_.app_id == text(now.app_id) &&
        identity_.title == text(now.title) && identity_.output == output) {
        return;
    }
    identity_ = {text(now.app_id), text(now.title), output};
    matched_generation_ = policy_.generation();
    rule_ = policy_.match(identity_);
}

SettingSources Window::setting_sources() const {
    const RequestedState &requested = requests().state_of(surface());
    SettingSources sources = is_application() ? policy_.sources() : SettingSources{};
    sources.control = control_;
    sources.launch = is_application() ? launch_ : std::nullopt;
    sources.rule = rule_;
    sources.client = requested.settings.all();
    sources.client_target = requested.target;
    if (const Window *parent = this->parent()) {
        sources.parent = parent->as_parent();
    }
    if (const std::optional<Room> room = this->room()) {
        sources.room = room->inside().size();
    }
    return sources;
}

const Window *Window::parent() const {
    return dynamic_cast<const Window *>(roles().find(parent_surface()));
}

std::optional<Room> Window::room() const {
    if (tree() == nullptr ||
        (negotiation_.newest().dictates_size() && client_state().configure.dictates_size())) {
        return std::nullopt;
    }
    // The room sets the zoom, so the zoom must not choose the output.
    const BoxSizing &sizing = decision().sizing;
    return room_at(LayoutRect::at(host_origin(), sizing.own_for(decision().box)));
}

std::optional<Room> Window::room_at(const LayoutRect &box) const {
    const wlr_scene_output *output = output_at(tree()->scene(), box);
    if (output == nullptr) {
        return std::nullopt;
    }
    const LayoutRect whole = grid_of(*output).box();
    return Room{whole, panels_.usable_area(output->output, whole),
                host_frame_around(*tree()->nodes().root)};
}

void Window::update_negotiation() {
    // wlfit's own commit dresses the surface up for the host.
    if (!is_emitting_commit()) {
        match_rules();
        find_launch();
        follow_parent();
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
    return {origin,
            output,
            grids_.of(output),
            client_state().configure,
            decision().scaled() && tree()->is_clipped_by_host(),
            decision().sizing.is_identity() ? std::nullopt : room()};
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
    fitting.aspect_of_pixels = fitting.aspect_of_pixels || is_x11();
    if (decision().scaled()) {
        fitting.matches_box = negotiation_.has_size_for_box();
        fitting.floats = negotiation_.floats();
        fitting.shows_shadow = fitting.floats && !is_x11() && !tree()->is_clipped_by_host();
        fitting.client_scale = zoom_told_to_client();
        fitting.scales_cursor = decision().settings.cursor == Cursor::scaled;
        params.shaded_image = decision().settings.has_shader() ? std::optional(id_) : std::nullopt;
    }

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
