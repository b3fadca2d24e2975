xwayland_sources += files('menu.cpp', 'window.cpp', 'xwayland.cpp', 'xwm.cpp')
no_xwayland_sources = files('no_xwayland.cpp')
