// The kiosk's window in its parent, as an output with the parent's own pixels.
//
// At a scale of 1.5, a window of 800x600 is an output of 1200x900 with that scale, and a viewport
// takes its buffers back to 800x600.
#pragma once

#include "kiosk/kiosk.hpp"
#include "kiosk/parent/toplevel.hpp"

namespace wlfit::kiosk {

class ParentWindow : public Part {
public:
    // The backend must have started. Throws Failure.
    ParentWindow(Kiosk &kiosk, Connection &parent);
    ~ParentWindow() override;

    wl_compositor *compositor() const { return compositor_.get(); }
    wl_surface *surface() const { return surface_.get(); }
    ParentToplevel &toplevel() { return *toplevel_; }
    // Null once the parent has gone.
    Output *output() const { return output_; }

    // A point of the surface, from 0 to 1 on each side.
    Point as_fraction(Point on_surface) const;
    Point to_layout(Point on_surface) const;
    Point to_surface(Point in_layout) const;
    // Of the output's pixels to the surface's units.
    double scale() const { return scale_; }

private:
    struct Scaling;

    void follow_scale();
    void set_scale(double scale);
    void add_output();
    void update();
    void fit_surface_to(const wlr_buffer &buffer);
    Point layout_size() const;

    Kiosk &kiosk_;
    Connection &parent_;
    Proxy<wl_compositor> compositor_;
    Proxy<wl_surface> surface_;
    std::unique_ptr<Scaling> scaling_;
    std::unique_ptr<ParentToplevel> toplevel_;
    Output *output_ = nullptr;
    double scale_ = 1;
    // What the output was last set to. wlr-randr may have changed it since.
    Size applied_size_;
    double applied_scale_ = 0;
    Size surface_size_{1, 1};
    Hooks hooks_;
};

} // namespace wlfit::kiosk
