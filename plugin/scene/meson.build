core_sources += files(
  'draw_hint.cpp',
  'surface_node.cpp',
)
