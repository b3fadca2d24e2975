// This is also in the plugin's shim, so it uses nothing but the C library.
#include "kms/atomic_hook.hpp"

#include <cerrno>

#include <dlfcn.h>

using wlfit::AtomicHook;

namespace {

const AtomicHook *hook = nullptr;

// A program that inherits the shim may have libdrm only through a library that it opened itself.
template <class Function> Function in_libdrm(Function &found, const char *name) {
    if (found == nullptr) {
        void *next = dlsym(RTLD_NEXT, name);
        void *libdrm = next == nullptr ? dlopen("libdrm.so.2", RTLD_LAZY) : nullptr;
        found = reinterpret_cast<Function>(libdrm != nullptr ? dlsym(libdrm, name) : next);
    }
    return found;
}

} // namespace

#pragma GCC visibility push(default)
extern "C" {

int drmModeAtomicAddProperty(_drmModeAtomicReq *request, uint32_t object, uint32_t property,
                             uint64_t value) {
    static decltype(&drmModeAtomicAddProperty) next = nullptr;
    if (in_libdrm(next, "drmModeAtomicAddProperty") == nullptr) {
        return -ENOSYS;
    }
    const int count = next(request, object, property, value);
    if (hook != nullptr) {
        hook->added(object, count);
    }
    return count;
}

int drmModeAtomicCommit(int card, _drmModeAtomicReq *request, uint32_t flags, void *data) {
    static AtomicHook::Commit next = nullptr;
    if (in_libdrm(next, "drmModeAtomicCommit") == nullptr) {
        return -ENOSYS;
    }
    if (request == nullptr && flags == AtomicHook::setting_flags) {
        hook = static_cast<const AtomicHook *>(data);
        return 0;
    }
    return hook != nullptr ? hook->commit(next, card, request, flags, data)
                           : next(card, request, flags, data);
}
}
#pragma GCC visibility pop
