// A selection that the kiosk and its parent share. The kiosk reads no data: it hands the reader's
// pipe to the writer, so no transfer can block it.
#pragma once

#include "kiosk/parent/parts.hpp"

#include <cstring>

#include <unistd.h>

namespace wlfit::kiosk {

// `Protocol` names the types and the calls, which the two kinds have alike.
template <class Protocol> class SharedSelection : public Part {
public:
    using Manager = Protocol::Manager::element_type;
    using Offer = Protocol::Offer::element_type;
    using Inner = Protocol::Inner;

    SharedSelection(ParentSeat &seat, Manager *manager)
        : seat_(seat), inner_seat_(seat.kiosk.server.seat), manager_(manager),
          device_(Protocol::get_device(manager, seat.proxy)) {
        Protocol::listen(device_.get(), this);
        hooks_.on(Protocol::inner_change(inner_seat_), [this] { export_selection(); });
    }
    ~SharedSelection() override {
        hooks_.clear();
        drop_import();
    }

    // The events of the parent's device.
    void add_offer(Offer *proxy) {
        offered_.reset(new Import(proxy));
        Protocol::listen(proxy, offered_.get());
    }

    void select(Offer *proxy) {
        auto import = std::move(offered_);
        if (proxy == nullptr || !import) {
            drop_import();
        } else if (!export_ || !import->is_marked) {
            Protocol::set_inner(inner_seat_, import.release());
        }
    }

    // The events of the kiosk's source.
    void send(const char *type, int pipe) {
        Inner *source = Protocol::inner(inner_seat_);
        if (source != nullptr && !is_import(source) && type != mark()) {
            Protocol::send_inner(source, type, pipe);
        } else {
            close(pipe);
        }
    }

    void cancel() { export_.reset(); }

    // The parent's offer, as a source for the kiosk's clients. wlroots destroys it.
    struct Import : Inner {
        explicit Import(Offer *proxy) : Inner(), offer(proxy) {
            Protocol::init_inner(this, &import_impl);
        }
        Import(const Import &) = delete;
        Import &operator=(const Import &) = delete;

        void add_type(const char *type) {
            if (type == mark()) {
                is_marked = true;
            } else {
                void *slot = checked(wl_array_add(&this->mime_types, sizeof(char *)));
                *static_cast<char **>(slot) = checked(strdup(type));
            }
        }

        Protocol::Offer offer;
        bool is_marked = false;
    };

private:
    static constexpr Protocol::InnerImpl import_impl{
        .send =
            [](Inner *source, const char *type, int pipe) {
                Protocol::receive(static_cast<Import *>(source)->offer.get(), type, pipe);
                close(pipe);
            },
        .destroy = [](Inner *source) { delete static_cast<Import *>(source); },
    };

    // The parent offers the kiosk's own selection back to it. This type tells it from others.
    static const std::string &mark() {
        static const std::string type = "application/x-wlfit-kiosk-" + std::to_string(getpid());
        return type;
    }

    static bool is_import(const Inner *source) { return source->impl == &import_impl; }

    void drop_import() {
        if (Inner *source = Protocol::inner(inner_seat_); source && is_import(source)) {
            Protocol::set_inner(inner_seat_, nullptr);
        }
    }

    void export_selection() {
        const Inner *source = Protocol::inner(inner_seat_);
        // It goes last, or the parent's selection would be empty for a moment.
        const typename Protocol::Source previous = std::move(export_);
        if (source == nullptr || is_import(source)) {
            return;
        }
        export_.reset(Protocol::create_source(manager_.get()));
        Protocol::listen(export_.get(), this);
        for (const char *type : std::span(static_cast<char **>(source->mime_types.data),
                                          source->mime_types.size / sizeof(char *))) {
            // An X11 atom's name may be longer than a Wayland message.
            if (strlen(type) < 2000) {
                Protocol::offer(export_.get(), type);
            }
        }
        Protocol::offer(export_.get(), mark().c_str());
        Protocol::set_selection(device_.get(), export_.get(), seat_.serial);
    }

    ParentSeat &seat_;
    wlr_seat *inner_seat_;
    Protocol::Manager manager_;
    Protocol::Device device_;
    Protocol::Source export_;
    Owned<Import, Protocol::destroy_inner> offered_; // the last that the parent has announced
    Hooks hooks_;
};

} // namespace wlfit::kiosk
