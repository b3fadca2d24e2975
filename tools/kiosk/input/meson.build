kiosk_sources += files(
  'constraints.cpp',
  'devices.cpp',
  'keyboard.cpp',
  'pointer.cpp',
  'stand_in_keyboard.cpp',
  'tablets.cpp',
  'touch.cpp',
  'transfer.cpp',
)
