#include "input/text_input.hpp"

#include "window/piece.hpp"
#include "wlr/internals.hpp"

namespace wlfit {
namespace {

class TextInput : public Attachment {
public:
    TextInput(Desktop &desktop, wlr_text_input_v3 *input) {
        // Each commit copies the client's rectangle afresh, so none is translated twice.
        const auto translate = [&desktop, input] {
            if (const Piece *piece = desktop.piece_of(input->focused_surface)) {
                wlr_box &box = input->current.cursor_rectangle;
                box = box_of(piece->to_host(fractional(rect_in<SurfaceSpace>(box))));
            }
        };
        enable_.connect_first(input->events.enable, translate);
        commit_.connect_first(input->events.commit, translate);
        destroy_.connect(input->events.destroy,
                         [&desktop, input] { desktop.attachments.erase(input); });
    }

private:
    Listener enable_;
    Listener commit_;
    Listener destroy_;
};

class Manager : public Attachment {
public:
    Manager(Desktop &desktop, wlr_text_input_manager_v3 *manager) {
        new_input_.connect(new_text_input_signal(*manager), [&desktop](void *data) {
            desktop.attachments.add<TextInput>(data, desktop,
                                               static_cast<wlr_text_input_v3 *>(data));
        });
        destroy_.connect(manager->events.destroy,
                         [&desktop, manager] { desktop.attachments.erase(manager); });
    }

private:
    Listener new_input_;
    Listener destroy_;
};

} // namespace

void attach_text_input(Desktop &desktop, wlr_text_input_manager_v3 *manager) {
    desktop.attachments.add<Manager>(manager, desktop, manager);
}

} // namespace wlfit
