core_sources += files('labwc_popup_outlives_window.cpp')
xwayland_sources += files('sway_centers_x11_windows.cpp', 'x11_first_commit_missed.cpp', 'xwm_unread_events.cpp')
