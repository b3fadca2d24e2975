#include "preload/engine.hpp"

#include "preload/causes.hpp"
#include "preload/environment.hpp"
#include "preload/inert.hpp"
#include "preload/trial.hpp"
#include "quirks/sway_says_tiles_are_maximized.hpp"

#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include <sys/prctl.h>
#include <unistd.h>

namespace wlfit::preload {

void *engine = nullptr;
wlfit_context *context = nullptr;

namespace {

wlfit_options *options = nullptr;
bool started_with_wlroots = false;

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

void take_name_from_environment() {
    if (const char *name = getenv(process_name_variable)) {
        prctl(PR_SET_NAME, name);
        unsetenv(process_name_variable);
    }
}

const char *own_path() {
    Dl_info self{};
    dladdr(reinterpret_cast<void *>(own_path), &self);
    return self.dli_fname;
}

// A wrapper passes on the shims of all releases. Where none fits, the first speaks for them all.
bool is_first_shim() {
    const char *first = loaded_library(plugin_prefix);
    return first == nullptr || strcmp(first, own_path()) == 0;
}

bool has_shim_for(const char *wlroots) {
    char name[PATH_MAX];
    snprintf(name, sizeof name, "%s%s", plugin_prefix, wlroots + strlen(wlroots_prefix) + 1);
    return loaded_library(name) != nullptr;
}

void load_engine() {
    const char *self = own_path();
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%.*s%s", static_cast<int>(file_name_of(self) - self), self,
             WLFIT_ENGINE);
    void *loaded = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (loaded == nullptr) {
        stay_inert("%s; build or install wlfit again", dlerror());
        return;
    }
    if (!passes_layout_check(loaded)) {
        return;
    }
    engine = loaded;
    options = WLFIT_API(wlfit_options_create)();
    if (quirks::says_tiles_are_maximized(program_invocation_short_name)) {
        set_option("scale-maximized", "off");
    }
}

void serve(void *wlroots) {
    if (dlsym(RTLD_DEFAULT, "wlfit_create") != nullptr) {
        fputs("wlfit: this compositor has wlfit built in; give the flags to it instead\n", stderr);
    } else if (is_scene_replaced(wlroots)) {
        stay_inert("%s", has_other_scene);
    } else if (!uses_scene()) {
        stay_inert("%s", has_no_scene);
    } else {
        load_engine();
    }
}

__attribute__((constructor)) void enter_host() {
    take_name_from_environment();
    const char *any_wlroots = loaded_library(wlroots_prefix);
    started_with_wlroots = any_wlroots != nullptr;
    if (void *wlroots = dlopen(WLFIT_WLROOTS, RTLD_LAZY | RTLD_NOLOAD)) {
        serve(wlroots);
    } else if (started_with_wlroots && is_first_shim() &&
               !has_shim_for(file_name_of(any_wlroots))) {
        stay_inert("it uses %s, and wlfit has no plugin for that; build wlfit for this wlroots, "
                   "if it is 0.18 or later",
                   file_name_of(any_wlroots));
    } else {
        return;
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
        if (context == nullptr) {
            stay_inert("wlfit failed to start; the compositor's log has the cause");
        }
    } else if (!started_with_wlroots && is_first_shim()) {
        started_with_wlroots = true;
        stay_inert("it loads wlroots as a module, after it has started; use a compositor that "
                   "links to wlroots, such as sway or labwc");
    }
    offer_inert_reason(display);
}

} // namespace wlfit::preload
