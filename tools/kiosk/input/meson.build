kiosk_sources += files(
  'constraints.cpp',
  'devices.cpp',
  'keyboard.cpp',
  'pointer.cpp',
  'tablets.cpp',
  'touch.cpp',
  'transfer.cpp',
)
