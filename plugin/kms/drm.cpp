// A request that names a CRTC gets that CRTC's staged layers, or none if it may set a mode. No
// other CRTC's plane is ever committed with it: the kernel would send a second page-flip event for
// a record that wlroots frees at the first.
#include "kms/drm.hpp"

#include "kms/atomic_hook.hpp"
#include "kms/drm_plane.hpp"
#include "kms/framebuffers.hpp"
#include "kms/modifiers.hpp"
#include "wlr/convert.hpp"
#include "wlr/scan_out.hpp"

#include <dlfcn.h>

namespace wlfit {
#if WLR_HAS_DRM_BACKEND
namespace {

using planes::Reason;

class Crtc;

struct Card {
    explicit Card(wlr_backend *backend);
    int commit(AtomicHook::Commit next, drmModeAtomicReq *request, uint32_t flags, void *data);

    const int file;
    Framebuffers framebuffers{file};
    // Each lasts as long as its wlr_output, since planes stay lit when a scene lets go of it.
    std::vector<std::shared_ptr<Crtc>> crtcs;
    Listener session_active;
    Listener destroy;
};

// Of the process, as the hook is. Never destroyed: a forked child must not remove framebuffers.
struct Shared {
    Weak<wlr_session> session;
    bool uses_liftoff = false;
    Registry<wlr_backend, Card> cards;
    std::vector<uint32_t> named; // the objects in the request that is being made
} &shared = *new Shared;

bool is_named(uint32_t object) {
    return std::ranges::count(shared.named, object) > 0;
}

bool has_plane(const PlaneLayers &layers, uint32_t plane) {
    return std::ranges::any_of(layers,
                               [&](const PlaneLayer &it) { return it.place.plane == plane; });
}

// The planes of the CRTC that drives one output.
class Crtc : public OutputPlanes {
public:
    Crtc(Card &card, wlr_output *output) : OutputPlanes(output, Reason::modeset), card_(card) {
        present_.connect(output->events.present, [this] { leaving_.clear(); });
        destroy_.connect(output->events.destroy, [this] {
            evict();
            present_.disconnect();
            destroy_.disconnect();
            std::erase_if(card_.crtcs, [this](const auto &each) { return each.get() == this; });
        });
    }

    wlr_output *output() const { return output_; }
    bool is_in_request() const { return id_ != 0 && is_named(id_); }

    void update_device() override {
        if (id_ == 0 && !is_legacy_ && shared.session.get()->active) {
            read();
        }
        device_.generation = readings_;
        for (planes::Plane &plane : device_.planes) {
            plane.is_taken = is_held_by_another(plane.id);
        }
        for (const auto &other : card_.crtcs) {
            device_.generation += other.get() != this ? other->changes_ : 0;
        }
    }

    bool import(const PlaneLayer &layer) override { return card_.framebuffers.id_for(layer) != 0; }

    // Through wlroots, which adds the cursor. With no buffer it would not ask the kernel.
    bool test(const PlaneLayers &layers) override {
        OutputState state;
        if (output_->swapchain == nullptr &&
            !wlr_output_configure_primary_swapchain(output_, &state, &output_->swapchain)) {
            return false;
        }
        const LockedBuffer frame = acquire(*output_->swapchain);
        if (!frame) {
            return false;
        }
        wlr_output_state_set_buffer(&state, frame.get());
        PlaneLayers before = std::exchange(staged, layers);
        was_written_ = false;
        const bool passed = wlr_output_test_state(output_, &state);
        staged = std::move(before);
        if (passed && !was_written_) {
            device_.unusable = Reason::unhooked;
        }
        return passed && was_written_;
    }

    void write(drmModeAtomicReq *request, uint32_t flags) {
        was_written_ = true;
        asked_to_tear_ = asked_to_tear_ || (flags & DRM_MODE_PAGE_FLIP_ASYNC) != 0;
        const PlaneLayers none;
        const PlaneLayers &layers = (flags & DRM_MODE_ATOMIC_ALLOW_MODESET) != 0 ? none : staged;
        for (const DrmPlane &plane : planes_) {
            const auto layer = std::ranges::find(
                layers, plane.id, [](const PlaneLayer &it) { return it.place.plane; });
            if (layer != layers.end()) {
                plane.show(request, id_, *layer, card_.framebuffers.id_for(*layer));
            } else if (has_plane(shown_, plane.id)) {
                plane.clear(request);
            } else if (!layers.empty() && plane.is(DRM_PLANE_TYPE_CURSOR) && is_named(plane.id)) {
                // On msm every plane starts at 0, which is under any overlay.
                plane.set(request, "zpos", static_cast<uint64_t>(plane["zpos"].most));
            }
        }
    }

    void committed(uint32_t flags) {
        if ((flags & DRM_MODE_ATOMIC_ALLOW_MODESET) != 0) {
            forget();
            return;
        }
        changes_ +=
            std::ranges::equal(shown_, staged, {}, &PlaneLayer::place, &PlaneLayer::place) ? 0 : 1;
        device_.tears = std::exchange(asked_to_tear_, false);
        leaving_ = std::exchange(shown_, staged);
        if ((flags & DRM_MODE_ATOMIC_NONBLOCK) == 0) {
            leaving_.clear();
        }
    }

    // Turns the overlays off with no commit. The primary plane stays for the next DRM master to
    // replace, as wlroots' own does: without it amdgpu turns the CRTC off.
    void evict() {
        if (!shown_.empty()) {
            // For the frame event that follows wlroots' own commit when the session returns.
            output_->needs_frame = true;
        }
        turn_overlays_off();
        forget();
    }

    // For another output's modeset, which may need their bandwidth. Returns whether any was lit.
    bool give_up_overlays() {
        readings_++;
        wlr_output_schedule_frame(output_);
        return turn_overlays_off() > 0;
    }

private:
    size_t turn_overlays_off() {
        return std::erase_if(shown_, [&](const PlaneLayer &layer) {
            const bool is_overlay = std::ranges::find(planes_, layer.place.plane, &DrmPlane::id)
                                        ->is(DRM_PLANE_TYPE_OVERLAY);
            if (is_overlay) {
                card_.framebuffers.remove(layer);
            }
            return is_overlay;
        });
    }

    bool is_held_by_another(uint32_t plane) const {
        return std::ranges::any_of(card_.crtcs, [&](const auto &other) {
            return other.get() != this &&
                   (has_plane(other->staged, plane) || has_plane(other->shown_, plane) ||
                    has_plane(other->leaving_, plane));
        });
    }

    // The output may come back on another CRTC, after another DRM master.
    void forget() {
        staged = shown_ = leaving_ = {};
        id_ = 0;
        changes_++;
        device_ = {is_legacy_ ? Reason::legacy : Reason::modeset};
    }

    void read() {
        std::tie(id_, planes_) = read_planes(card_.file, wlr_drm_connector_get_id(output_));
        readings_++;
        // Without atomic commits the kernel hides a connector's CRTC_ID.
        is_legacy_ = id_ == 0 && output_->enabled;
        device_ = {};
        if (id_ == 0) {
            device_.unusable = is_legacy_ ? Reason::legacy : Reason::modeset;
        }
        int64_t floor = -1;
        int64_t ceiling = INT32_MAX;
        for (const DrmPlane &plane : planes_) {
            const DrmProperty &zpos = plane["zpos"];
            if (plane.is(DRM_PLANE_TYPE_PRIMARY) && plane.crtc == id_) {
                device_.planes.push_back(plane.abilities());
                device_.has_order = zpos.id != 0;
                floor = zpos.id != 0 ? static_cast<int64_t>(zpos.value) : floor;
                device_.planes.back().lowest = device_.planes.back().highest =
                    std::max<int64_t>(floor, 0);
            } else if (plane.is(DRM_PLANE_TYPE_CURSOR) && zpos.id != 0) {
                ceiling = std::min(ceiling, zpos.most);
            }
        }
        for (const DrmPlane &plane : planes_) {
            planes::Plane overlay = plane.abilities();
            overlay.lowest = std::max(overlay.lowest, floor + 1);
            overlay.highest = std::min(overlay.highest, ceiling - 1);
            // An earlier master may have left it lit on another CRTC.
            const bool is_ours =
                plane.crtc == 0 || plane.crtc == id_ || is_held_by_another(plane.id);
            if (plane.is(DRM_PLANE_TYPE_OVERLAY) && is_ours && overlay.lowest <= overlay.highest) {
                device_.planes.push_back(std::move(overlay));
            }
        }
        std::ranges::stable_sort(device_.planes, {}, &planes::Plane::lowest);
    }

    Card &card_;
    uint32_t id_ = 0; // until the kernel is next asked
    std::vector<DrmPlane> planes_;
    PlaneLayers shown_;
    PlaneLayers leaving_; // on screen until the page flip
    uint64_t readings_ = 0;
    uint64_t changes_ = 0;
    bool is_legacy_ = false;
    bool was_written_ = false;
    bool asked_to_tear_ = false; // since the last commit
    Listener present_;
    Listener destroy_;
};

Card::Card(wlr_backend *backend) : file(wlr_backend_get_drm_fd(backend)) {
    // By now another may be DRM master, and would have our planes over its picture.
    session_active.connect(shared.session.get()->events.active, [this] {
        for (const auto &crtc : crtcs) {
            crtc->evict();
        }
    });
    destroy.connect(backend->events.destroy, [backend] { shared.cards.erase(backend); });
}

int Card::commit(AtomicHook::Commit next, drmModeAtomicReq *request, uint32_t flags, void *data) {
    const bool is_test = (flags & DRM_MODE_ATOMIC_TEST_ONLY) != 0;
    const bool is_modeset = (flags & DRM_MODE_ATOMIC_ALLOW_MODESET) != 0;
    const int count = drmModeAtomicGetCursor(request);
    const bool is_written = guarded([&] {
        for (const auto &crtc : crtcs) {
            // No plane of ours may be why the host does without a mode.
            if (crtc->is_in_request() || (is_test && is_modeset)) {
                crtc->write(request, flags);
            }
        }
        return true;
    });
    int result = is_written ? next(file, request, flags, data) : -ENOMEM;
    guarded([&] {
        if (is_written && result != 0 && is_modeset && !is_test &&
            std::ranges::count_if(crtcs, [](const auto &crtc) {
                return !crtc->is_in_request() && crtc->give_up_overlays();
            }) > 0) {
            result = next(file, request, flags, data);
        }
        for (const auto &crtc : crtcs) {
            if (result == 0 && !is_test && crtc->is_in_request()) {
                crtc->committed(flags);
            }
        }
    });
    drmModeAtomicSetCursor(request, count);
    errno = -result;
    return result;
}

// Returns whether wlroots' calls lead here. They do not if libdrm comes first in the process.
bool set_hook() {
    static AtomicHook hook{
        .added =
            [](uint32_t object, int count) {
                if (count == 1) {
                    shared.named.clear();
                }
                guarded([&] { shared.named.push_back(object); });
            },
        .commit =
            [](AtomicHook::Commit next, int file, drmModeAtomicReq *request, uint32_t flags,
               void *data) {
                Card *card = shared.cards.find_if([&](const Card &it) { return it.file == file; });
                return card != nullptr && request != nullptr
                           ? card->commit(next, request, flags, data)
                           : next(file, request, flags, data);
            },
    };
    const auto first =
        reinterpret_cast<AtomicHook::Commit>(dlsym(RTLD_DEFAULT, "drmModeAtomicCommit"));
    return first != nullptr && first(-1, nullptr, AtomicHook::setting_flags, &hook) == 0;
}

std::optional<Reason> obstacle_on(wlr_backend *backend) {
    if (shared.uses_liftoff) {
        return Reason::liftoff;
    }
    if (wlr_drm_backend_get_parent(backend) != nullptr) {
        return Reason::secondary_gpu;
    }
    return shared.session.get() != nullptr && set_hook() ? std::nullopt
                                                         : std::optional(Reason::unhooked);
}

} // namespace

void allow_drm_planes(wlr_session *session) {
    shared.uses_liftoff = is_set_to_one("WLR_DRM_FORCE_LIBLIFTOFF");
    if (session != nullptr) {
        shared.session.reset(session);
    }
}

DrmDriver drm_driver_of(wlr_output *output) {
    const std::unique_ptr<drmVersion, void (*)(drmVersion *)> it(
        is_drm(output) ? drmGetVersion(wlr_backend_get_drm_fd(output->backend)) : nullptr,
        drmFreeVersion);
    if (!it || it->name == nullptr) {
        return {};
    }
    return {it->name, std::to_string(it->version_major) + '.' + std::to_string(it->version_minor) +
                          '.' + std::to_string(it->version_patchlevel)};
}

std::shared_ptr<OutputPlanes> drm_planes_of(wlr_output *output) {
    if (const std::optional<Reason> obstacle = obstacle_on(output->backend)) {
        return std::make_shared<OutputPlanes>(output, obstacle);
    }
    Card &card = shared.cards.find_or_add(output->backend, output->backend);
    const auto found = std::ranges::find(card.crtcs, output, &Crtc::output);
    return found != card.crtcs.end()
               ? *found
               : card.crtcs.emplace_back(std::make_shared<Crtc>(card, output));
}
#else
void allow_drm_planes(wlr_session *) {}

DrmDriver drm_driver_of(wlr_output *) {
    return {};
}

std::shared_ptr<OutputPlanes> drm_planes_of(wlr_output *) {
    return nullptr;
}
#endif

} // namespace wlfit
