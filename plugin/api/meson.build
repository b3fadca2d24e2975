core_sources += files(
  'context.cpp',
  'input.cpp',
  'mirror.cpp',
  'scene.cpp',
)
