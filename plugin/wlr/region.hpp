// A pixman region in one coordinate space.
#pragma once

#include "geometry/transform.hpp"
#include "wlr/wlroots.hpp"

#include <vector>

namespace wlfit {

template <class Space> class Region {
public:
    using Box = Rect<Space, int64_t>;

    Region() { pixman_region32_init(&region_); }
    explicit Region(const pixman_region32_t &other) : Region() { copy(other); }
    explicit Region(const Box &box) : Region() { add(box); }
    Region(const Region &other) : Region(other.region_) {}
    ~Region() { pixman_region32_fini(&region_); }

    Region &operator=(const Region &other) {
        copy(other.region_);
        return *this;
    }
    bool operator==(const Region &other) const {
        return pixman_region32_equal(&region_, &other.region_) != 0;
    }

    const pixman_region32_t *get() const { return &region_; }
    void store(pixman_region32_t &into) const { pixman_region32_copy(&into, &region_); }
    bool empty() const { return pixman_region32_not_empty(&region_) == 0; }
    Box extents() const { return box_of(*pixman_region32_extents(&region_)); }

    bool contains(const Box &box) const { return Region(box).subtract(*this).empty(); }

    std::vector<Box> boxes() const {
        int count = 0;
        const pixman_box32_t *first = pixman_region32_rectangles(&region_, &count);
        std::vector<Box> all(static_cast<size_t>(count));
        std::transform(first, first + count, all.begin(), box_of);
        return all;
    }

    // What lies beyond the reach of pixman's 32-bit sums is left out.
    Region &add(const Box &box) {
        const Box safe = box.cut_to(Box{}.grown(int64_t{1} << 30));
        if (!safe.empty()) {
            pixman_region32_union_rect(&region_, &region_, static_cast<int>(safe.x),
                                       static_cast<int>(safe.y), static_cast<unsigned>(safe.width),
                                       static_cast<unsigned>(safe.height));
        }
        return *this;
    }
    Region &add(const Region &other) {
        pixman_region32_union(&region_, &region_, &other.region_);
        return *this;
    }
    Region &cut_to(const Region &other) {
        pixman_region32_intersect(&region_, &region_, &other.region_);
        return *this;
    }
    Region &cut_to(const Box &box) { return cut_to(Region(box)); }
    Region &subtract(const Region &other) {
        pixman_region32_subtract(&region_, &region_, &other.region_);
        return *this;
    }
    Region &grow(int by) {
        wlr_region_expand(&region_, &region_, by);
        return *this;
    }
    Region &turn(Transform transform, Size<Space, int64_t> whole) {
        wlr_region_transform(&region_, &region_, static_cast<wl_output_transform>(transform),
                             clamp_to_int32(whole.width), clamp_to_int32(whole.height));
        return *this;
    }

private:
    static Box box_of(const pixman_box32_t &box) {
        return Box::from_edges(box.x1, box.y1, box.x2, box.y2);
    }
    void copy(const pixman_region32_t &other) {
        pixman_region32_copy(&region_, &other);
        // Cut to a surface with no size, a region of wlroots' is one rectangle with no area.
        if (extents().empty()) {
            pixman_region32_clear(&region_);
        }
    }

    pixman_region32_t region_{};
};

using BufferRegion = Region<BufferSpace>;
using SurfaceRegion = Region<SurfaceSpace>;
using LayoutRegion = Region<LayoutSpace>;
using PixelRegion = Region<PixelSpace>;

} // namespace wlfit
