#include "hands/desk.hpp"

#include <csignal>

namespace wlfit::test {
namespace {

constexpr uint32_t frame_color = 0xff000040;
constexpr int text_noise = 8; // of a title in the colour of its bar

// Frames are as dark as bars, so that no colour of a host's passes for a program's.
Setup any_setup(Random &random) {
    constexpr PixelSize sizes[] = {{800, 600}, {960, 540}, {600, 840}, {1002, 570}};
    constexpr double scales[] = {1, 1, 1, 2, 1.5, 1.25, 1.2};
    Setup setup{.output = sizes[random.between(0, std::ssize(sizes) - 1)],
                .scale = scales[random.between(0, std::ssize(scales) - 1)],
                .flags = {"--filter", "nearest"}};
    for (const char *state : {"focused", "focused_inactive", "unfocused"}) {
        setup.sway_config += text("client.", state, " #000040 #000040 #000040 #000040 #000040\n");
    }
    setup.sway_config += "for_window [app_id=floats] floating enable\n"
                         "for_window [class=floats] floating enable\n";
    setup.sway_config +=
        random.one_in(2) ? "default_border normal 2\ndefault_floating_border normal 2\n" : "";
    return setup;
}

int patience() {
    const char *seconds = getenv("HANDS_PATIENCE");
    return seconds != nullptr ? std::stoi(seconds) : 60;
}

void darken_labwc(const Host &host) {
    mkdir(host.path("labwc").c_str(), 0755);
    std::ofstream(host.path("labwc/rc.xml"))
        << "<labwc_config><theme><cornerRadius>0</cornerRadius><titlebar><layout>:</layout>"
           "</titlebar></theme></labwc_config>";
    std::ofstream theme(host.path("labwc/themerc-override"));
    for (const char *state : {"active", "inactive"}) {
        for (const char *part : {"title.bg", "border", "label.text"}) {
            theme << "window." << state << '.' << part << ".color: #000040\n";
        }
    }
    theme.close();
    kill(host.pid(), SIGHUP);
}

} // namespace

Desk::Desk(Kind kind, Random &random, std::string failure_name)
    : name(std::move(failure_name)), setup(any_setup(random)),
      outputs(random.one_in(3) && setup.scale == 1 && kind != Kind::cage ? 2 : 1),
      size{floor_to_whole(static_cast<float>(setup.output.width * outputs) /
                          static_cast<float>(setup.scale)),
           floor_to_whole(static_cast<float>(setup.output.height) /
                          static_cast<float>(setup.scale))},
      host(kind, setup), programs(host.client(), host.x11_display()), pointer_(host.client()),
      touches_(host.client().log(host.client().watch(wl_seat_get_touch(seat_of(host.client()))))),
      output_names_(host.client().output_names()) {
    if (kind == Kind::labwc) {
        darken_labwc(host);
    }
    if (outputs == 2) {
        output_names_.push_back(host.plug_output(setup.output));
        host.run({"wlr-randr", "--output", output_names_[0], "--pos", "0,0", "--output",
                  output_names_[1], "--pos", text(setup.output.width, ",0")});
    }
}

Picture Desk::screen() {
    programs.catch_up();
    if (outputs == 1) {
        return host.screenshot();
    }
    Picture both({setup.output.width * 2, setup.output.height});
    for (const int64_t index : {0, 1}) {
        both.draw(host.screenshot(output_names_[static_cast<size_t>(index)]),
                  Box::at({setup.output.width * index, 0}, setup.output));
    }
    return both;
}

Picture Desk::settled() {
    // Each look takes a frame and a round trip to both servers, and no exchange needs this many.
    constexpr int looks = 8;
    Picture last;
    int same = 0;
    expect_on_screen("the screen to come to rest", [&](const Picture &now) {
        same = now.size() == last.size() && difference(now, last).empty() ? same + 1 : 0;
        last = now;
        return same == looks;
    });
    return last;
}

PixelPoint Desk::pixel_at(LayoutPosition position) const {
    return {std::min(floor_to_whole(position.x * setup.scale), setup.output.width * outputs - 1),
            std::min(floor_to_whole(position.y * setup.scale), setup.output.height - 1)};
}

std::string Desk::id_of_newest() {
    std::string id;
    host.client().wait_for("the window", [&] {
        const std::string last = text("/windows/", std::max<size_t>(1, programs.count()) - 1);
        id = listed(host, last + "/id");
        return id != "absent";
    });
    return id;
}

void Desk::expect_on_screen(const std::string &what,
                            const std::function<bool(const Picture &)> &holds) {
    Picture last;
    finding_.clear();
    if (!eventually([&] { return holds(last = screen()); }, patience())) {
        const std::string file = name + ".png";
        last.save(file);
        fail_test(text("expected ", what, finding_, "; see ", file, '\n',
                       host.run({"wlfitctl", "list"})));
    }
}

void Desk::expect_screen(const std::string &what, const Picture &expected) {
    expect_on_screen(what, [&](const Picture &now) {
        const std::string differs = difference(now, expected, text_noise);
        if (!differs.empty() && finding_.empty()) {
            expected.save(name + "-expected.png");
        }
        finding_ = ", but " + differs;
        return differs.empty();
    });
}

void Desk::expect_whole(const Shown &surface) {
    expect_on_screen(text("all of surface ", surface.code), [&](const Picture &now) {
        const SurfaceSize own = programs.size_of(surface);
        finding_ = text(", which is ", own, ", but it shows at ", extents_of(now, surface.code));
        return is_whole(now, surface.code, own);
    });
}

// labwc has clear handles around a frame, for resizing.
bool Desk::is_on_handle(const Picture &screen, PixelPoint at) const {
    const Box near = Box::at(at, {1, 1}).grown(ceil_to_whole(9 * setup.scale)).cut_to(screen.box());
    const Picture part = screen.part(near);
    const uint32_t *end = part.data() + near.width * near.height;
    return host.kind == Kind::labwc && std::find(part.data(), end, frame_color) != end;
}

// Until it does, X has the host's own order of windows, which in sway may not be the screen's.
bool Desk::scales_x11() {
    for (size_t index = 0; index < programs.count(); index++) {
        if (listed(host, text("/windows/", index, "/kind")) == "x11" &&
            listed(host, text("/windows/", index, "/scaled")) == "true") {
            return true;
        }
    }
    return false;
}

// Its program would take such a point for one of the menu's items.
bool Desk::is_kept_out_of_a_menu(LayoutPoint root, const Shown &under) {
    return std::ranges::any_of(programs.all(), [&](const Shown &menu) {
        if (menu.x11 == 0 || !menu.is_menu || menu.code <= under.code) {
            return false;
        }
        const LayoutRect box = programs.x11.box_of(menu.x11);
        return box.grown(3).contains(root) && !box.contains(root);
    });
}

bool Desk::x11_agrees(const Reading &reading, const Shown &under, LayoutPoint root,
                      xcb_window_t window) {
    const LayoutRect box = programs.x11.box_of(under.x11);
    finding_ = text(", but over surface ", under.code, " at root ", box, " X has it at ", root,
                    window == under.x11 ? "" : ", in another window");
    return ((window == under.x11 || !scales_x11()) &&
            reading.shows(fractional(same_in<SurfaceSpace>(root - box.origin())))) ||
           is_kept_out_of_a_menu(root, under);
}

const Shown *Desk::expect_pointer_true(LayoutPosition to, const Shown *holder) {
    const Shown *under = nullptr;
    expect_on_screen(text("the pointer's own colour on the way to ", to), [&](const Picture &now) {
        // Not every host tells a client of a pointer that has not moved.
        host.move_pointer({std::clamp(to.x, 2., fractional(size).width - 2) + 0.5,
                           std::clamp(to.y, 2., fractional(size).height - 2) + 0.5});
        host.move_pointer(to);
        const PixelPoint pixel = pixel_at(host.cursor());
        const Reading reading(now, pixel);
        if (is_on_handle(now, pixel)) {
            under = nullptr;
            return true;
        }
        under = programs.find(reading.code().value_or(0));
        if (under == nullptr) {
            finding_ = text(", but over nothing a client has it at ", pointer_.position);
            return holder != nullptr || reading.code() != 0 || pointer_.focus == nullptr;
        }
        if (holder != nullptr && holder != under && (holder->x11 == 0 || under->x11 == 0)) {
            return true;
        }
        if (under->x11 != 0) {
            const auto [root, window] = programs.x11.pointer();
            return x11_agrees(reading, *under, root,
                              holder != nullptr ? programs.x11.window_at(root) : window);
        }
        const bool has_it = pointer_.focus == under->wayland->proxy;
        finding_ = text(", but surface ", under->code,
                        has_it ? text(" has it at ", pointer_.position) : " has none");
        return has_it && reading.shows(pointer_.position);
    });
    return under;
}

void Desk::expect_press_true(const Shown &under) {
    const Reading reading(screen(), pixel_at(host.cursor()));
    const size_t before = pointer_.log().count("button");
    programs.x11.take_press();
    host.press();
    std::optional<X11Client::Pointed> press;
    expect_on_screen("the press where the pointer is", [&](const Picture &) {
        if (under.x11 == 0) {
            return pointer_.log().count("button") > before;
        }
        press = press ? press : programs.x11.take_press();
        return press ? x11_agrees(reading, under, press->root, press->window)
                     : is_kept_out_of_a_menu(programs.x11.pointer().root, under);
    });
}

void Desk::expect_touch_true(PixelPoint at) {
    const PixelPosition middle = fractional(at) + PixelPosition{0.5, 0.5};
    expect_on_screen(text("the finger's own colour at ", at), [&](const Picture &now) {
        const Reading reading(now, at);
        const Shown *under = programs.find(reading.code().value_or(0));
        // Xwayland rounds a finger's position down, by up to a pixel.
        if (under == nullptr || is_on_handle(now, at) ||
            (under->x11 != 0 && reading.may_be_first_row_or_column())) {
            return true;
        }
        // labwc takes a touch on an X11 menu for a click on the window under the cursor.
        if (under->is_menu) {
            host.move_pointer({middle.x / setup.scale, middle.y / setup.scale});
        }
        const size_t before = touches_.count("down");
        programs.x11.take_press();
        host.touch(Host::Phase::down, 0, middle);
        host.touch(Host::Phase::up, 0);
        if (under->x11 == 0) {
            return touches_.count("down") > before &&
                   touches_.last("down").objects[2] == under->wayland->proxy &&
                   reading.shows(touches_.last("down").position(4));
        }
        programs.x11.pointer();
        const std::optional<X11Client::Pointed> press = programs.x11.take_press();
        return press ? x11_agrees(reading, *under, press->root, press->window)
                     : is_kept_out_of_a_menu(programs.x11.pointer().root, *under);
    });
}

} // namespace wlfit::test
