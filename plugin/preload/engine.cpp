#include "preload/engine.hpp"

#include "preload/environment.hpp"

#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include <link.h>
#include <unistd.h>

namespace wlfit::preload {

void *engine = nullptr;
wlfit_context *context = nullptr;

namespace {

wlfit_options *options = nullptr;

bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

const char *file_name_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != nullptr ? slash + 1 : path;
}

// Rewrites a list in the environment without the entries that `is_ours`.
template <class IsOurs>
void remove_entries(const char *variable, const char *separators, IsOurs is_ours) {
    const char *value = getenv(variable);
    char *entries = value != nullptr ? strdup(value) : nullptr;
    char *kept = value != nullptr ? static_cast<char *>(calloc(strlen(value) + 1, 1)) : nullptr;
    if (entries != nullptr && kept != nullptr) {
        char *end = kept;
        char *rest = entries;
        bool first = true;
        while (const char *entry = strsep(&rest, separators)) {
            if (!is_ours(entry)) {
                end = stpcpy(first ? end : stpcpy(end, ":"), entry);
                first = false;
            }
        }
        if (first) {
            unsetenv(variable);
        } else {
            setenv(variable, kept, 1);
        }
    }
    free(entries);
    free(kept);
}

void keep_from_children() {
    remove_entries("LD_PRELOAD", ": ", [](const char *entry) {
        return starts_with(file_name_of(entry), plugin_prefix);
    });
    if (const char *folder = getenv(library_folder_variable)) {
        remove_entries("LD_LIBRARY_PATH", ":",
                       [folder](const char *entry) { return strcmp(entry, folder) == 0; });
        unsetenv(library_folder_variable);
    }
}

void set_option(const char *name, const char *value) {
    if (options == nullptr) {
        return;
    }
    if (const char *complaint = WLFIT_API(wlfit_options_set)(options, name, value)) {
        fprintf(stderr, "wlfit: %s: %s\n", name, complaint);
    }
}

void take_options_from_environment() {
    for (char **entry = environ; *entry != nullptr;) {
        const char *equals = strchr(*entry, '=');
        char *variable = equals != nullptr && starts_with(*entry, option_prefix)
                             ? strndup(*entry, static_cast<size_t>(equals - *entry))
                             : nullptr;
        if (variable == nullptr) {
            entry++;
            continue;
        }
        set_option(variable + strlen(option_prefix), equals + 1);
        unsetenv(variable);
        free(variable);
        entry = environ;
    }
}

void load_engine() {
    Dl_info self{};
    char path[PATH_MAX];
    dladdr(reinterpret_cast<void *>(load_engine), &self);
    snprintf(path, sizeof path, "%.*s%s",
             static_cast<int>(file_name_of(self.dli_fname) - self.dli_fname), self.dli_fname,
             WLFIT_ENGINE);
    engine = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (engine == nullptr) {
        fprintf(stderr, "wlfit: running without scaling: %s\n", dlerror());
        return;
    }
    options = WLFIT_API(wlfit_options_create)();
    // sway has no maximized windows, but says that of tiled ones to clients of an old xdg-shell.
    if (starts_with(program_invocation_short_name, "sway")) {
        set_option("scale-maximized", "off");
    }
}

__attribute__((constructor)) void enter_host() {
    if (dlopen(WLFIT_WLROOTS, RTLD_LAZY | RTLD_NOLOAD) == nullptr) {
        return;
    }
    if (dlsym(RTLD_DEFAULT, "wlfit_create") == nullptr) {
        load_engine();
    } else {
        fputs("wlfit: this compositor has wlfit built in; give the flags to it instead\n", stderr);
    }
    take_options_from_environment();
    keep_from_children();
}

} // namespace

const wlfit_options *pending_options() {
    return options;
}

void start(wl_display *display) {
    if (options != nullptr) {
        context = WLFIT_API(wlfit_create)(display, options);
        WLFIT_API(wlfit_options_destroy)(options);
        options = nullptr;
    }
}

} // namespace wlfit::preload
