core_sources += files(
  'constraint.cpp',
  'pointer.cpp',
  'pointer_warp.cpp',
  'seats.cpp',
  'tablet_tool.cpp',
  'text_input.cpp',
  'touch.cpp',
)
