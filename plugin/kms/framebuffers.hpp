// A card's KMS framebuffers, each kept for as long as its buffer lives.
#pragma once

#include "kms/output_planes.hpp"
#include "wlr/listener.hpp"
#include "wlr/registry.hpp"

#include <map>

namespace wlfit {

class Framebuffers {
public:
    explicit Framebuffers(int card) : card_(card) {}

    // 0 if the card cannot import the layer's buffer.
    uint32_t id_for(const PlaneLayer &layer);
    // The kernel turns off each plane that shows it, even for one who is no longer DRM master.
    void remove(const PlaneLayer &layer);

private:
    struct Imported {
        // A plane that shows it goes on doing so.
        ~Imported();

        int card = -1;
        std::map<uint32_t, uint32_t> ids; // by the fourcc that the buffer is taken for
        Listener destroy;
    };

    int card_;
    Registry<wlr_buffer, Imported> all_;
};

} // namespace wlfit
