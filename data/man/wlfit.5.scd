wlfit(5)

# NAME

wlfit - the configuration of window scaling

# SYNOPSIS

_$XDG_CONFIG_HOME/wlfit/config.toml_, by default _~/.config/wlfit/config.toml_

# DESCRIPTION

The file is optional. It is read at the start, when it changes and on *wlfitctl
reload*. An error is reported with its line and cause, and leaves the last good
configuration in force. *wlfit --check* validates a file.

It is TOML, in UTF-8 or UTF-16, of at most 256 KiB, with these optional parts:

*version = 1*
	The version of the format, above the first table.

*[defaults]*
	Settings for every scaled window. They make no window scaled.

*[[rule]]*
	At least one key to match on, and settings. A window that matches is scaled,
	even if tiled or floating, unless its mode is *off*. Repeat it for each rule.

# SETTINGS

Text needs quotes. Values may have any case.

*mode*
	How the picture meets the box that the compositor gave the window:

	- *stretch* covers the box, whatever its shape.
	- *fit*, the default, is as large as fits at the picture's aspect.
	- *one-to-one* puts each buffer pixel on one output pixel.
	- *fill* covers the box at the picture's aspect, and crops.
	- *integer* is the largest whole multiple that fits, or else *fit*.
	- *integer-up* is the smallest whole multiple as large as *fit*, and crops.
	- *off* does not scale.

*gravity*
	Where a picture sits that leaves room or is cropped: *center* (the default),
	*top*, *bottom*, *left*, *right*, *top-left*, *top-right*, *bottom-left* or
	*bottom-right*.

*filter*
	*nearest*, *linear*, *sharp* for even, crisp pixels at any ratio, or *detail*
	for games and video. The default, *auto*, is nearest in the integer modes and
	otherwise linear.

*sharpness*
	The strength of *detail*, from 0 to 1. The default is 0.5.

*background*
	The colour of the bars, as "#rrggbb" or "#rgb". Black by default.

*size*
	"WxH", each from 1 to 32767. The program is told this size, and is scaled
	from it.

*aspect*
	The shape of the picture, as "4:3", "16/9" or "1.85:1", for pixels that are
	not square.

*margins*
	Room left at the top, right, bottom and left, in logical units,
	as [1, 2, 3, 4]. One number sets all four. A program that takes any size is
	told the size inside them.

*zoom*
	From 0.25 to 8. A floating window is this much larger. One that is tiled or
	fullscreen is told its size divided by this. Without *size*, a Wayland program
	is asked to draw this much more finely.

*crop*
	What to cut off the picture, written as *margins* are, in the window's own
	units.

*rotate*
	0, 90, 180 or 270, clockwise.

*max_scale*
	The largest factor on either axis, from 1 to 64.

*fullscreen*
	*true* asks the compositor, once, to make the window fullscreen. The program
	is not told, and keeps its size.

*confine*
	With *true*, a pointer on the picture of the focused window stays there.
	Holding Ctrl and Alt frees it.

*cursor*
	*normal* (the default), *scaled* to scale and turn the program's cursor and
	drag icon with it, or *hidden* for no pointer image over the window or its
	bars.

*planes*
	*auto* (the default) scales on a display plane only where the result is known
	to be right, *off* never does, and *always* trusts any device that accepts it.

*shader*
	User shaders in mpv's format, in order: one, a list, or *none* (the default).
	Each is a path, which starts beside this file unless it is absolute or starts
	with _~/_, or a name: _NAME.glsl_ or _NAME.hook_ in _shaders/_ beside this
	file, else among those installed, *crt* and *pixel-art*. Saving one reloads
	it.

*shader_options*
	Their parameters, as *"*_NAME_*=*_VALUE_*,*...*"*. *crt* has *scanlines*,
	*mask*, *mask_size*, *softness* and *brightness*; *pixel-art* has *tolerance*
	and *slopes*.

A dialog keeps its size and is zoomed as its parent is. Settings that size, crop
or place a window reach a dialog only from a rule that has a *title*.

# MATCHING

A rule matches when all of its keys do.

*app_id*
	The Wayland app id or the X11 class, without regard to the case of A to Z.

*title*
	The title of the window.

*output*
	The name of its output, such as HDMI-A-1.

Each is a glob that must cover the whole text. \* matches any run of characters,
? matches one, [a-z] one of a set and [!a-z] one outside it. A backslash is an
ordinary character.

# PRECEDENCE

Each setting comes from the first of these that has it:

. *wlfitctl set*
. *wlfitctl run*
. the last matching rule that has it
. the program's request
. the flags of *wlfit*(1)
. *[defaults]*
. the built-in default

# EXAMPLE

```
[defaults]
background = "#101010"

[[rule]]
app_id = "chocolate-*"
size = "320x200"
aspect = "4:3"
filter = "sharp"
```

A longer one is _PREFIX/share/doc/wlfit/examples/config.toml_.

# SEE ALSO

*wlfit*(1), *wlfitctl*(1), *wlfit-kiosk*(1)
