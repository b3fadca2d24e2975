core_sources += files(
  'mirror.cpp',
  'mirrored_cursor.cpp',
  'mirrored_node.cpp',
  'original.cpp',
  'view.cpp',
)
