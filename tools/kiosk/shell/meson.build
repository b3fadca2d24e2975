kiosk_sources += files(
  'decorations.cpp',
  'windows.cpp',
  'xdg_shell.cpp',
)
if has_xwayland
  kiosk_sources += files('xwayland.cpp')
endif
