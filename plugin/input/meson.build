core_sources += files(
  'constraint.cpp',
  'input.cpp',
  'pointer.cpp',
  'tablet_tool.cpp',
  'text_input.cpp',
  'touch.cpp',
)
