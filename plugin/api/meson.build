core_sources += files(
  'context.cpp',
  'input.cpp',
  'scene.cpp',
)
