wlfit-kiosk(1)

# NAME

wlfit-kiosk - a compositor that scales one program to a screen or a window

# SYNOPSIS

*wlfit-kiosk* [_FLAG_...] [-- _APP_ [_ARG_...]]

# DESCRIPTION

*wlfit-kiosk* starts _APP_, gives it the whole screen and scales it if it keeps
another size. It runs on a console, in a window of another compositor, or
headless, and ends when _APP_ does. Without _APP_ it prints the name of its
socket and runs until it is signalled.

As a window it stands for _APP_. It has _APP_'s title, app id and icon, follows
its requests for fullscreen, and passes a close on as a request; a close with no
window left to ask ends it. Mouse look, the keyboard's layout, the clipboard and
idle inhibition cross its edge. Input methods and drag and drop do not, and on an
X11 desktop only the title and the close do. *wlfit run* starts it so.

SIGTERM or SIGINT sends SIGTERM to _APP_, which then has three seconds to leave.

A dialog that is larger than the screen is shrunk to fit.

It links libwlfit, so it needs no *wlfit*(1) in front. *wlfitctl*(1) works in it.

# OPTIONS

*--mode*, *--gravity*, *--filter*, *--background*, *--size*, *--aspect*, *--margins*, *--planes*
	Each takes a value, as in *wlfit*(1).

*--zoom*, *--crop*, *--rotate*, *--max-scale*, *--sharpness*, *--cursor*
	So do these.

*--shader*, *--shader-options*
	And these.

*--fullscreen*, *--confine*, *--all*
	As in *wlfit*(1). They need no value. *--fullscreen* also makes the kiosk's
	own window fullscreen.

*--screen* _W_x_H_
	The only monitor that _APP_ sees, on Wayland and X11, whatever the real one
	is. The picture is scaled from it.

*--linger*
	Go on after _APP_ has ended, while anything that it started lives. A signal
	then ends those too.

*--headless*
	Run with no display and no GPU, even inside a desktop. No variable is needed.

*--output* _NAME_
	Use this output and leave the others off. If it is not connected, wait for it.

*--output-size* _W_x_H_[@_Hz_]
	The mode on a console, the size of a headless output, or the first size of
	the window. A display that lacks the mode keeps its own, and one line lists
	those that it has. Without it a window opens at *--screen* or *--size* times
	*--zoom*, else at 1280x720.

*--output-scale* _S_, *--output-transform* _T_
	As in *wlr-randr*(1): a number from 0.25 to 8; and *normal*, *90*, *180*,
	*270*, *flipped*, *flipped-90*, *flipped-180* or *flipped-270*. Touch follows.
	These and the mode hold when a display is unplugged and comes back.

*--mirror*
	Show _APP_ on every output, fitted to each. The first output, or the one that
	*--output* names, gives _APP_ its size and its pace, and alone takes the three
	flags above. While it is unplugged another stands in. A touch panel belongs to
	that output unless its udev property *WL_OUTPUT* names another.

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
	The folder for the socket. It must be set, except with *--headless*.

*WLR_BACKENDS*, *WLR_RENDERER*
	wlroots' own. *--headless* overrides the first, and takes *pixman* if the
	second is not set.

*XKB_DEFAULT_LAYOUT*, *XCURSOR_THEME*, *XCURSOR_SIZE*
	The keyboard layout, except on a Wayland desktop, and the cursor.

# EXIT STATUS

That of _APP_, or 128+_N_ if signal _N_ ended it. Otherwise 1 if the compositor
cannot start, 2 for a wrong flag and 127 if _APP_ cannot be run.

# FILES

_PREFIX/share/doc/wlfit/examples/wlfit-kiosk.service_
	A systemd unit that starts the kiosk at boot.

# SEE ALSO

*wlfit*(1), *wlfit*(5), *wlfitctl*(1), *wlfit-demo*(1)
