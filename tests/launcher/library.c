/* Stands in for wlroots. A host calls it, or the linker would leave it out. */
int wlr_scene_create(void) {
    return 42;
}

int wlr_renderer_autocreate(void) {
    return 42;
}
