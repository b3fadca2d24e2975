core_sources += files(
  'confinement.cpp',
  'constraint.cpp',
  'cursor_image.cpp',
  'default_arrow.cpp',
  'drag_icon.cpp',
  'hidden_cursors.cpp',
  'pointer.cpp',
  'pointer_warp.cpp',
  'seats.cpp',
  'tablet_tool.cpp',
  'text_input.cpp',
  'touch.cpp',
)
