xwayland_sources += files('host_view.cpp', 'menu.cpp', 'screen.cpp', 'window.cpp', 'xwayland.cpp', 'xwm.cpp')
no_xwayland_sources = files('no_xwayland.cpp')
