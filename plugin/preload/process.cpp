#include "preload/process.hpp"

#include "preload/causes.hpp"

#include <cstring>
#include <initializer_list>

#include <dlfcn.h>
#include <link.h>

namespace wlfit::preload {
namespace {

template <class Test> bool any_loaded(Test test) {
    const auto visit = [](dl_phdr_info *object, size_t, void *data) {
        return (*static_cast<Test *>(data))(*object) ? 1 : 0;
    };
    return dl_iterate_phdr(visit, &test) != 0;
}

// 0 if the object's dynamic section has no such entry.
ElfW(Addr) dynamic_value(const dl_phdr_info &object, int tag) {
    for (const ElfW(Phdr) *segment = object.dlpi_phdr;
         segment != object.dlpi_phdr + object.dlpi_phnum; segment++) {
        if (segment->p_type != PT_DYNAMIC) {
            continue;
        }
        // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers
        const auto *entry = reinterpret_cast<ElfW(Dyn) *>(object.dlpi_addr + segment->p_vaddr);
        for (; entry->d_tag != DT_NULL; entry++) {
            if (entry->d_tag == tag) {
                return entry->d_un.d_ptr;
            }
        }
    }
    return 0;
}

bool names_scene_constructor(const dl_phdr_info &object) {
    ElfW(Addr) strings = dynamic_value(object, DT_STRTAB);
    // glibc relocates this entry on most machines. musl never does.
    if (strings < object.dlpi_addr) {
        strings += object.dlpi_addr;
    }
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    return memmem(reinterpret_cast<const char *>(strings), dynamic_value(object, DT_STRSZ),
                  scene_constructor, sizeof scene_constructor) != nullptr;
}

} // namespace

bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

const char *file_name_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != nullptr ? slash + 1 : path;
}

const char *loaded_library(const char *prefix) {
    const char *path = nullptr;
    const bool found = any_loaded([&](const dl_phdr_info &object) {
        path = object.dlpi_name;
        return starts_with(file_name_of(path), prefix);
    });
    return found ? path : nullptr;
}

bool uses_scene() {
    return any_loaded([](const dl_phdr_info &object) {
        return !starts_with(file_name_of(object.dlpi_name), wlroots_prefix) &&
               names_scene_constructor(object);
    });
}

bool is_scene_replaced(void *wlroots) {
    return dlsym(RTLD_DEFAULT, scene_constructor) != dlsym(wlroots, scene_constructor);
}

void *hidden_function(const char *name) {
    void *function = dlsym(RTLD_NEXT, name);
    for (const char *prefix : {scenefx_prefix, wlroots_prefix, "libwayland-server"}) {
        const char *path = function == nullptr ? loaded_library(prefix) : nullptr;
        // The handle is kept, as the caller keeps the function.
        if (void *library = path != nullptr ? dlopen(path, RTLD_LAZY | RTLD_NOLOAD) : nullptr) {
            function = dlsym(library, name);
        }
    }
    return function;
}

} // namespace wlfit::preload
