wlfitctl(1)

# NAME

wlfitctl - show and change how windows are scaled

# SYNOPSIS

*wlfitctl* _COMMAND_ [*--id* _N_ | *--app-id* _GLOB_] [*--json*]

*wlfitctl* *run* _NAME_=_VALUE_... -- _PROGRAM_ [_ARG_...]

# DESCRIPTION

*wlfitctl* talks to the compositor that *WAYLAND_DISPLAY* names, which must run
under *wlfit*(1) or link libwlfit. A sandboxed program cannot use it.

# COMMANDS

*list*
	Describe each window: its source, target and content, its mode and who chose
	that, and how it is shown.

*set* _NAME_=_VALUE_...
	Change a window until it closes. This beats rules, flags and the program's
	own request. The names are *mode*, *gravity*, *filter*, *background*, *size*,
	*aspect*, *margins*, *zoom*, *crop*, *rotate*, *max_scale*, *sharpness*,
	*fullscreen*, *confine*, *cursor*, *planes*, *shader* and *shader_options*, with
	the values of *wlfit*(5). Here *fullscreen* may also be *toggle*. If a shader
	that it sets fails, it says why, and the status is 1.

*cycle*
	Go on to the next mode.

*reset* [_NAME_...]
	Forget these settings, or all that *set* and *cycle* did.

*save*
	Make what *set* and *cycle* did a rule for the window's app id, at the end of
	the configuration file, or change the rule that it wrote before. Every other
	byte of the file stays. A broken or read-only file is not touched.

*wait*
	Wait until a window has been in a frame. A layer surface counts only with
	*--app-id*.

*reload*
	Read the configuration again. If it is broken, the last good one holds.

*info*
	Show what a bug report needs: versions, the configuration's state, and each
	output's renderer, GPU, driver and planes.

*run* _NAME_=_VALUE_... -- _PROGRAM_ [_ARG_...]
	Start _PROGRAM_ with settings for its windows and those of its descendants.
	They rank below *set* and above rules. Signals are passed on, and the exit
	status is that of _PROGRAM_. Without wlfit in the compositor, it says so and
	starts _PROGRAM_ all the same.

# OPTIONS

Flags may stand anywhere. Without *--id* or *--app-id*, *list* takes every
window, and *set*, *cycle*, *reset* and *save* take the focused one.

*--id* _N_
	Take the window that *list* shows with this id.

*--app-id* _GLOB_
	Take every window whose app id or X11 class matches.

*--timeout* _S_
	How long *wait* waits, in seconds. The default is 30.

*--json*
	Print one JSON object, with the array *windows*, the object *info* or the array
	*errors*.
	Its keys are stable, unlike the plain output, and are described in
	_PREFIX/share/doc/wlfit/wlfitctl.md_.

*-h*, *--help*
	Print a summary of the commands and flags.

*--version*
	Print the version.

# EXIT STATUS

*0*
	Done.

*1*
	There is no compositor with wlfit, no window matches, *wait* ran out of time,
	*save* saved nothing, or *reload* met a broken configuration.

*2*
	The command line is wrong, and nothing was sent.

# EXAMPLES

Crisp, whole pixels for the focused window:

	wlfitctl set mode=integer filter=sharp

A key in sway's configuration that steps through the modes:

	bindsym $mod+F9 exec wlfitctl cycle

A launch option in Steam:

	wlfitctl run size=1280x720 -- %command%

# SEE ALSO

*wlfit*(1), *wlfit*(5)
