// Generated runs: what a person's hands do to windows of both kinds, under random settings.
// docs/robustness.md has the rules that they check.
//
// HANDS_SEED is the first seed, and HANDS_SECONDS how long to go on with the next ones.
#include "hands/desk.hpp"

#include <chrono>
#include <csignal>

namespace wlfit::test {
namespace {

struct Chosen {
    Command words; // as NAME=VALUE
    bool crops = false;
    bool zooms = false;
    bool fullscreen = false;

    std::string as_rule(const std::string &app_id) const {
        std::string rule = "[[rule]]\napp_id = '" + app_id + "'\n";
        for (const std::string &word : words) {
            const size_t equals = word.find('=');
            rule += word.substr(0, equals) + " = '" + word.substr(equals + 1) + "'\n";
        }
        return rule;
    }
};

std::ostream &operator<<(std::ostream &out, const Chosen &chosen) {
    for (const std::string &word : chosen.words) {
        out << ' ' << word;
    }
    return out;
}

class Run {
public:
    Run(Kind kind, uint64_t seed, std::string &story)
        : random_(seed), desk_(kind, random_, text("failed-hands-", name_of(kind), '-', seed)),
          story_(story) {
        tell(desk_.outputs, " x ", desk_.setup.output, " at scale ", desk_.setup.scale);
    }

    void go(int steps) {
        launch_by_each_route();
        open_window();
        for (int step = 0; step < steps; step++) {
            const int64_t choice = random_.between(0, 9);
            if (choice == 0 && windows_.size() > 1) {
                close_window();
            } else if (choice <= 2 && windows_.size() < 3 && !top().is_fullscreen) {
                open_window();
            } else if (choice <= 4) {
                set_and_reset();
            } else if (choice <= 6) {
                open_menus();
            } else if (choice == 7) {
                open_dialog();
            } else {
                toggle_fullscreen();
            }
        }
    }

private:
    struct Open {
        Shown *shown;
        Plan plan;
        std::string id;
        Chosen rule; // with no words if there is none
        bool is_fullscreen = false;
    };

    template <class... Parts> void tell(const Parts &...parts) {
        story_ += text("  ", parts..., '\n');
    }
    const char *pick(std::initializer_list<const char *> all) {
        return std::data(all)[random_.between(0, std::ssize(all) - 1)];
    }
    Host &host() { return desk_.host; }
    Programs &programs() { return desk_.programs; }
    Open &top() { return windows_.back(); }
    bool is_cage() { return host().kind == Kind::cage; }

    Chosen any_settings(int64_t fullscreen_rarity = 4) {
        Chosen chosen;
        const auto maybe = [&](int64_t rarity, const char *name,
                               std::initializer_list<const char *> values) {
            const bool is_set = random_.one_in(rarity);
            if (is_set) {
                chosen.words.push_back(text(name, '=', pick(values)));
            }
            return is_set;
        };
        chosen.zooms = maybe(2, "zoom", {"2", "2", "1.5", "3", "1.25", "0.75"});
        maybe(5, "rotate", {"90", "180", "270"});
        maybe(4, "size", {"320x180", "400x300", "240x320", "1100x700"});
        maybe(8, "margins", {"10", "5,30,0,12"});
        maybe(6, "gravity", {"top-left", "bottom-right"});
        chosen.crops = maybe(10, "crop", {"8", "0,20,10,0"});
        chosen.fullscreen = !is_cage() && maybe(fullscreen_rarity, "fullscreen", {"true"});
        if (maybe(8, "mode", {"fill", "one-to-one", "integer-up"})) {
            chosen.crops = true;
        } else {
            maybe(chosen.words.size() > (chosen.fullscreen ? 1 : 0) ? 3 : 1, "mode",
                  {"fit", "stretch", "integer"});
        }
        return chosen;
    }

    PixelSize any_size(int64_t percent) {
        return {random_.between(
                    110, std::max<int64_t>(110, desk_.size.width / desk_.outputs * percent / 100)),
                random_.between(70, desk_.size.height * percent / 100)};
    }

    Plan any_plan() {
        return {.is_x11 = !random_.one_in(3),
                .is_fixed = random_.one_in(2),
                .size = any_size(70),
                .app_id = text(pick({"floats", "floats", "tiles"}), ++opened_)};
    }

    void write_rules(const std::string &more = "") {
        std::string rules;
        for (const Open &window : windows_) {
            rules += window.rule.words.empty() ? "" : window.rule.as_rule(window.plan.app_id);
        }
        host().write_config(rules + more);
        host().run({"wlfitctl", "reload"});
    }

    void control(const char *verb, const std::string &id, const Command &words = {}) {
        Command command{"wlfitctl", verb, "--id", id};
        command.insert(command.end(), words.begin(), words.end());
        host().run(command);
    }

    void tell_of(const char *verb, const Plan &plan) {
        tell(verb, plan.is_x11 ? " X11 " : " Wayland ", plan.app_id, ' ', plan.size,
             plan.is_fixed ? " fixed" : "");
    }

    // Where `set` finds a floating window is where the host opened it at another size.
    void launch_by_each_route() {
        const Plan plan = any_plan();
        const Chosen chosen = any_settings(2);
        tell_of("launch", plan);
        const auto launch = [&](Command command, const std::function<void()> &look) {
            command.emplace_back(WINDOW_PROGRAM);
            const std::unique_ptr<Process> process = host().start(
                command,
                {{"HANDS_WINDOW", text(plan.is_x11, ' ', plan.is_fixed, ' ', plan.size.width, ' ',
                                       plan.size.height, ' ', plan.app_id)}});
            desk_.id_of_newest();
            look();
            kill(-process->pid(), SIGKILL);
            host().client().wait_for("no window",
                                     [&] { return listed(host(), "/windows/0") == "absent"; });
        };
        tell("by rule:", chosen);
        write_rules(chosen.as_rule(plan.app_id));
        Picture by_rule;
        launch({}, [&] { by_rule = desk_.settled(); });
        write_rules();

        tell("by run");
        Command run{"wlfitctl", "run"};
        run.insert(run.end(), chosen.words.begin(), chosen.words.end());
        run.emplace_back("--");
        launch(run, [&] { desk_.expect_screen("the screen that the rule gave", by_rule); });

        if (chosen.fullscreen && plan.is_fixed) {
            tell("by set");
            launch({}, [&] {
                control("set", desk_.id_of_newest(), chosen.words);
                desk_.expect_screen("the screen that the rule gave", by_rule);
            });
        }
    }

    void open_window() {
        Open &window = windows_.emplace_back(nullptr, any_plan());
        tell_of("open", window.plan);
        if (random_.one_in(2)) {
            window.rule = any_settings();
            window.is_fullscreen = window.rule.fullscreen;
            tell("with the rule", window.rule);
            write_rules();
        }
        window.shown = &programs().open_window(window.plan);
        window.id = desk_.id_of_newest();
        desk_.settled();
        use_hands();
    }

    void close_window() {
        tell("close");
        programs().close_newest();
        windows_.pop_back();
        desk_.settled();
        use_hands();
    }

    // Only the newest window is ever pressed, so it keeps the focus and stays on top.
    void use_hands() {
        const LayoutSize screen = desk_.size;
        for (int push = 0; push < 2; push++) {
            const auto toward = [&](int64_t side) {
                const int64_t places[] = {-50, side + 50, side + 50, random_.between(0, side - 1)};
                return static_cast<double>(places[random_.between(0, 3)]);
            };
            const LayoutPosition to{toward(screen.width), toward(screen.height)};
            tell("push towards ", to);
            desk_.expect_pointer_true(to);
        }
        const auto hover = [&](const Shown &surface, const Shown *holder) {
            const PixelPoint pixel = any_pixel_of(surface);
            const LayoutPosition to{(fractional(pixel).x + 0.5) / desk_.setup.scale,
                                    (fractional(pixel).y + 0.5) / desk_.setup.scale};
            tell(holder != nullptr ? "drag to " : "point at ", to);
            return desk_.expect_pointer_true(to, holder);
        };
        const auto any_of = [&](size_t first) -> const Shown & {
            return programs().all()[static_cast<size_t>(
                random_.between(static_cast<int64_t>(first), std::ssize(programs().all()) - 1))];
        };
        hover(any_of(0), nullptr);
        const size_t pressable = has_dialog_ ? windows_.size() : windows_.size() - 1;
        const auto may_press = [&](const Shown *under) {
            return under != nullptr && under->code >= programs().all()[pressable].code;
        };
        if (const Shown *holder = hover(any_of(pressable), nullptr); may_press(holder)) {
            tell("press");
            desk_.expect_press_true(*holder);
            hover(any_of(0), holder);
            hover(any_of(0), holder);
            host().press(false);
        }
        const PixelPoint at = any_pixel_of(any_of(pressable));
        if (at.x < desk_.setup.output.width &&
            may_press(programs().find(Reading(desk_.screen(), at).code().value_or(0)))) {
            tell("touch ", at);
            desk_.expect_touch_true(at);
        }
    }

    PixelPoint any_pixel_of(const Shown &surface) {
        const Picture screen = desk_.screen();
        const Box extents = extents_of(screen, surface.code);
        const Box box = extents.empty() ? screen.box() : extents;
        return {random_.between(box.x, box.right() - 1), random_.between(box.y, box.bottom() - 1)};
    }

    void set_and_reset() {
        const Chosen chosen = any_settings();
        const Picture before = desk_.settled();
        tell("set", chosen);
        control("set", top().id, chosen.words);
        const Picture by_set = desk_.settled();
        if (chosen.fullscreen && !chosen.crops && !top().rule.crops) {
            desk_.expect_whole(*top().shown);
        }
        use_hands();
        tell("reset");
        control("reset", top().id);
        desk_.expect_screen("the screen from before set", before);
        // A rule's fullscreen is not undone with the rule.
        if (!chosen.fullscreen) {
            tell("the same by rule");
            write_rules(chosen.as_rule(top().plan.app_id));
            desk_.expect_screen("the screen that set gave", by_set);
            write_rules();
            desk_.expect_screen("the screen from before the rule", before);
        }
    }

    void open_menus() {
        // Bare cage 0.2 draws every X11 menu in the screen's corner.
        if (is_cage() && top().plan.is_x11 &&
            listed(host(), text("/windows/", windows_.size() - 1, "/scaled")) != "true") {
            return;
        }
        Shown *parent = top().shown;
        const int64_t depth = random_.between(1, 3);
        for (int64_t level = 0; level < depth; level++) {
            const SurfaceSize room = programs().size_of(*parent);
            const SurfacePoint at{level == 0 ? random_.between(0, room.width - 1) : room.width - 1,
                                  random_.between(0, room.height - 1)};
            const PixelSize size{any_size(30).width, any_size(80).height};
            tell("open a menu of ", size, " at ", at);
            parent = &programs().open_menu(*parent, at, size);
            desk_.expect_whole(*parent);
        }
        use_hands();
        while (programs().count() > windows_.size()) {
            programs().close_newest();
        }
    }

    void open_dialog() {
        // Bare cage 0.2 never configures a Wayland dialog.
        if (is_cage() && !top().plan.is_x11) {
            return;
        }
        const PixelSize size = any_size(60);
        // A bare host would let it hang off the screen.
        const bool places_itself = top().rule.zooms;
        tell("open a dialog of ", size, places_itself ? " on its parent" : "");
        desk_.expect_whole(programs().open_dialog(*top().shown, size, places_itself));
        has_dialog_ = true;
        desk_.settled();
        use_hands();
        has_dialog_ = false;
        programs().close_newest();
    }

    void toggle_fullscreen() {
        if (is_cage()) {
            return;
        }
        Open &window = top();
        const Picture before = desk_.settled();
        // A program that was not told of its fullscreen cannot leave it.
        const bool by_itself = !window.is_fullscreen && random_.one_in(2);
        const auto toggle = [&] {
            window.is_fullscreen = !window.is_fullscreen;
            tell(window.is_fullscreen ? "enter" : "leave", " fullscreen",
                 by_itself ? " by itself" : "");
            if (by_itself) {
                programs().set_fullscreen(*window.shown, window.is_fullscreen);
            } else {
                control("set", window.id, {"fullscreen=toggle"});
            }
        };
        toggle();
        desk_.settled();
        if (window.is_fullscreen && !window.rule.crops) {
            desk_.expect_whole(*window.shown);
        }
        use_hands();
        if (window.is_fullscreen) {
            if (random_.one_in(2)) {
                open_menus();
            }
            toggle();
            desk_.expect_screen("the screen from before fullscreen", before);
        }
    }

    Random random_;
    Desk desk_;
    std::string &story_;
    std::deque<Open> windows_;
    int opened_ = 0;
    bool has_dialog_ = false;
};

int64_t number_in(const char *variable, int64_t otherwise) {
    const char *value = getenv(variable);
    return value != nullptr && *value != '\0' ? std::stol(value) : otherwise;
}

void run_seeds(Kind kind) {
    constexpr int steps = 6;
    const auto end =
        std::chrono::steady_clock::now() + std::chrono::seconds(number_in("HANDS_SECONDS", 0));
    const int64_t first = number_in("HANDS_SEED", 1);
    int64_t seed = first;
    std::string failures;
    do {
        std::string story;
        try {
            Run(kind, static_cast<uint64_t>(seed), story).go(steps);
        } catch (const std::exception &error) {
            printf("%s, seed %ld:\n%s%s\n", name_of(kind), seed, story.c_str(), error.what());
            failures += text(' ', seed);
        }
        seed++;
    } while (std::chrono::steady_clock::now() < end);
    printf("%s: %ld runs from seed %ld\n", name_of(kind), seed - first, first);
    expect(failures.empty(), "no finding, but there is one with HANDS_SEED at" + failures);
}

// Each host is a test of its own, so none may be left out as a scenario's are.
const bool added = [] {
    for (const Kind kind : {Kind::sway, Kind::labwc, Kind::cage}) {
        add_test(text(name_of(kind), "/hands"), [kind] { run_seeds(kind); });
    }
    return true;
}();

} // namespace
} // namespace wlfit::test
