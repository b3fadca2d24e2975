/* Stands in for a library of the host's own, through which it uses wlroots. */
int wlroots_status(void);

int middle_status(void) {
    return wlroots_status();
}
