/* host-late MODULE COMMAND: loads its compositor as Python does an extension, for itself alone. */
#include <dlfcn.h>
#include <stdio.h>

int main(int argc, char **argv) {
    void *module = argc == 3 ? dlopen(argv[1], RTLD_NOW | RTLD_LOCAL) : NULL;
    if (!module) {
        fputs("cannot load the module\n", stderr);
        return 1;
    }
    return ((int (*)(const char *))dlsym(module, "serve"))(argv[2]);
}
