// An output's wlr_output_layers, and the buffers that they have on screen.
#pragma once

#include "planes/assignment.hpp"
#include "wlr/buffer.hpp"
#include "wlr/listener.hpp"
#include "wlr/region.hpp"

namespace wlfit {

class Layers {
public:
    struct Entry {
        LockedBuffer buffer;
        planes::Shape shape;
        std::optional<PixelRegion> damage; // since this layer's last commit; empty for all
        bool accepted = false;
    };

    explicit Layers(wlr_output *output);
    ~Layers() { remove(); }
    Layers(const Layers &) = delete;
    Layers &operator=(const Layers &) = delete;

    // Each sets `accepted` as the backend does. Entries are bottom first.
    bool test(std::vector<Entry> &entries);
    bool commit(const wlr_output_state &state, std::vector<Entry> &entries);

    // Takes effect with the next commit. The buffers stay locked until that is on screen.
    void remove();

private:
    template <class Submit>
    bool submit(const wlr_output_state &state, std::vector<Entry> &entries, Submit call);
    void keep_only(size_t count);
    void handle_commit(const wlr_output_state &state);

    wlr_output *output_;
    std::vector<wlr_output_layer *> layers_;
    // wlroots lets go of a layer's buffer at any commit that leaves the layer out, even one of its
    // own after a VT switch. So these hold it for as long as it may be on screen.
    std::vector<LockedBuffer> committing_;
    std::vector<LockedBuffer> committed_;
    std::vector<LockedBuffer> leaving_;
    Listener commit_;
    Listener present_;
};

} // namespace wlfit
