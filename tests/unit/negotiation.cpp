// The size negotiation: a table of exchanges, and properties of random ones.
#include "sizing/negotiation.hpp"
#include "support/check.hpp"
#include "unit/random.hpp"

#include <deque>

namespace wlfit::test {
namespace {

using State = SizeNegotiation::State;

constexpr LayoutSize game{640, 480};
constexpr LayoutSize screen{1920, 1080};
constexpr Configure fullscreen{.size = screen, .fullscreen = true};
constexpr Configure tile{.size = {960, 1080}, .tiled = true};

SettingSources rule(const Settings &settings) {
    return {.rule = RuleMatch{settings}};
}

// A host and a client around one negotiation, driven as the two kinds of window drive it.
class Exchange {
public:
    Exchange(bool is_x11, const SettingSources &sources)
        : negotiation(is_x11 ? SizeNegotiation::for_x11(game) : SizeNegotiation::for_wayland()),
          is_x11_(is_x11), sources_(sources) {
        client_ = {.mapped = true, .size = game};
        commit();
    }

    void configure(const Configure &configure) {
        if (is_x11_) {
            client_.configure = configure;
            negotiation.update(client_, sources_);
        }
        negotiation.host_configured(configure);
    }
    void change(const SettingSources &sources) { negotiation.update(client_, sources_ = sources); }
    void fix_size(LayoutSize size) {
        client_.fixed_size = size;
        negotiation.update(client_, sources_);
    }
    void set_mapped(bool mapped) {
        client_.mapped = mapped;
        commit();
    }
    void resize(LayoutSize size) {
        if (is_x11_) {
            negotiation.client_requested(size);
        } else {
            client_.size = size;
            commit();
        }
    }
    // Answers the oldest configure that it has not, with that size if it `obeys`.
    bool answer(bool obeys) {
        if (unanswered_.empty()) {
            return false;
        }
        const Sent sent = unanswered_.front();
        unanswered_.pop_front();
        client_.configure = sent.meant;
        client_.serial = sent.serial;
        client_.size = obeys && !sent.told.empty() ? sent.told : client_.size;
        commit();
        return true;
    }

    // Carries out what is due, and says what that was.
    std::string act() {
        std::string done;
        if (const std::optional<bool> wanted = negotiation.due().request_fullscreen) {
            negotiation.fullscreen_requested();
            done += *wanted ? "enter; " : "leave; ";
        }
        if (const std::optional<LayoutSize> size = negotiation.due().request_size) {
            negotiation.size_requested();
            done += text("request ", *size, "; ");
        }
        const SizeNegotiation::Actions due = negotiation.due();
        if (due.tell_client) {
            negotiation.client_told(*due.tell_client, ++serial_);
            if (!is_x11_) {
                unanswered_.push_back({negotiation.newest(), due.tell_client->size, serial_});
            }
            const bool hides = negotiation.newest().fullscreen && !due.tell_client->fullscreen;
            done += text("tell ", due.tell_client->size, hides ? " windowed; " : "; ");
        }
        if (due.answer_host) {
            const std::optional<LayoutSize> size = negotiation.size_for_host();
            negotiation.host_answered();
            done += size ? text("answer ", *size, "; ") : "answer own; ";
        }
        return done;
    }

    SizeNegotiation negotiation;

private:
    struct Sent {
        Configure meant;
        LayoutSize told;
        uint32_t serial;
    };

    void commit() {
        negotiation.update(client_, sources_);
        negotiation.client_committed();
    }

    bool is_x11_;
    SettingSources sources_;
    ClientState client_;
    std::deque<Sent> unanswered_;
    uint32_t serial_ = 0;
};

struct Step {
    std::function<void(Exchange &)> event;
    const char *actions;
    State state = State::at_rest;
};

auto host(const Configure &configure) {
    return [=](Exchange &it) { it.configure(configure); };
}

auto settings(const SettingSources &sources) {
    return [=](Exchange &it) { it.change(sources); };
}

auto resizes(LayoutSize size) {
    return [=](Exchange &it) { it.resize(size); };
}

void obeys(Exchange &it) {
    it.answer(true);
}

void refuses(Exchange &it) {
    it.answer(false);
}

const bool table_added = [] {
    using enum State;
    const struct {
        const char *name;
        bool is_x11;
        SettingSources sources;
        std::vector<Step> steps;
    } table[] = {
        {"an obedient window is left to answer for itself",
         false,
         {},
         {{host(fullscreen), "tell 1920x1080; ", awaiting_client}, {obeys, ""}}},
        {"a window that refuses is scaled, and then answered for",
         false,
         {},
         {{host(fullscreen), "tell 1920x1080; ", awaiting_client},
          {refuses, ""},
          {host(tile), "tell 960x1080; answer 960x1080; ", answered_for_client},
          {refuses, ""}}},
        {"the worked example",
         false,
         rule({.size = game}),
         {{host(tile), "tell 640x480; answer 960x1080; ", answered_for_client},
          {obeys, ""},
          {host(fullscreen), "tell 640x480; answer 1920x1080; ", answered_for_client},
          {obeys, "tell 640x480; "},
          {obeys, ""},
          {settings({}), "tell 1920x1080; "}}},
        {"naming a tile changes only what the host sees",
         false,
         {},
         {{host(tile), "tell 960x1080; ", awaiting_client},
          {refuses, ""},
          {settings(rule({})), "answer 960x1080; "},
          {settings({}), "answer own; "}}},
        {"an older acknowledgement does not end the wait",
         false,
         {},
         {{host(tile), "tell 960x1080; ", awaiting_client},
          {host(fullscreen), "tell 1920x1080; ", awaiting_client},
          {obeys, "", awaiting_client},
          {obeys, ""}}},
        {"an X11 window takes the host's size", true, {}, {{host(fullscreen), "tell 1920x1080; "}}},
        {"an X11 window of one size keeps it",
         true,
         {},
         {{[](Exchange &it) { it.fix_size(game); }, ""},
          {host(fullscreen), "tell 640x480; answer 1920x1080; "},
          {host({.size = game}), "tell 640x480; answer own; "}}},
        {"a named X11 window gets the size that it asks for",
         true,
         rule({}),
         {{host(tile), "tell 640x480; answer 960x1080; "},
          {resizes({800, 600}), "tell 800x600; "},
          {settings({}), "tell 960x1080; answer own; "}}},
        {"a zoomed box follows its client until the host gives it another size",
         false,
         rule({.zoom = 2}),
         {{host({.size = {1280, 960}}), "tell 640x480; answer 1280x960; ", answered_for_client},
          {obeys, ""},
          {resizes({300, 200}), ""},
          {host({.size = {600, 400}}), "tell 300x200; answer 600x400; ", answered_for_client},
          {host({.size = {1000, 1000}}), "tell 500x500; answer 1000x1000; ", answered_for_client},
          {settings(rule({.zoom = 4})), "tell 250x250; ", answered_for_client}}},
        {"a zoomed X11 window asks the host for its box",
         true,
         {},
         {{host({.size = game}), "tell 640x480; "},
          {settings(rule({.zoom = 2})), "request 1280x960; answer 1280x960; "},
          {host({.size = {1280, 960}}), "tell 640x480; answer 1280x960; "},
          {resizes({300, 200}), "tell 300x200; answer 600x400; "},
          {host({.size = {1280, 960}}), "tell 640x480; answer 1280x960; "}}},
        {"a turned tile with margins is told the size inside them",
         false,
         rule({.margins = Margins{10, 20, 30, 40},
               .crop = Margins{1, 1, 1, 1},
               .rotate = Transform::turn_90}),
         {{host(tile), "tell 1040x900; answer 960x1080; ", answered_for_client}}},
        {"a client in forced fullscreen has its size back after a pin",
         false,
         rule({.fullscreen = true}),
         {{[](Exchange &) {}, "enter; "},
          {host(fullscreen), "tell 640x480 windowed; answer 1920x1080; ", answered_for_client},
          {obeys, ""},
          {settings(rule({.size = LayoutSize{320, 200}, .fullscreen = true})),
           "tell 320x200 windowed; "},
          {obeys, "tell 320x200 windowed; "},
          {obeys, ""},
          {settings(rule({.fullscreen = true})), "tell 640x480 windowed; "}}},
        {"forced fullscreen is asked for once and hidden",
         false,
         rule({.fullscreen = true}),
         {{[](Exchange &) {}, "enter; "},
          {host(fullscreen), "tell 640x480 windowed; answer 1920x1080; ", answered_for_client},
          {obeys, ""},
          {host(tile), "tell 960x1080; answer 960x1080; ", answered_for_client},
          {obeys, ""}}},
    };
    for (const auto &row : table) {
        add_test(row.name, [row] {
            Exchange exchange(row.is_x11, row.sources);
            for (size_t index = 0; const Step &step : row.steps) {
                step.event(exchange);
                const std::string where = text(" of step ", ++index);
                expect_eq<std::string>(exchange.act(), step.actions, "the actions" + where);
                expect_eq(exchange.negotiation.state(), step.state, "the state" + where);
            }
        });
    }
    return true;
}();

TEST(an_x11_window_that_is_cut_to_the_output_before_it_maps_is_zoomed_less) {
    SettingSources sources = rule({.zoom = 3.0});
    Exchange exchange(true, {});
    exchange.set_mapped(false);
    exchange.change(sources);
    exchange.configure({.size = {1920, 960}});
    expect_eq<std::string>(exchange.act(), "tell 640x480; ");
    sources.room = LayoutSize{1920, 960};
    exchange.change(sources);
    exchange.set_mapped(true);
    expect_contains(exchange.act(), "request 1280x960; ");
}

// Few values, so that sizes often meet.
LayoutSize any_size(Random &random) {
    constexpr LayoutSize sizes[] = {game, screen, {1280, 960}, {333, 777}, {1, 1}};
    return sizes[random.between(0, 4)];
}

SettingSources any_sources(Random &random) {
    const auto any_settings = [&] {
        Settings settings;
        if (random.one_in(4)) {
            settings.mode = random.one_of(Mode::off, Mode::integer_up);
        }
        if (random.one_in(4)) {
            settings.size = any_size(random);
        }
        if (random.one_in(3)) {
            settings.zoom = static_cast<double>(random.between(25, 800)) / 100;
        }
        if (random.one_in(4)) {
            settings.rotate = random.one_of(Transform::normal, Transform::turn_270);
        }
        for (std::optional<Margins> *sides : {&settings.crop, &settings.margins}) {
            if (random.one_in(4)) {
                *sides = Margins{random.magnitude(10), 0, 3, random.magnitude(10)};
            }
        }
        if (random.one_in(6)) {
            settings.fullscreen = true;
        }
        return settings;
    };
    SettingSources sources{.launcher = any_settings()};
    if (random.one_in(2)) {
        sources.rule = RuleMatch{any_settings()};
    }
    if (random.one_in(6)) {
        sources.client.mode = Mode::fit;
        sources.client_target = any_size(random);
    }
    if (random.one_in(5)) {
        sources.parent = ParentWindow{.is_scaled = true,
                                      .factor = static_cast<double>(random.between(30, 500)) / 100,
                                      .output = screen};
    }
    sources.names_all = random.one_in(6);
    return sources;
}

void any_event(Random &random, Exchange &exchange) {
    switch (random.between(0, 7)) {
    case 0:
    case 1:
        return exchange.configure({random.one_in(5) ? LayoutSize{} : any_size(random),
                                   random.one_in(3), random.one_in(5), random.one_in(5)});
    case 2:
        return exchange.change(any_sources(random));
    case 3:
        return exchange.resize(any_size(random));
    case 4:
        return random.one_in(4) ? exchange.fix_size(any_size(random))
                                : exchange.set_mapped(!random.one_in(4));
    case 5:
        return exchange.negotiation.force_fullscreen(random.one_in(2));
    default:
        exchange.answer(random.one_in(2));
    }
}

template <class Check> void for_random_exchanges(Check check) {
    Random random;
    for (int round = 0; round < 4000; round++) {
        Exchange exchange(random.one_in(2), any_sources(random));
        for (int event = 0; event < 12; event++) {
            any_event(random, exchange);
            check(random, exchange, text(" in round ", round, " after event ", event));
        }
    }
}

TEST(it_never_answers_its_own_answer) {
    for_random_exchanges([](Random &, Exchange &exchange, const std::string &where) {
        const std::string first = exchange.act();
        expect_eq<std::string>(exchange.act(), "", "what follows " + first + where);
    });
}

// The host follows a floating window and repeats its new size back to it, as sway does.
TEST(it_always_comes_to_rest) {
    for_random_exchanges([](Random &random, Exchange &exchange, const std::string &where) {
        if (!random.one_in(3)) {
            exchange.act();
            return;
        }
        const bool obeys = random.one_in(2);
        const SizeNegotiation &negotiation = exchange.negotiation;
        bool moved = true;
        std::string actions;
        for (int turn = 0; moved; turn++) {
            expect(turn < 10, text("rest", where, ", not ", actions));
            const std::string done = exchange.act();
            actions += done;
            moved = !done.empty();
            while (exchange.answer(obeys)) {
                moved = true;
            }
            const std::optional<LayoutSize> size = negotiation.size_for_host();
            if (size && !negotiation.newest().dictates_size() &&
                size != negotiation.newest().size) {
                exchange.configure({.size = *size});
                moved = true;
            }
        }
        expect_eq(negotiation.state(), State::at_rest, "the state" + where);
    });
}

TEST(a_window_that_nothing_scales_hears_the_host_and_speaks_for_itself) {
    Random random;
    for (const bool is_x11 : {false, true}) {
        Exchange exchange(is_x11, {});
        for (int event = 0; event < 2000; event++) {
            const Configure configure{any_size(random), random.one_in(2), false, random.one_in(2)};
            exchange.configure(configure);
            expect_eq(exchange.act(), text("tell ", configure.size, "; "), "the actions");
            while (random.one_in(2) && exchange.answer(true)) {
            }
        }
    }
}

} // namespace
} // namespace wlfit::test
