#include "mirror/view.hpp"

namespace wlfit {
namespace {

PixelPosition carried_over(PixelPosition position, const PixelRect &from, const PixelRect &to) {
    using Area = Rect<PixelSpace, double>;
    return stretched(Area::at(position, {}), fractional(from), fractional(to)).origin();
}

} // namespace

PixelPosition MirrorView::to_mirror(PixelPosition original) const {
    return carried_over(original, from, to);
}

PixelPosition MirrorView::to_original(PixelPosition mirrored) const {
    return carried_over(mirrored, to, from);
}

PixelRect MirrorView::to_mirror(const PixelRect &original) const {
    constexpr PixelPosition noise{1e-6, 1e-6};
    const PixelPosition first = to_mirror(fractional(original.origin())) + noise;
    const PixelPosition last =
        to_mirror(fractional(PixelPoint{original.right(), original.bottom()})) + noise;
    return PixelRect::from_edges(floor_to_whole(first.x), floor_to_whole(first.y),
                                 floor_to_whole(last.x), floor_to_whole(last.y));
}

MirrorView view_of(const Subject &subject, const PixelRect &all, const PixelRect &room) {
    PixelRect from = subject.content;
    Mapping mapping = map_source(subject.source, room, subject.style);
    if (!all.empty() && !subject.shown.contains(all)) {
        from = subject.shown.joined(all);
        const Style whole{.mode = subject.style.mode == Mode::stretch ? Mode::stretch : Mode::fit,
                          .gravity = subject.style.gravity};
        mapping.content =
            map_source({same_in<BufferSpace>(from.size()), {from.width, from.height}}, room, whole)
                .content;
    }
    return {from, mapping.content, mapping.content.cut_to(room), mapping.filter};
}

} // namespace wlfit
