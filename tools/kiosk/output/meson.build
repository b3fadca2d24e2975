kiosk_sources += files(
  'displays.cpp',
  'modes.cpp',
  'output_management.cpp',
  'outputs.cpp',
  'screen.cpp',
)
