kiosk_sources += files(
  'decorations.cpp',
  'foreign_toplevel.cpp',
  'windows.cpp',
  'xdg_shell.cpp',
)
if has_xwayland
  kiosk_sources += files('x11_icon.cpp', 'xwayland.cpp')
endif
