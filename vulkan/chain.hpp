// Looking through a pNext chain.
#pragma once

#include <vulkan/vulkan_core.h>

namespace wlfit::vulkan {

template <class Struct> const Struct *find_input(const void *chain, VkStructureType type) {
    const auto *node = static_cast<const VkBaseInStructure *>(chain);
    while (node != nullptr && node->sType != type) {
        node = node->pNext;
    }
    return reinterpret_cast<const Struct *>(node);
}

template <class Struct> Struct *find_output(void *chain, VkStructureType type) {
    return const_cast<Struct *>(find_input<Struct>(chain, type));
}

} // namespace wlfit::vulkan
