#include "window/windows.hpp"

namespace wlfit {

void Windows::remove(const void *object) {
    if (Window *window = all_.find(object)) {
        on_remove_.emit(*window);
        all_.erase(object);
    }
}

std::vector<Window *> Windows::mapped() const {
    std::vector<Window *> mapped;
    all_.for_each([&](Window &window) {
        if (window.is_mapped()) {
            mapped.push_back(&window);
        }
    });
    std::ranges::sort(mapped, {}, &Window::id);
    return mapped;
}

} // namespace wlfit
