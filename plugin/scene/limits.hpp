// What bounds the work that one client can cause. docs/limits.md says what happens beyond each.
#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_map>

struct wl_client;

namespace wlfit {

inline constexpr int max_subsurface_depth = 32;
inline constexpr int max_surfaces_per_window = 256;
inline constexpr int max_popups_per_client = 32;
inline constexpr size_t max_x11_menus = 64;
inline constexpr int max_surface_objects_per_client = 1024;
inline constexpr int64_t max_cursor_side = 1024;
inline constexpr int max_constraint_rectangles = 256;
inline constexpr int max_launch_ancestors = 64;
inline constexpr size_t max_shaded_windows = 16;

// Counts how many of one kind of thing each client has.
class ClientCounter {
public:
    // Counts as one while it lives.
    class Mark {
    public:
        Mark(ClientCounter &tally, const wl_client *client) : tally_(tally), client_(client) {
            tally.counts_[client]++;
        }
        ~Mark() {
            if (const auto count = tally_.counts_.find(client_); --count->second == 0) {
                tally_.counts_.erase(count);
            }
        }
        Mark(const Mark &) = delete;
        Mark &operator=(const Mark &) = delete;

    private:
        ClientCounter &tally_;
        const wl_client *client_;
    };

    int of(const wl_client *client) const {
        const auto count = counts_.find(client);
        return count == counts_.end() ? 0 : count->second;
    }

private:
    std::unordered_map<const wl_client *, int> counts_;
};

} // namespace wlfit
