wlfit(1)

# NAME

wlfit - scale one program, or start a compositor with window scaling added

# SYNOPSIS

*wlfit* [_FLAG_...] [--] _HOST_ [_ARG_...]

*wlfit* *run* [_FLAG_...] [--] _PROGRAM_ [_ARG_...]

*wlfit* *--check* [_FILE_]

# DESCRIPTION

*wlfit* becomes _HOST_, a compositor such as *sway*(1), *labwc*(1) or *cage*(1),
with a plugin loaded that stretches or letterboxes windows and keeps their input
in step. Neither the compositor nor its programs need a change, and the programs
that it starts do not inherit the plugin.

A window is scaled in these cases:

- It is fullscreen or maximized, and keeps another size than it was given.
- Its program asks for it, by the wlfit_v1 protocol or through the Vulkan layer.
- A rule in *wlfit*(5), *wlfitctl*(1) or *--all* picks it out.
- It is a dialog of a scaled window.

_HOST_ must link wlroots as a shared library, in a release that wlfit was built
for, draw with its scene graph, and not be setuid. Otherwise *wlfit* names the
cause and starts nothing. _HOST_ may also be a script or another program that
goes on to start the compositor.

A compositor with file capabilities, as sway has on Arch and Fedora, runs
without them, and must be _HOST_ itself. It keeps real-time priority if the
user's limits allow that.

# RUN

*wlfit run* scales one program on any desktop. It takes the flags of the
settings below, which go to the windows of _PROGRAM_ and of all that it starts,
and those of *wlfit-kiosk*(1).

In a compositor that has wlfit it does what *wlfitctl run* does, and nothing is
nested. Elsewhere, or with *--nested* or any flag that is not a setting, it
starts _PROGRAM_ in a window of *wlfit-kiosk --linger*. The exit status is that
of _PROGRAM_.

# OPTIONS

A value follows its flag, or is joined to it by *=*. *wlfit*(5) explains the
settings and which source of them wins.

*--mode* _MODE_
	*stretch*, *fit* (the default), *one-to-one*, *fill*, *integer*, *integer-up*
	or *off*.

*--gravity* _GRAVITY_
	Where the picture sits: *center* (the default), *top*, *bottom*, *left*,
	*right*, *top-left*, *top-right*, *bottom-left* or *bottom-right*.

*--filter* _FILTER_
	*auto* (the default), *nearest*, *linear*, *sharp* or *detail*.

*--background* _COLOUR_
	The colour of the bars, as '#rrggbb'. Black by default.

*--size* _W_x_H_
	The size that a scaled window is told it has.

*--aspect* _W_:_H_
	The shape of the picture, for pixels that are not square.

*--margins* _T_,_R_,_B_,_L_
	Room to leave at the edges, in logical units. One number sets all four.

*--zoom* _FACTOR_
	A scale for one window, from 0.25 to 8.

*--crop* _T_,_R_,_B_,_L_
	What to cut off the picture, in the window's own units.

*--rotate* *0*|*90*|*180*|*270*
	A clockwise turn.

*--max-scale* _FACTOR_
	The largest factor, from 1 to 64.

*--sharpness* _STRENGTH_
	Of the *detail* filter, from 0 to 1. The default is 0.5.

*--fullscreen* [*true*|*false*]
	Make each window but dialogs fullscreen, without telling its program.

*--confine* [*true*|*false*]
	Keep the pointer on the picture, unless Ctrl and Alt are held.

*--cursor* *normal*|*scaled*|*hidden*
	Whether a program's cursor and drag icon are scaled with it, or the pointer
	has no image over it.

*--all*
	Scale every window with these settings, tiled and floating ones too.

*--planes* *auto*|*off*|*always*
	Whether display planes may scale a window. *auto*, the default, uses one only
	where the result is known to be right. *always* trusts the device.

*--shader* _SHADER_[*:*_SHADER_...]
	User shaders in mpv's format, each a path or a name such as *crt* or
	*pixel-art*. See *wlfit*(5).

*--shader-options* _NAME_*=*_VALUE_[*,*...]
	The values of their parameters.

*--config* _FILE_
	Read _FILE_ in place of the user's configuration.

*--verbose*
	Log each change of a window to standard error.

*--check* [_FILE_]
	Validate _FILE_, or the configuration that would be read, with the shaders
	that it names, and start nothing.

*-h*, *--help*
	Print a summary of the flags.

*--version*
	Print the version.

# EXIT STATUS

That of _HOST_, once it has started. Before that:

*1*
	The plugin cannot enter _HOST_, or *--check* found an error.

*2*
	A flag or its value is wrong.

*126*
	_HOST_ cannot be run.

*127*
	_HOST_ was not found.

# FILES

_$XDG_CONFIG_HOME/wlfit/config.toml_
	The configuration. It is optional.

_$XDG_CONFIG_HOME/wlfit/shaders_, _PREFIX/share/wlfit/shaders_
	Where a shader is found by its name.

_PREFIX/share/doc/wlfit/examples_
	An example configuration, and session entries for a display manager.

# EXAMPLES

A game that sees a small monitor, in Steam's launch options:

	wlfit run --screen 1280x720 --fullscreen -- %command%

A desktop in which fullscreen programs of the wrong size are letterboxed:

	wlfit -- sway

One game, at whole multiples of its pixels:

	wlfit --mode integer -- cage -- chocolate-doom

# SEE ALSO

*wlfit*(5), *wlfitctl*(1), *wlfit-kiosk*(1), *wlfit-demo*(1)
