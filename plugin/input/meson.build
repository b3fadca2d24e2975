core_sources += files(
  'constraint.cpp',
  'pointer.cpp',
  'seats.cpp',
  'tablet_tool.cpp',
  'text_input.cpp',
  'touch.cpp',
)
