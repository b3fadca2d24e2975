kiosk_sources += files(
  'displays.cpp',
  'output_management.cpp',
  'outputs.cpp',
  'screen.cpp',
)
