// Steps of the host and its devices, and those that check a promise.
#include "fuzz/step.hpp"

namespace wlfit::test {
namespace {

struct Steps : Step {
    void place() {
        if (Compositor::Window *chosen = window(); chosen && chosen->toplevel != nullptr) {
            const auto state = static_cast<Compositor::State>(in_.below(4));
            const Choices::Box box = in_.box();
            const int32_t limit = state == Compositor::State::floating && in_.flag() ? 0 : 40000;
            host_.place(*chosen, state,
                        {box.x % 5000, box.y % 5000, std::min(box.width, limit),
                         std::min(box.height, limit)});
        }
    }

    void handle() {
        Compositor::Window *chosen = window();
        const uint32_t action = in_.below(5);
        if (chosen == nullptr) {
            return;
        }
        if (action == 0) {
            host_.toggle_copy(*chosen);
        } else if (action == 1) {
            host_.toggle_content(*chosen);
        } else if (action == 2) {
            wlr_scene_node_raise_to_top(&chosen->frame->node);
        } else {
            host_.focus(chosen->surface);
        }
    }

    void output() {
        const uint32_t action = in_.below(7);
        const int width = in_.one_of({64, 48, 97, 16, 3});
        const int height = in_.one_of({48, 64, 31, 16, 3});
        if (host_.outputs.empty() || (action == 0 && host_.outputs.size() < 3)) {
            host_.plug(width, height);
            return;
        }
        wlr_output *chosen = host_.outputs[subject_ % host_.outputs.size()];
        if (action == 1) {
            host_.unplug(chosen);
            return;
        }
        host_.change(chosen, [&](wlr_output_state *state) {
            wlr_output_state_set_enabled(state, action != 2);
            if (action == 3) {
                wlr_output_state_set_custom_mode(state, width, height, 0);
            } else if (action == 4) {
                wlr_output_state_set_transform(state,
                                               static_cast<wl_output_transform>(in_.below(8)));
            } else if (action > 4) {
                wlr_output_state_set_scale(state,
                                           in_.one_of({1.F, 2.F, 1.25F, 1.4F, 3.F, .5F, .75F}));
            }
        });
    }

    void input() {
        const uint32_t action = in_.below(9);
        const double x = in_.below(256) * 0.4;
        const double y = in_.below(256) * 0.25;
        const auto finger = static_cast<int32_t>(subject_ % 2);
        if (action < 2) {
            host_.move_pointer(x, y);
            world_.check_pointer();
        } else if (action < 4) {
            host_.push_pointer(x - 50, y - 32);
            world_.check_pointer();
        } else if (action == 8) {
            host_.follow_hint();
        } else if (action == 4) {
            host_.toggle_button();
        } else if (action == 5) {
            host_.lift(finger);
        } else {
            host_.touch(finger, x, y);
        }
    }

    void render() { host_.render(); }

    void inspect() {
        if (Compositor::Window *chosen = window()) {
            world_.check_containment(*chosen);
        }
    }

    void rest() { world_.check_rest(in_.flag()); }

private:
    Compositor::Window *window() {
        const size_t count = host_.windows.size();
        return count == 0 ? nullptr
                          : &*std::next(host_.windows.begin(), static_cast<long>(subject_ % count));
    }
};

constexpr Action actions[] = {
    DOES(place), DOES(place), DOES(handle), DOES(output),  DOES(input),
    DOES(input), DOES(input), DOES(render), DOES(inspect), DOES(rest),
};

} // namespace

std::span<const Action> host_actions() {
    return actions;
}

} // namespace wlfit::test
