#include "shaders/vulkan_trial.hpp"

#include "shaders/known_picture.hpp"
#include "shaders/vulkan_image.hpp"

#include <cstring>

namespace wlfit::shaders {

struct VulkanTrial::Case {
    Case(const VulkanDevice &gpu, bool detail)
        : picture(detail), staged(gpu, picture.source().size_bytes(), true),
          drawn(gpu, sizeof(KnownPicture::Pixels), true),
          source(gpu, same_in<PixelSpace>(KnownPicture::source_size)),
          destination(gpu, KnownPicture::part.size()) {
        std::memcpy(staged.data(), picture.source().data(), staged.size());
    }

    KnownPicture picture;
    VulkanBuffer staged;
    VulkanBuffer drawn;
    VulkanImage source;
    VulkanImage destination;
};

VulkanTrial::VulkanTrial(const VulkanDevice &gpu, VulkanFilter &filter)
    : upload_(gpu), download_(gpu) {
    VkCommandBuffer before = upload_.begin();
    VkCommandBuffer after = download_.begin();
    for (const bool detail : {true, false}) {
        const Case &it = *cases_.emplace_back(std::make_shared<Case>(gpu, detail));
        it.source.upload(before, it.staged);
        it.destination.upload(before, it.staged);
        it.destination.download(after, it.drawn);
    }
    upload_.submit();
    for (const auto &it : cases_) {
        filter.submit({.source = {it->source.get(), VulkanImage::format},
                       .axes = it->picture.axes(),
                       .destination = it->destination.get(),
                       .part = KnownPicture::part,
                       .images = it});
    }
    download_.submit();
}

std::optional<bool> VulkanTrial::result(uint64_t nanoseconds) const {
    if (!download_.is_done(nanoseconds)) {
        return std::nullopt;
    }
    return std::ranges::all_of(cases_, [](const auto &it) {
        KnownPicture::Pixels pixels{};
        std::memcpy(pixels.data(), it->drawn.data(), sizeof pixels);
        return it->picture.is_drawn_in(pixels);
    });
}

} // namespace wlfit::shaders
