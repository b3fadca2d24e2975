wlfit-vulkan-demo(1)

# NAME

wlfit-vulkan-demo - a Vulkan program that asks for present scaling

# SYNOPSIS

WLFIT_VULKAN=1 *wlfit-vulkan-demo* [_FLAG_...]

# DESCRIPTION

*wlfit-vulkan-demo* keeps one small swapchain, whatever size its window is given,
and asks for scaling with Vulkan's standard structs. wlfit's Vulkan layer passes
that on to a compositor that has wlfit.

# OPTIONS

*--mode* _MODE_
	*stretch*, *fit* (the default) or *one-to-one*.

*--gravity* _GRAVITY_
	As in *wlfit*(1). The default is *center*.

*--size* _W_x_H_
	The extent of the swapchain, each side 8 or more. The default is 320x240.

*--fullscreen*
	Ask to be fullscreen.

*--frames* _N_
	Leave after _N_ frames.

*-h*, *--help*
	Print a summary of the flags.

# ENVIRONMENT

*WLFIT_VULKAN*
	1 turns the layer on, for this or any other Vulkan program.

*WLFIT_VULKAN_DISABLE*
	1 keeps it off in any case.

*XDG_DATA_DIRS*
	Must hold _PREFIX/share_ if the Vulkan loader does not search there already.

# EXIT STATUS

1 if Wayland or Vulkan fails, 2 for a wrong flag, and otherwise 0.

# SEE ALSO

*wlfit*(1), *wlfit-kiosk*(1), *wlfit-demo*(1)
