// Whatever happens to a window, inverting it by a shader looks as if its client had drawn it so.
#include "shaders/shaded.hpp"

#include <random>

namespace wlfit::test {
namespace {

// The modes enlarge by whole factors, which nearest does alike everywhere.
constexpr char rule[] = "[[rule]]\napp_id = 'test'\nmode = 'integer'\nfilter = 'nearest'\n"
                        "background = '#204060'\n";

class Desktop {
public:
    Desktop(Kind kind, bool is_shaded)
        : host(kind, with_software({.config = text(rule, "shader = '",
                                                   is_shaded ? "invert" : "none", "'\n")})),
          is_shaded_(is_shaded) {
        save_shader(host, "invert.glsl", inverting);
        open();
    }

    void step(uint32_t seed) {
        std::mt19937 random(seed);
        const auto pick = [&](int least, int most) {
            return std::uniform_int_distribution(least, most)(random);
        };
        const auto one_of = [&](std::initializer_list<const char *> words) {
            return std::data(words)[pick(0, static_cast<int>(words.size()) - 1)];
        };
        switch (pick(0, 8)) {
        case 0:
            picture_ = Picture::card({pick(30, 70), pick(30, 70)}, seed);
            window_->show(drawn(picture_));
            break;
        case 1: {
            const Box change{pick(0, 20), pick(0, 20), pick(1, 9), pick(1, 9)};
            window_->attach(drawn(picture_.fill(change, black + seed % 0xffffff)), change);
            window_->commit();
            break;
        }
        case 2:
            wl_subsurface_set_position(part_->role, pick(0, 15), pick(0, 15));
            part_->show(drawn(Picture::card({pick(1, 15), pick(1, 15)}, seed)));
            window_->commit();
            break;
        case 3:
            wl_surface_attach(part_->proxy, nullptr, 0, 0);
            part_->commit();
            window_->commit();
            break;
        case 4:
            set(host, {text("mode=", one_of({"integer", "integer-up", "one-to-one"})),
                       text("gravity=", one_of({"center", "top-left", "bottom"}))});
            break;
        case 5:
            set(host, {text("rotate=", 90 * pick(0, 3)), text("crop=", pick(0, 6))});
            break;
        case 6:
            set(host, {text("margins=", pick(0, 20)), text("max_scale=", pick(1, 5))});
            break;
        case 7:
            host.set_output(shaded_screen, 1 + pick(0, 2) / 2.0, pick(0, 7));
            break;
        default:
            window_->show(drawn(Picture::card(picture_.size(), seed)));
            client_.reset();
            open();
        }
    }

    Picture screenshot() {
        client_->sync();
        return host.screenshot();
    }

    Host host;

private:
    Picture drawn(const Picture &picture) const { return is_shaded_ ? picture : inverted(picture); }

    void open() {
        client_ = std::make_unique<Client>(host.socket());
        window_ = std::make_unique<Toplevel>(*client_);
        window_->map_fullscreen(drawn(picture_));
        part_ = std::make_unique<Subsurface>(*window_, 0, 0);
    }

    bool is_shaded_;
    Picture picture_ = Picture::card({50, 40});
    std::unique_ptr<Client> client_;
    std::unique_ptr<Toplevel> window_;
    std::unique_ptr<Subsurface> part_;
};

SCENARIO(a_shader_is_as_if_the_client_had_drawn_so, every_host) {
    Desktop shaded(kind, true);
    Desktop plain(kind, false);
    std::mt19937 seeds(static_cast<uint32_t>(kind));
    const char *steps = getenv("SHADER_STEPS");
    for (int count = steps != nullptr ? atoi(steps) : 25; count > 0; count--) {
        const uint32_t seed = seeds();
        shaded.step(seed);
        plain.step(seed);
        const auto are_alike = [&] {
            return difference(shaded.screenshot(), plain.screenshot()).empty();
        };
        // A third of the steps find the last one still under way.
        if (seed % 3 != 0 && !eventually(are_alike)) {
            printf("after the step with seed %u\n", seed);
            expect_same(shaded.screenshot(), plain.screenshot());
        }
    }
}

} // namespace
} // namespace wlfit::test
