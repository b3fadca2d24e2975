core_sources += files(
  'confinement.cpp',
  'constraint.cpp',
  'cursor_image.cpp',
  'drag_icon.cpp',
  'pointer.cpp',
  'pointer_warp.cpp',
  'seats.cpp',
  'tablet_tool.cpp',
  'text_input.cpp',
  'touch.cpp',
)
