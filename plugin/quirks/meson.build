core_sources += files('labwc_popup_outlives_window.cpp')
xwayland_sources += files('x11_first_commit_missed.cpp', 'xwm_unread_events.cpp')
