xwayland_sources += files(
  'host_view.cpp',
  'menu.cpp',
  'root_pointer.cpp',
  'screen.cpp',
  'window.cpp',
  'window_place.cpp',
  'xwayland.cpp',
  'xwm.cpp',
)
no_xwayland_sources = files('no_xwayland.cpp')
