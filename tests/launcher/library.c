/* Stands in for wlroots. A host calls it, or the linker would leave it out. */
int wlroots_status(void) {
    return 42;
}
