wlfit-kiosk(1)

# NAME

wlfit-kiosk - a compositor that scales one program to the whole screen

# SYNOPSIS

*wlfit-kiosk* [_FLAG_...] [-- _APP_ [_ARG_...]]

# DESCRIPTION

*wlfit-kiosk* starts _APP_, gives it the whole screen and scales it if it keeps
another size. It runs on a console, in a window of another compositor, or
headless, and ends when _APP_ does. Without _APP_ it prints the name of its
socket and runs until it is signalled.

SIGTERM or SIGINT sends SIGTERM to _APP_, which then has three seconds to leave.

A dialog that is larger than the screen is shrunk to fit.

It links libwlfit, so it needs no *wlfit*(1) in front. *wlfitctl*(1) works in it.

# OPTIONS

*--mode*, *--gravity*, *--filter*, *--background*, *--size*, *--aspect*, *--margins*, *--planes*
	Each takes a value, as in *wlfit*(1).

*--zoom*, *--crop*, *--rotate*, *--max-scale*, *--sharpness*, *--cursor*
	So do these.

*--fullscreen*, *--confine*, *--all*
	As in *wlfit*(1). They need no value.

*--output-size* _W_x_H_[@_Hz_]
	The size of a headless output, or the first size of the window.

*--config* _FILE_
	Read _FILE_ in place of the user's configuration; see *wlfit*(5).

*--verbose*
	Log each change of a window to standard error.

*-h*, *--help*
	Print a summary of the flags.

*--version*
	Print the version.

# ENVIRONMENT

*XDG_RUNTIME_DIR*
	The folder for the socket. It must be set.

*WLR_BACKENDS*, *WLR_RENDERER*
	wlroots' own. With *headless* and *pixman*, no screen or GPU is needed.

*XKB_DEFAULT_LAYOUT*, *XCURSOR_THEME*, *XCURSOR_SIZE*
	The keyboard layout and the cursor.

# EXIT STATUS

That of _APP_, or 128+_N_ if signal _N_ ended it. Otherwise 1 if the compositor
cannot start, 2 for a wrong flag and 127 if _APP_ cannot be run.

# FILES

_PREFIX/share/doc/wlfit/examples/wlfit-kiosk.service_
	A systemd unit that starts the kiosk at boot.

# SEE ALSO

*wlfit*(1), *wlfit*(5), *wlfitctl*(1), *wlfit-demo*(1)
