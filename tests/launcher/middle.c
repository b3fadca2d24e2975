/* Stands in for a library of the host's own, through which it uses wlroots. */
int wlr_scene_create(void);

int middle_status(void) {
    return wlr_scene_create();
}
