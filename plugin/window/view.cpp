#include "window/view.hpp"

#include "window/desktop.hpp"
#include "window/role.hpp"
#include "window/surface_state.hpp"

#include <unordered_set>

namespace wlfit {
namespace {

wlr_surface *surface_of(const Placement &placement) {
    return static_cast<wlr_surface *>(placement.key);
}

Report report_of(const Placement &placement) {
    Report report{.target = placement.target.size, .target_pixels = placement.target.pixels.size()};
    if (placement.fit) {
        report.mode = placement.fit->style.mode;
        report.gravity = placement.fit->style.gravity;
        report.filter = placement.fit->mapping.filter;
        report.content = placement.fit->mapping.content.moved(-placement.target.pixels.origin());
    }
    return report;
}

} // namespace

View::View(Desktop &desktop, Role &role, const Mount &mount)
    : desktop_(desktop), role_(role), mount_(mount), stock_(*mount.stock),
      refresh_(desktop.loop, [&role] { role.update(); }) {
    root_destroy_.connect_first(mount.root->events.destroy, [&role] { role.drop_view(); });
}

View::~View() {
    set_draws(false);
}

wlr_surface *View::surface() const {
    return role_.surface();
}

bool View::is_popup() const {
    return role_.leader() != nullptr;
}

void View::refresh() {
    refresh_.cancel();
    std::optional<LayoutContext> old_context;
    if (draws_) {
        old_context = layout_.surfaces.front().context;
    }

    const std::optional<Stance> stance =
        role_.stance(*this, tree_has_request(desktop_, *surface()));
    layout_ = stance ? lay_out(read_tree(desktop_, *surface(), stance->fitting), stance->context)
                     : Layout{};
    const bool any_scaled = std::ranges::any_of(
        layout_.surfaces, [](const Placement &placement) { return placement.fit.has_value(); });
    // After a failed upload there is nothing to lay out, and wlroots' own node would abort.
    const bool stays_blank = draws_ && layout_.stack.empty();
    set_draws(stance && (stance->scales_with_parent || any_scaled || stays_blank));
    if (stance && draws_) {
        apply(stance->corner);
    } else if (surface()->mapped) {
        stock_.show();
    }
    report();

    if (std::exchange(remapped_, false)) {
        desktop_.remapped(*this);
    }
    if (draws_ ? old_context != layout_.surfaces.front().context : old_context.has_value()) {
        desktop_.update_followers_of(role_);
    }
}

void View::set_draws(bool draws) {
    if (draws == draws_) {
        return;
    }
    // One set of nodes leaves its outputs before the other enters them, or the leave would win.
    // And nothing may come into sight while the set goes: its surface may be being destroyed, and
    // wlroots would keep a pointer to a surface that enters an output then.
    if (draws) {
        stock_.hide();
        own_ = or_throw(wlr_scene_tree_create(mount_.parent_of_own));
        if (stock_.node().parent == mount_.parent_of_own) {
            wlr_scene_node_place_above(&own_->node, &stock_.node());
        }
        own_destroy_.connect(own_->node.events.destroy, [this] {
            wlr_scene_node_set_enabled(&std::exchange(own_, nullptr)->node, false);
            set_draws(false);
            refresh_soon();
        });
    } else {
        own_destroy_.disconnect();
        const std::unique_ptr<wlr_scene_tree, DestroyNode> own{std::exchange(own_, nullptr)};
        if (own) {
            wlr_scene_node_set_enabled(&own->node, false);
        }
        pieces_.clear();
    }
    draws_ = draws;
    remapped_ = true;
}

void View::show_in(const View &other) {
    mount_.parent_of_own = other.mount_.parent_of_own;
    if (own_ != nullptr) {
        wlr_scene_node_reparent(&own_->node, mount_.parent_of_own);
    }
}

void View::apply(LayoutPoint corner) {
    std::unordered_set<const wlr_surface *> present;
    const LayoutPoint origin = origin_of(own_->node);
    for (const Placement &placement : layout_.surfaces) {
        wlr_surface *each = surface_of(placement);
        present.insert(each);
        Piece &piece = pieces_.find_or_add(each, desktop_, *this, own_, each);
        if (piece.apply(placement, origin,
                        each == surface() ? std::optional(corner) : std::nullopt)) {
            remapped_ = true;
        }
    }
    pieces_.for_each([&](const Piece &piece) {
        if (!present.contains(piece.surface())) {
            pieces_.erase(piece.surface());
        }
    });
    restack();
}

void View::restack() const {
    wlr_scene_node *below = nullptr;
    const auto put = [&](wlr_scene_node &node) {
        if (below != nullptr) {
            wlr_scene_node_place_above(&node, below);
        }
        below = &node;
    };
    for (const Layer &layer : layout_.stack) {
        const Piece *piece = pieces_.find(surface_of(layout_.surfaces[layer.surface]));
        if (layer.is_background) {
            put(piece->bars()->color_node());
            put(piece->bars()->input_node());
        } else {
            put(piece->picture_node().node());
        }
    }
}

void View::drop_piece(wlr_surface *surface) {
    refresh_soon();
    pieces_.erase(surface);
}

void View::report() const {
    for (const Placement &placement : layout_.surfaces) {
        Request *request = desktop_.requests.find(surface_of(placement));
        if (request != nullptr && !placement.target.size.empty()) {
            Report report = report_of(placement);
            const Shown shown = desktop_.shown(surface_of(placement));
            report.overlays = shown.overlays;
            report.presentation = shown.presentation;
            request->set_report(report);
        }
    }
}

} // namespace wlfit
