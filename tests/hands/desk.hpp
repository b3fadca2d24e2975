// A stock host on random outputs, with programs in it, and the rules that must always hold there.
#pragma once

#include "hands/programs.hpp"
#include "unit/random.hpp"

namespace wlfit::test {

class Desk {
public:
    // A failure leaves the screen in a file of that name.
    Desk(Kind kind, Random &random, std::string failure_name);

    // All outputs, side by side.
    Picture screen();
    // Once nothing changes any more.
    Picture settled();
    PixelPoint pixel_at(LayoutPosition position) const;
    // wlfitctl's id for that window, once it is there.
    std::string id_of_newest();

    // Each fails the run unless its rule comes to hold.
    void expect_on_screen(const std::string &what,
                          const std::function<bool(const Picture &)> &holds);
    void expect_screen(const std::string &what, const Picture &expected);
    void expect_whole(const Shown &surface);
    // After moving the mouse towards `to`. Returns what is under it, if that is certain.
    const Shown *expect_pointer_true(LayoutPosition to, const Shown *holder = nullptr);
    void expect_press_true(const Shown &under);
    void expect_touch_true(PixelPoint at);

    const std::string name;
    const Setup setup;
    const int outputs;
    const LayoutSize size; // of them all
    Host host;
    Programs programs;

private:
    bool is_on_handle(const Picture &screen, PixelPoint at) const;
    bool scales_x11();
    bool is_kept_out_of_a_menu(LayoutPoint root, const Shown &under);
    bool x11_agrees(const Reading &reading, const Shown &under, LayoutPoint root,
                    xcb_window_t window);

    Pointer pointer_;
    const Log &touches_;
    std::vector<std::string> output_names_;
    std::string finding_; // what the last look found amiss
};

} // namespace wlfit::test
