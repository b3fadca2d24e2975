wlfit-demo(1)

# NAME

wlfit-demo - a test card that asks the compositor to scale it

# SYNOPSIS

*wlfit-demo* [_FLAG_...]

# DESCRIPTION

*wlfit-demo* speaks the wlfit_v1 protocol. Keys change each request, and a panel
shows what the compositor reports back. To try it from any desktop:

	wlfit-kiosk -- wlfit-demo

# OPTIONS

*--mode* _MODE_
	*stretch*, *fit* (the default), *one-to-one*, *fill*, *integer* or *off*.

*--gravity* _GRAVITY_
	Where the picture sits: *center* (the default), *top*, *bottom*, *left*,
	*right*, *top-left*, *top-right*, *bottom-left* or *bottom-right*.

*--filter* _FILTER_
	*auto* (the default), *nearest*, *linear* or *sharp*.

*--background* _COLOUR_
	The colour of the bars, as '#rrggbb'. Black by default.

*--size* _W_x_H_
	The size of the buffer. The default is 800x600.

*--resolution* _PERCENT_|*dynamic*
	How much of each side of the buffer is drawn, from 1 to 100. With *dynamic*,
	the default, that changes in every frame.

*--fullscreen*
	Start fullscreen.

*--frames* _N_
	Leave after _N_ frames.

*-h*, *--help*
	Print a summary of the flags.

*--version*
	Print the version.

# KEYS

*M*, *G*, *F*, *B*, *S*
	Go on to the next mode, gravity, filter, background or source size.

*D*, *T*
	Set or unset a destination, or a target of the program's own.

*P*
	Draw the panel at native resolution, or scaled with the card.

*Enter*
	Enter or leave fullscreen.

*Q*, *Escape*
	Leave.

# EXIT STATUS

1 without a compositor that has wlfit, 2 for a wrong flag, and otherwise 0.

# SEE ALSO

*wlfit*(1), *wlfit-kiosk*(1), *wlfit-vulkan-demo*(1)
